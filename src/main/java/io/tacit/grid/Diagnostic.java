package io.tacit.grid;

import org.jspecify.annotations.Nullable;

/**
 * One thing that is wrong with, or left out of, some input.
 *
 * @param line counted from 1
 * @param element the element or field concerned, such as {@code G2} or {@code emissionCaps[0].pollutant}
 */
public record Diagnostic(
        Severity severity,
        @Nullable String file,
        @Nullable Integer line,
        @Nullable String element,
        String message) {

    public enum Severity {
        ERROR,
        WARNING
    }

    /** An error in a field or element that comes from no file. */
    public static Diagnostic error(String element, String message) {
        return new Diagnostic(Severity.ERROR, null, null, element, message);
    }

    /** As {@code case.m:12: G2: the cost is not convex}, without the parts that are unknown. */
    public String describe() {
        String place = file == null
                ? (line == null ? "" : "line " + line + ": ")
                : file + (line == null ? "" : ":" + line) + ": ";
        return place + (element == null ? "" : element + ": ") + message;
    }
}
