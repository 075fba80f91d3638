package io.tacit.dispatch.model.units;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.model.IntervalDraft;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.ProgramBuilder;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.UnitKind;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.dispatch.model.WindowInputs;
import io.tacit.dispatch.study.Study;
import io.tacit.grid.Curve;
import io.tacit.grid.DcLine;
import io.tacit.grid.Grid;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A DC line. In each stage its variables are the power sent from its first bus, and that sent from its second. */
public final class DcLink implements UnitKind {
    /** Less than this is the solver's rounding. */
    private static final double NEGLIGIBLE_MW = 2e-3;

    /** An infinite limit becomes this many times the grid's demand and finite capacity. */
    private static final double STAND_IN_FACTOR = 10;

    private final DcLine line;
    private final double standInMw;
    private final BitSet inService = new BitSet();

    private DcLink(DcLine line, double standInMw) {
        this.line = line;
        this.standInMw = standInMw;
    }

    /** The positions of the lines that are in service, or that the profile may switch on. */
    public static List<Integer> usable(Study study) {
        Study.Columns on = study.columns(Series.Kind.ON, study.dcLines);
        return IntStream.range(0, study.grid.dcLines().size())
                .filter(index -> {
                    DcLine line = study.grid.dcLines().get(index);
                    return (line.inService() || on.has(index))
                            && study.inService(line.fromBus())
                            && study.inService(line.toBus());
                })
                .boxed()
                .toList();
    }

    public static List<Unit> units(WindowInputs inputs) {
        if (!inputs.layout().farEnds()) {
            return List.of();
        }
        Study study = inputs.study();
        Study.Columns on = study.columns(Series.Kind.ON, study.dcLines);
        List<BitSet> out = inputs.out(DispatchRequest.Outage::dcLine, study.dcLines);
        double standInMw = STAND_IN_FACTOR * size(inputs);
        List<Unit> units = new ArrayList<>();
        for (int index : usable(study)) {
            DcLine line = study.grid.dcLines().get(index);
            DcLink kind = new DcLink(line, standInMw);
            for (int stage = 0; stage < inputs.stages(); stage++) {
                kind.inService.set(
                        stage,
                        on.at(index, inputs.intervals().get(stage).index, line.inService() ? 1 : 0) > 0
                                && !out.get(stage).get(index));
            }
            if (!kind.inService.isEmpty()) {
                units.add(new Unit(
                        line.id(),
                        kind,
                        study.buses.of(line.fromBus()),
                        study.buses.of(line.toBus()),
                        kind.program(inputs),
                        Offer.linear(line.costPerMwh()),
                        null));
            }
        }
        return units;
    }

    private static double size(WindowInputs inputs) {
        Grid grid = inputs.study().grid;
        return 1
                + inputs.intervals().stream()
                        .mapToDouble(interval ->
                                Arrays.stream(interval.demandMw).map(Math::abs).sum())
                        .max()
                        .orElse(0)
                + grid.generators().stream()
                        .flatMapToDouble(unit -> DoubleStream.of(unit.minMw(), unit.maxMw()))
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .sum()
                + grid.storage().stream().mapToDouble(Storage::chargeMw).sum();
    }

    private UnitProgram program(WindowInputs inputs) {
        ProgramBuilder program =
                new ProgramBuilder(inputs.weights(), inputs.layout().size());
        int far = inputs.layout().farOutput();
        double arriving = 1 - line.lossShare();
        for (int stage = 0; stage < inputs.stages(); stage++) {
            boolean live = inService.get(stage);
            double min = live ? (Double.isFinite(line.minMw()) ? line.minMw() : -standInMw) : 0;
            double max = live ? (Double.isFinite(line.maxMw()) ? line.maxMw() : standInMw) : 0;
            program.add(
                    stage,
                    Math.max(min, 0),
                    Math.max(max, 0),
                    UnitProgram.Priced.AS_ENERGY,
                    UnitProgram.Term.times(-1, Layout.OUTPUT),
                    new UnitProgram.Term(far, new Curve.Quadratic(live ? -line.lossMw() : 0, arriving, 0)));
            program.add(
                    stage,
                    Math.max(-max, 0),
                    Math.max(-min, 0),
                    UnitProgram.Priced.AS_ENERGY,
                    UnitProgram.Term.times(arriving, Layout.OUTPUT),
                    UnitProgram.Term.times(-1, far));
        }
        return program.build(false);
    }

    /** Power that circles for nothing may run up to the stand-in, so only a line with a price on it can be unbounded. */
    @Override
    public double standInMw() {
        return line.costPerMwh() < 0 && Double.isInfinite(line.maxMw() - line.minMw())
                ? standInMw
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public void tidy(double[] values) {
        for (int forward = 0; forward < values.length; forward += 2) {
            double both = Math.min(values[forward], values[forward + 1]);
            if (both < NEGLIGIBLE_MW || (line.lossShare() == 0 && line.costPerMwh() >= 0)) {
                values[forward] -= both;
                values[forward + 1] -= both;
            }
        }
    }

    /** A line never carries power both ways, so it keeps the way in which it carries more. */
    @Override
    public Optional<UnitProgram> withoutBurning(Schedule.Plan plan, IntToDoubleFunction price) {
        double[] values = plan.values();
        BitSet closed = new BitSet();
        for (int forward = 0; forward < values.length; forward += 2) {
            if (Math.min(values[forward], values[forward + 1]) > 0) {
                closed.set(values[forward] >= values[forward + 1] ? forward + 1 : forward);
            }
        }
        return closed.isEmpty()
                ? Optional.empty()
                : Optional.of(plan.unit().program().closing(closed));
    }

    @Override
    public void report(Schedule.Plan plan, int stage, IntervalDraft into) {
        if (!inService.get(stage)) {
            return;
        }
        double forward = plan.values()[2 * stage];
        double backward = plan.values()[2 * stage + 1];
        double flow = forward - backward;
        double shadowPrice = 0;
        if (plan.prices().length > 0) {
            int perStage = plan.unit().program().perStage();
            double weight = plan.unit().program().weights()[stage];
            double from = -plan.prices()[stage * perStage] / weight;
            double to = -plan.prices()[(stage + 1) * perStage - 1] / weight;
            double gainForward = (1 - line.lossShare()) * to - from - line.costPerMwh();
            double gainBackward = (1 - line.lossShare()) * from - to - line.costPerMwh();
            double gainOfMore = flow < -NEGLIGIBLE_MW ? -gainBackward : gainForward;
            double gainOfLess = flow > NEGLIGIBLE_MW ? -gainForward : gainBackward;
            shadowPrice = Math.max(
                    Math.max(
                            flow > line.maxMw() - NEGLIGIBLE_MW ? gainOfMore : 0,
                            flow < line.minMw() + NEGLIGIBLE_MW ? gainOfLess : 0),
                    0);
        }
        into.dcLines.add(new IntervalResult.DcLineResult(
                line.id(), flow, line.lossShare() * (forward + backward) + line.lossMw(), shadowPrice));
    }
}
