package io.tacit.runs;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.transaction.xa.XAException;

/** A failure of storage that passes when the operator or the database mends it, unlike a fault in the code. */
public enum StorageTrouble {
    DATABASE_AWAY,
    DISK_FULL;

    private static final int DEEPEST_CAUSE = 20;

    /**
     * SQLSTATE classes and codes: connection, login, rollback to be retried, resources, operator intervention, I/O,
     * idle or too long in a transaction, read-only standby, closed to connections, lock timeout.
     */
    private static final List<String> PASSING =
            List.of("08", "28", "40", "53", "57", "58", "25P03", "25P04", "25006", "55000", "55P03");

    /** Looks through the failure's causes; empty if storage is not to blame. */
    public static Optional<StorageTrouble> in(Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(DEEPEST_CAUSE)
                // A failed commit carries the driver's exception as a suppressed one.
                .flatMap(cause -> Stream.concat(Stream.of(cause), Arrays.stream(cause.getSuppressed())))
                .toList();
        if (causes.stream().anyMatch(StorageTrouble::meansFull)) {
            return Optional.of(DISK_FULL);
        }
        return causes.stream().anyMatch(StorageTrouble::meansAway) ? Optional.of(DATABASE_AWAY) : Optional.empty();
    }

    private static boolean meansFull(Throwable cause) {
        if (cause instanceof SQLException sql && "53100".equals(sql.getSQLState())) {
            return true;
        }
        String message = String.valueOf(cause.getMessage());
        return (cause instanceof IOException || cause instanceof SQLException)
                && (message.contains("No space left on device") || message.contains("Disk quota exceeded"));
    }

    private static boolean meansAway(Throwable cause) {
        if (cause instanceof SQLException sql) {
            // The pool's own failures, such as waiting too long for a connection, have no state.
            String state = sql.getSQLState();
            return state == null || PASSING.stream().anyMatch(state::startsWith);
        }
        return cause instanceof XAException;
    }
}
