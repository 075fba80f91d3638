package io.tacit.dispatch.losses;

import io.tacit.dispatch.model.IntervalDraft;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.ProgramBuilder;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.UnitKind;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.dispatch.model.Window;
import io.tacit.grid.Curve;
import java.util.ArrayList;
import java.util.List;

/**
 * The operator's agent for one direction in which the losses curve. It stands at no bus. A {@link CurvatureLimit} makes
 * its output the distance moved in that direction, and its cost is the worth of what the tangent then misses.
 */
record CurvatureUnit(int direction) implements UnitKind {
    /** {@code limits} are by stage and direction. It stays at 0 in a stage that has fewer. */
    Unit in(Window window, List<List<CurvatureLimit>> limits) {
        ProgramBuilder program = new ProgramBuilder(window.inputs.weights(), window.layout.size());
        List<Curve> costs = new ArrayList<>();
        for (int stage = 0; stage < limits.size(); stage++) {
            List<CurvatureLimit> ofStage = limits.get(stage);
            boolean used = direction < ofStage.size();
            double reach = used ? ofStage.get(direction).reachMw() : 0;
            program.add(stage, 0 - reach, reach, UnitProgram.Priced.AS_ENERGY, UnitProgram.Term.itself(Layout.OUTPUT));
            costs.add(new Curve.Quadratic(0, 0, used ? ofStage.get(direction).perMw2h() : 0));
        }
        return new Unit("losses:" + (direction + 1), this, -1, -1, program.build(false), new Offer(costs, 0), null);
    }

    @Override
    public boolean producing() {
        return false;
    }

    @Override
    public void report(Schedule.Plan plan, int stage, IntervalDraft into) {}
}
