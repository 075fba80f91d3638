package io.tacit.dispatch.model;

import java.util.function.BooleanSupplier;

/** When a solver must stop: at a time, or as soon as the run is cancelled. */
public record Deadline(long endNanos, BooleanSupplier cancelled) implements BooleanSupplier {
    public static Deadline in(double seconds, BooleanSupplier cancelled) {
        return new Deadline(System.nanoTime() + (long) (seconds * 1e9), cancelled);
    }

    @Override
    public boolean getAsBoolean() {
        return System.nanoTime() - endNanos >= 0 || cancelled.getAsBoolean();
    }

    public long millisLeft() {
        return Math.max((endNanos - System.nanoTime()) / 1_000_000, 1);
    }
}
