package io.tacit.dispatch.model.units;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.study.Study;
import java.util.ArrayList;
import java.util.List;

/** How much reserve it can be of use for a unit to hold in one stage. */
final class ReserveTiers {
    private final Study study;
    private final Layout layout;
    private final double[] requiredMw;

    ReserveTiers(Interval interval, Layout layout) {
        study = interval.study;
        this.layout = layout;
        requiredMw = study.reserves.stream().mapToDouble(interval::requiredMw).toArray();
    }

    /** The width of each tier, for a unit that can hold at most {@code mostMw}. */
    List<Double> widths(DispatchRequest.Direction direction, int bus, double mostMw, double mwPerMinute) {
        if (layout.minutes(direction).isEmpty()) {
            return List.of();
        }
        // More than any requirement asks of it would be of no use; the margin keeps this bound from binding.
        double useful = 0;
        for (int r = 0; r < requiredMw.length; r++) {
            DispatchRequest.Reserve reserve = study.reserves.get(r);
            if (reserve.direction() == direction && study.covers(reserve.area(), bus)) {
                useful = Math.max(useful, 1 + 1.01 * requiredMw[r]);
            }
        }
        List<Double> tiers = new ArrayList<>();
        double faster = 0;
        for (double minutes : layout.minutes(direction)) {
            double within =
                    Math.min(Math.min(mostMw, useful), Double.isFinite(minutes) ? mwPerMinute * minutes : mostMw);
            tiers.add(within - faster);
            faster = within;
        }
        return tiers;
    }
}
