package io.tacit.formats.input;

import io.tacit.grid.Diagnostic;
import io.tacit.grid.InputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gathers the problems of one import, so that all are reported at once. */
public final class Diagnostics {
    private static final int MOST_LISTED = 200;
    private static final int LONGEST_TEXT = 900;
    private static final int MOST_NAMED = 8;

    private final List<Diagnostic> listed = new ArrayList<>();
    private int errors;
    private int warnings;

    public Place in(@Nullable String file) {
        return new Place(this, file, 0, null);
    }

    public void add(Diagnostic found) {
        int count = found.severity() == Diagnostic.Severity.ERROR ? ++errors : ++warnings;
        if (count <= MOST_LISTED) {
            String file = found.file() == null ? null : printable(found.file());
            String element = found.element() == null ? null : printable(found.element());
            listed.add(new Diagnostic(found.severity(), file, found.line(), element, printable(found.message())));
        }
    }

    public int errorCount() {
        return errors;
    }

    public InputException refusal() {
        return new InputException(all());
    }

    /** The warnings; throws if there is an error. */
    public List<Diagnostic> conclude() {
        if (errors > 0) {
            throw refusal();
        }
        return all();
    }

    private List<Diagnostic> all() {
        List<Diagnostic> all = new ArrayList<>(listed);
        if (errors > MOST_LISTED) {
            all.add(new Diagnostic(
                    Diagnostic.Severity.ERROR, null, null, null, (errors - MOST_LISTED) + " more errors"));
        }
        if (warnings > MOST_LISTED) {
            all.add(new Diagnostic(
                    Diagnostic.Severity.WARNING, null, null, null, (warnings - MOST_LISTED) + " more warnings"));
        }
        return all;
    }

    /** Messages quote files, which may hold control characters and lines of any length. */
    private static String printable(String text) {
        String shown = text.length() <= LONGEST_TEXT
                ? text
                : text.substring(0, LONGEST_TEXT / 2) + "..." + text.substring(text.length() - LONGEST_TEXT / 2);
        return Texts.oneLine(shown);
    }

    /** As {@code L1, L2, L3 and 40 more}. */
    public static String some(Collection<String> names) {
        return some(names, MOST_NAMED);
    }

    public static String some(Collection<String> names, int most) {
        String first = names.stream().limit(most).collect(Collectors.joining(", "));
        return names.size() <= most ? first : first + " and " + (names.size() - most) + " more";
    }
}
