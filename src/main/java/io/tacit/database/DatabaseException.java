package io.tacit.database;

import java.nio.file.FileSystemException;

/** The database cannot be started, backed up or restored. The message says why, in words for an operator. */
public final class DatabaseException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DatabaseException(String message) {
        super(message);
    }

    DatabaseException(String message, Exception cause) {
        super(message + ": " + reason(cause), cause);
    }

    /** A file system's exception often holds only the path, and the cause in its class's name. */
    private static String reason(Exception cause) {
        return cause instanceof FileSystemException failure && failure.getReason() == null
                ? failure.getFile() + " (" + failure.getClass().getSimpleName().replace("Exception", "") + ")"
                : String.valueOf(cause.getMessage());
    }
}
