package io.tacit.formats.matlab;

import java.util.Set;

/** A piece of source. Within brackets the spaces around it matter: {@code [1 -2]} is two numbers, {@code [1 - 2]} one. */
record Token(Kind kind, String text, int line, boolean spaceBefore, boolean spaceAfter) {
    enum Kind {
        NUMBER,
        NAME,
        TEXT,
        /** An operator or bracket, or anything else that the file holds. */
        SYMBOL,
        LINE_END,
        FILE_END
    }

    boolean is(String word) {
        return kind != Kind.TEXT && text.equals(word);
    }

    boolean isAny(Set<String> words) {
        return kind != Kind.TEXT && words.contains(text);
    }

    boolean endsStatement() {
        return kind == Kind.LINE_END || kind == Kind.FILE_END || is(";") || is(",");
    }

    MatlabException unexpected(String wanted) {
        String found = switch (kind) {
            case LINE_END -> "the end of the line";
            case FILE_END -> "the end of the file";
            default -> is("'") || is("\"") ? "a quote that is never closed" : "'" + text + "'";
        };
        return new MatlabException(line, "expected " + wanted + ", but found " + found);
    }
}
