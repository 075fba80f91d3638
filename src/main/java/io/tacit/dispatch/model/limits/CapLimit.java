package io.tacit.dispatch.model.limits;

import io.tacit.dispatch.Certificate;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.study.Study;
import io.tacit.dispatch.study.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The study's emission cap at this position: in one stage, or as a budget over the whole window. */
public record CapLimit(int stage, int index) implements Limit {
    public static List<CapLimit> all(Window window) {
        List<CapLimit> all = new ArrayList<>();
        for (int index = 0; index < window.study.caps.size(); index++) {
            for (int stage = 0;
                    stage < (window.study.caps.get(index).tonnes() == null ? window.stages() : 1);
                    stage++) {
                all.add(of(window, index, stage));
            }
        }
        return all;
    }

    /** The one that bears on a stage. */
    public static CapLimit of(Window window, int index, int stage) {
        return new CapLimit(window.study.caps.get(index).tonnes() == null ? stage : WHOLE, index);
    }

    private DispatchRequest.EmissionCap cap(Window window) {
        return window.study.caps.get(index);
    }

    /** In tonnes per hour; a budget is spread over the hours of the first stage, by which the others are weighted. */
    public double allowed(Window window) {
        Double tonnes = cap(window).tonnes();
        return tonnes == null
                ? cap(window).tonnesPerHour()
                : tonnes / window.interval(0).hours();
    }

    /** In the same unit. */
    public double emitted(Schedule schedule) {
        Window window = schedule.window;
        int emission = window.layout.emission(cap(window).pollutant());
        return stages(window)
                .mapToDouble(each ->
                        share(window, each) * schedule.sum(each, cap(window).area(), quantity -> quantity == emission))
                .sum();
    }

    private IntStream stages(Window window) {
        return stage == WHOLE ? IntStream.range(0, window.stages()) : IntStream.of(stage);
    }

    private double share(Window window, int each) {
        return stage == WHOLE ? window.weight(each) : 1;
    }

    @Override
    public String key() {
        return "cap " + index;
    }

    @Override
    public String label(Window window) {
        return Study.pollutant(cap(window).pollutant())
                + (stage == WHOLE ? " budget" : " cap")
                + Words.inArea(cap(window).area());
    }

    @Override
    public Measure measure() {
        return Measure.CAP;
    }

    @Override
    public Weights weights(Window window) {
        return concerned(window, 1);
    }

    private Weights concerned(Window window, double amount) {
        int emission = window.layout.emission(cap(window).pollutant());
        return (quantity, unit) ->
                quantity == emission && window.study.covers(cap(window).area(), unit.bus()) ? amount : 0;
    }

    @Override
    public double bound(Window window) {
        return Certificate.workingCap(allowed(window));
    }

    /** About the steepest emission of any unit, in tonnes per MWh. */
    @Override
    public double scale(Window window) {
        int emission = window.layout.emission(cap(window).pollutant());
        double steepest = 0;
        for (Unit unit : window.units) {
            for (UnitProgram.Variable variable : unit.program().variables()) {
                if (stage == WHOLE || variable.stage() == stage) {
                    for (UnitProgram.Term term : variable.terms()) {
                        steepest = Math.max(
                                steepest,
                                term.quantity() == emission
                                        ? Math.abs(term.curve().slopeAbove(variable.upper()))
                                        : 0);
                    }
                }
            }
        }
        return steepest > 0 ? Math.scalb(1.0, Math.getExponent(steepest)) : 1;
    }

    @Override
    public double tolerance(Window window) {
        return Certificate.CAP_TOLERANCE / 10 * Certificate.capScale(allowed(window));
    }

    @Override
    public double excess(Schedule schedule) {
        return emitted(schedule) - Certificate.workingCap(allowed(schedule.window));
    }

    @Override
    public double violation(Schedule schedule) {
        return (emitted(schedule) - allowed(schedule.window)) / Certificate.capScale(allowed(schedule.window));
    }

    @Override
    public void value(Window window, double multiplier, Valuation into) {
        stages(window).forEach(each -> into.quantities(each, concerned(window, multiplier * share(window, each))));
    }
}
