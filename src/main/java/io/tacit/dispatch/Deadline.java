package io.tacit.dispatch;

import java.util.function.BooleanSupplier;

/** When a solver must stop: at a time, or as soon as the run is cancelled. */
record Deadline(long endNanos, BooleanSupplier cancelled) implements BooleanSupplier {
    static Deadline in(double seconds, BooleanSupplier cancelled) {
        return new Deadline(System.nanoTime() + (long) (seconds * 1e9), cancelled);
    }

    @Override
    public boolean getAsBoolean() {
        return System.nanoTime() - endNanos >= 0 || cancelled.getAsBoolean();
    }

    long millisLeft() {
        return Math.max((endNanos - System.nanoTime()) / 1_000_000, 1);
    }
}
