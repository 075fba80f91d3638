package io.tacit.remote;

import io.tacit.dispatch.Terms;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.grid.Curve;
import java.util.Arrays;
import java.util.List;

/** A unit's {@link UnitProgram}: its limits and emission curves, and none of its costs. */
final class ProgramCodec {
    private static final List<UnitProgram.Priced> PRICED =
            List.of(UnitProgram.Priced.NOT, UnitProgram.Priced.AS_ENERGY, UnitProgram.Priced.AS_RESERVE);

    private ProgramCodec() {}

    static void write(FrameWriter frame, UnitProgram program) {
        frame.numbers(program.weights())
                .flag(program.typical())
                .list(program.variables(), ProgramCodec::writeVariable)
                .list(program.limits(), (out, limit) -> {
                    out.count(limit.stage()).counts(limit.variables()).numbers(limit.factors());
                    out.number(limit.lower()).number(limit.upper());
                });
    }

    static UnitProgram read(FrameReader frame, int stages, int perStage) {
        double[] weights = frame.numbers(stages);
        FrameReader.require(Arrays.stream(weights).allMatch(weight -> weight > 0), "an interval of no length");
        boolean typical = frame.flag();
        List<UnitProgram.Variable> variables = frame.list(in -> readVariable(in, stages, perStage));
        FrameReader.require(!variables.isEmpty(), "a unit with no variable");
        List<UnitProgram.OwnLimit> limits = frame.list(in -> {
            int stage = in.countUpTo(stages - 1);
            int[] summed = in.countsUpTo(variables.size() - 1);
            return new UnitProgram.OwnLimit(stage, summed, in.numbers(summed.length), in.bound(), in.bound());
        });
        return new UnitProgram(weights, perStage, variables, limits, typical);
    }

    private static void writeVariable(FrameWriter frame, UnitProgram.Variable variable) {
        frame.count(variable.stage())
                .sparse(new double[] {variable.lower(), variable.upper(), variable.start()})
                .count(PRICED.indexOf(variable.priced()))
                .list(
                        variable.charges(),
                        (out, charge) -> writeCurve(out, charge.emission()).number(charge.pricePerTonne()))
                .list(variable.terms(), (out, term) -> writeCurve(out.count(term.quantity()), term.curve()));
    }

    private static UnitProgram.Variable readVariable(FrameReader frame, int stages, int perStage) {
        int stage = frame.countUpTo(stages - 1);
        double[] values = frame.sparse(3);
        FrameReader.require(values[0] <= values[1], "a lower bound above the upper");
        return new UnitProgram.Variable(
                stage,
                values[0],
                values[1],
                values[2],
                PRICED.get(frame.countUpTo(PRICED.size() - 1)),
                frame.list(in -> new Terms.Charge(readCurve(in), in.number())),
                frame.list(in -> new UnitProgram.Term(in.countUpTo(perStage - 1), readCurve(in))));
    }

    private static FrameWriter writeCurve(FrameWriter frame, Curve curve) {
        if (curve instanceof Curve.Quadratic quadratic) {
            return frame.flag(true).sparse(new double[] {quadratic.perHour(), quadratic.perMwh(), quadratic.perMw2h()});
        }
        return frame.flag(false)
                .list(
                        ((Curve.Piecewise) curve).points(),
                        (out, point) -> out.number(point.mw()).number(point.perHour()));
    }

    private static Curve readCurve(FrameReader frame) {
        if (frame.flag()) {
            double[] coefficients = frame.sparse(3);
            return new Curve.Quadratic(coefficients[0], coefficients[1], coefficients[2]);
        }
        List<Curve.Point> points = frame.list(in -> new Curve.Point(in.number(), in.number()));
        FrameReader.require(points.size() > 1, "a curve of fewer than two points");
        for (int p = 1; p < points.size(); p++) {
            FrameReader.require(points.get(p).mw() > points.get(p - 1).mw(), "a curve's points out of order");
        }
        return new Curve.Piecewise(points);
    }
}
