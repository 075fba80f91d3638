package io.tacit.formats.input;

import io.tacit.grid.Diagnostic;
import io.tacit.grid.InputException;
import org.jspecify.annotations.Nullable;

/** Where something was read, and the means to report a problem with it. A line of 0 is the whole file. */
public record Place(
        Diagnostics diagnostics,
        @Nullable String file,
        int line,
        @Nullable String element) {
    public Place line(int number) {
        return new Place(diagnostics, file, number, element);
    }

    public Place about(String subject) {
        return new Place(diagnostics, file, line, subject);
    }

    public void error(String message) {
        report(Diagnostic.Severity.ERROR, message);
    }

    public void warn(String message) {
        report(Diagnostic.Severity.WARNING, message);
    }

    /** Reports an error after which nothing more can be read, and gives the exception to throw. */
    public InputException fatal(String message) {
        error(message);
        return diagnostics.refusal();
    }

    private void report(Diagnostic.Severity severity, String message) {
        diagnostics.add(new Diagnostic(severity, file, line > 0 ? line : null, element, message));
    }
}
