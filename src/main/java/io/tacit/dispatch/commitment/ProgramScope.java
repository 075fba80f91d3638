package io.tacit.dispatch.commitment;

import org.jspecify.annotations.Nullable;

/**
 * How much of a window a program covers, and what it minimises.
 *
 * @param tested the limits whose excess is minimised; later kinds are left out wherever these are tested
 * @param testedFrom the first period in which they are; those before it are met in full
 */
record ProgramScope(int periods, @Nullable LimitKind tested, int testedFrom) {
    /** In the order that a diagnosis brings them in. */
    enum LimitKind {
        BALANCE,
        STORAGE,
        FLOW,
        SECURITY,
        RESERVE,
        EMISSION
    }

    static ProgramScope whole(CommitmentModel model) {
        return new ProgramScope(model.periods, null, model.periods);
    }

    /** A program that tests limits has no other costs. */
    boolean costed() {
        return tested == null;
    }

    boolean tests(LimitKind kind, int period) {
        return kind == tested && period >= testedFrom;
    }

    boolean omits(LimitKind kind, int period) {
        return period >= periods || (tested != null && period >= testedFrom && kind.compareTo(tested) > 0);
    }

    /** How many periods from the first have limits of this kind. */
    int periodsWith(LimitKind kind) {
        return omits(kind, periods - 1) ? testedFrom : periods;
    }
}
