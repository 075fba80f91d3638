package io.tacit.dispatch.model.limits;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.study.Study;
import io.tacit.dispatch.study.Words;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The study's reserve at this position, written as {@code −held ≤ −required}. */
public record ReserveLimit(int stage, int index) implements Limit {
    public static List<ReserveLimit> all(Window window) {
        return IntStream.range(0, window.study.reserves.size())
                .boxed()
                .flatMap(index -> IntStream.range(0, window.stages()).mapToObj(stage -> new ReserveLimit(stage, index)))
                .toList();
    }

    public DispatchRequest.Reserve reserve(Window window) {
        return window.study.reserves.get(index);
    }

    public double requiredMw(Window window) {
        return window.interval(stage).requiredMw(reserve(window));
    }

    public double heldMw(Schedule schedule) {
        DispatchRequest.Reserve reserve = reserve(schedule.window);
        return schedule.sum(stage, reserve.area(), quantity -> schedule.window.layout.counts(quantity, reserve));
    }

    /** As {@code upward reserve of 50 MW within 10 minutes in area west}. */
    public String inWords(Interval interval) {
        DispatchRequest.Reserve reserve = interval.study.reserves.get(index);
        String amount = " reserve of " + Words.number(interval.requiredMw(reserve)) + " MW";
        return Study.isSpinning(reserve)
                ? "spinning" + amount
                : reserve.direction() + "ward" + amount + " within " + Words.number(reserve.minutes()) + " minutes"
                        + Words.inArea(reserve.area());
    }

    @Override
    public String key() {
        return "reserve " + index;
    }

    @Override
    public String label(Window window) {
        DispatchRequest.Reserve reserve = reserve(window);
        return Study.isSpinning(reserve)
                ? "spinning reserve"
                : Words.number(reserve.minutes()) + "-minute reserve " + reserve.direction()
                        + Words.inArea(reserve.area());
    }

    @Override
    public Measure measure() {
        return Measure.RESERVE;
    }

    @Override
    public double penalty(Window window) {
        return Objects.requireNonNullElse(reserve(window).shortfallPrice(), Double.POSITIVE_INFINITY);
    }

    @Override
    public Weights weights(Window window) {
        return concerned(window, -1);
    }

    private Weights concerned(Window window, double amount) {
        DispatchRequest.Reserve reserve = reserve(window);
        return (quantity, unit) ->
                window.layout.counts(quantity, reserve) && window.study.covers(reserve.area(), unit.bus()) ? amount : 0;
    }

    @Override
    public double bound(Window window) {
        return -requiredMw(window);
    }

    @Override
    public double excess(Schedule schedule) {
        return requiredMw(schedule.window) - heldMw(schedule);
    }

    @Override
    public void value(Window window, double multiplier, Valuation into) {
        into.quantities(stage, concerned(window, -multiplier));
    }
}
