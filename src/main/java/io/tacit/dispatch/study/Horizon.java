package io.tacit.dispatch.study;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.grid.Grid;
import io.tacit.grid.Storage;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** Cuts a run into windows: how many intervals each optimises together, and how many of them it keeps. */
public final class Horizon {
    /** Of a window's intervals times the grid's buses, generators and stores. It then fits a heap of 2 GB. */
    private static final long MOST_SIZE = 1_000_000;

    private static final Duration DAY = Duration.ofDays(1);

    private final int count;
    private final int length;
    private final int step;

    /** How far a window may look. */
    private final int visible;

    /** Throws {@link InputException} for windows that do not suit the run. */
    Horizon(Grid grid, DispatchRequest request, List<DispatchRequest.EmissionCap> caps, Timeline timeline) {
        count = timeline.count();
        List<Storage> stores =
                grid.storage().stream().filter(Storage::inService).toList();
        List<String> cyclic =
                stores.stream().filter(Storage::cyclic).map(Storage::id).toList();
        boolean budget = caps.stream().anyMatch(cap -> cap.tonnes() != null);
        boolean linked = budget || request.commitment() || !stores.isEmpty();
        length = Objects.requireNonNullElse(request.horizon(), linked ? aDaysWorth(timeline) : 1);
        step = Objects.requireNonNullElse(request.step(), length);
        visible = budget || !cyclic.isEmpty() ? count : timeline.available();

        FieldErrors errors = new FieldErrors();
        errors.require(length >= 1, "horizon", "must be at least 1, not " + length);
        errors.require(
                length < 1 || (step >= 1 && step <= length),
                "step",
                "must be from 1 to the horizon, which is " + length + ", not " + step);
        errors.refuseIfAny();
        String remedy = ", but " + count + " intervals in steps of " + step + " take several; set horizon to " + count
                + " and leave step out";
        errors.require(
                !budget || step >= count, "horizon", "one window must cover a run with an emission budget" + remedy);
        errors.require(
                cyclic.isEmpty() || step >= count,
                "horizon",
                "one window must cover a run with cyclic storage (" + Words.list(cyclic) + ")" + remedy
                        + ", or give initial_mwh in place of cyclic");
        long elements = (long) grid.buses().size()
                + grid.generators().size()
                + stores.size()
                + grid.dcLines().size();
        long most = Math.max(MOST_SIZE / Math.max(elements, 1), 1);
        errors.require(
                lengthFrom(0) <= most,
                "horizon",
                "a window of this grid's " + elements + " buses and units may have at most " + most + " intervals, not "
                        + lengthFrom(0));
        errors.refuseIfAny();
    }

    private static int aDaysWorth(Timeline timeline) {
        Duration sum = timeline.length(0);
        int intervals = 1;
        for (; intervals < timeline.count(); intervals++) {
            sum = sum.plus(timeline.length(intervals));
            if (sum.compareTo(DAY) > 0) {
                break;
            }
        }
        return intervals;
    }

    /** The first interval of the window that keeps this one. */
    public int startOf(int index) {
        return index - index % step;
    }

    /** From this interval to the end of its window. */
    public int lengthFrom(int index) {
        return (int) Math.min((long) startOf(index) + length, visible) - index;
    }

    /** From this interval to the last that its window keeps. */
    public int keptFrom(int index) {
        return (int) Math.min((long) startOf(index) + step, count) - index;
    }

    /** The run's intervals, and those beyond that its last window looks at. */
    public int seen() {
        return count - 1 + lengthFrom(count - 1);
    }
}
