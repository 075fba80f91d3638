package io.tacit.grid;

import java.util.List;
import java.util.stream.Collectors;

/** The input is refused. Its message lists every error, one to a line. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Diagnostic> diagnostics;

    public InputException(List<Diagnostic> diagnostics) {
        super(diagnostics.stream()
                .filter(found -> found.severity() == Diagnostic.Severity.ERROR)
                .map(Diagnostic::describe)
                .collect(Collectors.joining("\n")));
        this.diagnostics = List.copyOf(diagnostics);
    }

    public InputException(String element, String message) {
        this(List.of(Diagnostic.error(element, message)));
    }

    /** The errors, and the warnings found beside them. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
