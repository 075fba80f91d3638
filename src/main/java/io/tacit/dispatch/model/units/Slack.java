package io.tacit.dispatch.model.units;

import io.tacit.dispatch.model.IntervalDraft;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.ProgramBuilder;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.UnitKind;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.dispatch.model.WindowInputs;
import java.util.ArrayList;
import java.util.List;

/** The units that are no equipment. Each has one variable in each stage, its output. */
public enum Slack implements UnitKind {
    /** Load that goes unserved. */
    SHED,
    /** Output with nowhere to go; only an explanation and a best effort use it. */
    SPILL,
    /** A generator that is off or cannot move, and that the request's links need to pass news on. */
    RELAY;

    /** With a price on lost load, a unit for each bus with demand. */
    public static List<Unit> lostLoad(WindowInputs inputs) {
        Double price = inputs.study().request.lostLoadPrice();
        return price == null
                ? List.of()
                : SHED.units(
                        inputs,
                        inputs.intervals().stream()
                                .map(interval -> interval.demandMw)
                                .toArray(double[][]::new),
                        Offer.linear(price));
    }

    /** One for each bus with a positive amount, by stage and bus, that it may shed or spill. */
    public List<Unit> units(WindowInputs inputs, double[][] mostMw, Offer offer) {
        double[] weights = inputs.weights();
        List<Unit> units = new ArrayList<>();
        for (int bus = 0; bus < mostMw[0].length; bus++) {
            ProgramBuilder builder = new ProgramBuilder(weights, inputs.layout().size());
            for (int stage = 0; stage < mostMw.length; stage++) {
                double most = Math.max(mostMw[stage][bus], 0);
                builder.add(
                        stage,
                        this == SPILL ? -most : 0,
                        this == SPILL ? 0 : most,
                        UnitProgram.Priced.AS_ENERGY,
                        UnitProgram.Term.itself(Layout.OUTPUT));
            }
            UnitProgram program = builder.build(false);
            if (program.movable()) {
                units.add(
                        new Unit("load:" + inputs.intervals().get(0).busId(bus), this, bus, -1, program, offer, null));
            }
        }
        return units;
    }

    public static Unit relay(WindowInputs inputs, String id) {
        ProgramBuilder program =
                new ProgramBuilder(inputs.weights(), inputs.layout().size());
        program.add(0, 0, 0, UnitProgram.Priced.NOT, UnitProgram.Term.itself(Layout.OUTPUT));
        return new Unit(id, RELAY, -1, -1, program.build(false), Offer.linear(0), null);
    }

    @Override
    public boolean producing() {
        return false;
    }

    @Override
    public void report(Schedule.Plan plan, int stage, IntervalDraft into) {
        if (this != RELAY) {
            into.unservedMw[plan.unit().bus()] += plan.values()[stage];
        }
    }
}
