package io.tacit.formats.matlab;

/** A file holds something that cannot be evaluated. */
public final class MatlabException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int line;

    MatlabException(String message) {
        this(0, message);
    }

    MatlabException(int line, String message) {
        super(message);
        this.line = line;
    }

    /** Counted from 1; 0 when unknown. */
    public int line() {
        return line;
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
