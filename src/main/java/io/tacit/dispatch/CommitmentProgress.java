package io.tacit.dispatch;

import org.jspecify.annotations.Nullable;

/**
 * Where the search for a window's commitment stands.
 *
 * @param interval the index of the window's first
 * @param seconds since the search began
 * @param cost of the best commitment so far, over the window; null until there is one
 * @param bound no commitment costs less; null until there is one
 * @param relativeGap between those two; null until there are both
 * @param finished the search has ended, and the dispatch follows
 */
public record CommitmentProgress(
        int interval,
        double seconds,
        @Nullable Double cost,
        @Nullable Double bound,
        @Nullable Double relativeGap,
        boolean finished) {}
