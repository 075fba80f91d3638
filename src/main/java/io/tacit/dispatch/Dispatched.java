package io.tacit.dispatch;

import org.jspecify.annotations.Nullable;

/**
 * An interval, and what goes with it.
 *
 * @param log null when no agent spoke, and after a window's first interval
 */
public record Dispatched(IntervalResult result, @Nullable CommunicationLog log, Carryover next) {}
