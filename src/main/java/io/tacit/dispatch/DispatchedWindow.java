package io.tacit.dispatch;

import java.util.List;

/**
 * The intervals that were optimised together.
 *
 * @param kept those that belong to the run, in order; at least one
 * @param lookAhead the plan for those that the window only looked at, which a later window will dispatch anew
 */
public record DispatchedWindow(List<Dispatched> kept, List<IntervalResult> lookAhead) {
    public DispatchedWindow {
        kept = List.copyOf(kept);
        lookAhead = List.copyOf(lookAhead);
    }

    /** What the next window starts from. */
    public Carryover next() {
        return kept.get(kept.size() - 1).next();
    }
}
