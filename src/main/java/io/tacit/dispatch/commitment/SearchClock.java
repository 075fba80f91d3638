package io.tacit.dispatch.commitment;

import io.tacit.highs.HighsLp;
import io.tacit.highs.HighsStatus;
import java.util.function.BooleanSupplier;

/** The time that a search has, and whether it has been cancelled. */
final class SearchClock {
    final BooleanSupplier stop;

    private final long started = System.nanoTime();
    private final double seconds;

    SearchClock(double seconds, BooleanSupplier stop) {
        this.seconds = seconds;
        this.stop = stop;
    }

    double elapsed() {
        return (System.nanoTime() - started) / 1e9;
    }

    double remaining() {
        return seconds - elapsed();
    }

    boolean over() {
        return remaining() <= 0 || stop.getAsBoolean();
    }

    /** A solve that fails from its last basis is tried once more without it. */
    HighsStatus solve(HighsLp program) {
        HighsStatus status = program.solve(remaining(), stop);
        if (status != HighsStatus.FAILED) {
            return status;
        }
        program.forgetBasis();
        return program.solve(remaining(), stop);
    }
}
