package io.tacit.formats.draft;

import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.grid.Bus;
import io.tacit.grid.Grid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds an element as a table refers to it: by id, else by name, else by either in another letter case. */
public final class NameIndex {
    private final String noun;
    private final Set<String> ids = new HashSet<>();
    private final Map<String, Set<String>> byName = new HashMap<>();
    private final Map<String, Set<String>> byFoldedId = new HashMap<>();
    private final Map<String, Set<String>> byFoldedName = new HashMap<>();

    public <T> NameIndex(
            String noun, List<T> elements, Function<T, String> idOf, Function<T, @Nullable String> nameOf) {
        this.noun = noun;
        for (T element : elements) {
            String id = idOf.apply(element);
            String name = nameOf.apply(element);
            ids.add(id);
            index(byFoldedId, fold(id), id);
            if (name != null) {
                index(byName, name, id);
                index(byFoldedName, fold(name), id);
            }
        }
    }

    public static NameIndex ofBuses(List<Bus> buses) {
        return new NameIndex("bus", buses, Bus::id, Bus::name);
    }

    /** The generators, stores and DC lines together. */
    public static NameIndex ofSwitchable(Grid grid) {
        record Named(String id, @Nullable String name) {}
        List<Named> all = new ArrayList<>();
        grid.generators().forEach(unit -> all.add(new Named(unit.id(), unit.name())));
        grid.storage().forEach(store -> all.add(new Named(store.id(), store.name())));
        grid.dcLines().forEach(line -> all.add(new Named(line.id(), line.name())));
        String noun = all.size() == grid.generators().size() ? "generator" : "generator, store or DC line";
        return new NameIndex(noun, all, Named::id, Named::name);
    }

    private static void index(Map<String, Set<String>> index, String key, String id) {
        index.computeIfAbsent(key, unused -> new LinkedHashSet<>()).add(id);
    }

    private static String fold(String text) {
        return Texts.clean(text).toLowerCase(Locale.ROOT);
    }

    /** The element's id. A name that several share is reported, and gives the first of them. */
    public Optional<String> find(String reference, Place place) {
        if (ids.contains(reference)) {
            return Optional.of(reference);
        }
        Set<String> found = byName.getOrDefault(
                reference,
                byFoldedId.getOrDefault(fold(reference), byFoldedName.getOrDefault(fold(reference), Set.of())));
        if (found.size() > 1) {
            place.error(
                    "'" + reference + "' could be any of " + Diagnostics.some(found) + "; give the " + noun + "'s id");
        }
        return found.stream().findFirst();
    }

    /** Also reports an element that does not exist. */
    public Optional<String> require(String reference, Place place) {
        Optional<String> id = find(reference, place);
        if (id.isEmpty()) {
            place.error("there is no " + noun + " " + reference);
        }
        return id;
    }
}
