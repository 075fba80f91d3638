package io.tacit.highs;

/** HiGHS is missing on this platform, refused a program, or failed. */
public final class HighsException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public HighsException(String message) {
        super(message);
    }

    HighsException(String message, Throwable cause) {
        super(message, cause);
    }
}
