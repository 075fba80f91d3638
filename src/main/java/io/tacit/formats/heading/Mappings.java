package io.tacit.formats.heading;

import io.tacit.formats.input.Place;
import io.tacit.formats.input.Spelling;
import io.tacit.formats.input.Texts;
import io.tacit.formats.sheet.Column;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** What the user said that headings stand for. {@code units.csv:Size} is the heading in that file alone. */
public final class Mappings {
    /** As a name, it leaves a column unread. */
    public static final String IGNORE = "ignore";

    public static final String OPTION = "--column HEADING=NAME (column over HTTP)";

    private final Map<String, String> names;
    private final Map<String, String> byText = new HashMap<>();
    private final Map<String, String> byKey = new HashMap<>();
    private final Set<String> used = new HashSet<>();

    public Mappings(Map<String, String> names) {
        this.names = names;
        for (String heading : names.keySet()) {
            byText.put(Texts.clean(heading), heading);
            byKey.putIfAbsent(Quantity.key(heading), heading);
        }
    }

    /** As a message suggests it. */
    public static String option(Column column, String name) {
        return "--column \"" + column.label() + "=" + name + "\"";
    }

    /** The headings with each that is mapped replaced by its name. */
    public List<String> apply(List<String> headings, Place file) {
        return names.isEmpty()
                ? headings
                : IntStream.range(0, headings.size())
                        .mapToObj(index -> find(Column.label(headings.get(index), index), file)
                                .map(names::get)
                                .orElse(headings.get(index)))
                        .toList();
    }

    /** The name for a heading of a table that is being read. */
    public Optional<String> take(String heading, Place file) {
        Optional<String> found = names.isEmpty() ? Optional.empty() : find(heading, file);
        found.ifPresent(used::add);
        return found.map(names::get);
    }

    private Optional<String> find(String heading, Place file) {
        String path = Objects.requireNonNullElse(file.file(), "");
        for (String written :
                List.of(path + ":" + heading, path.substring(path.lastIndexOf('/') + 1) + ":" + heading, heading)) {
            String key = Quantity.key(written);
            String found = byText.getOrDefault(written, key.isEmpty() ? null : byKey.get(key));
            if (found != null && !(Spelling.key(heading).isEmpty() && !byText.containsKey(written))) {
                return Optional.of(found);
            }
        }
        return Optional.empty();
    }

    public List<String> unused() {
        return names.keySet().stream()
                .filter(heading -> !used.contains(heading))
                .toList();
    }
}
