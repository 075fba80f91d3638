package io.tacit.dispatch.central;

import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.UnitProgram;
import java.util.List;

/** A unit in the central solver: its variables' chords, and where the last pass left it. */
final class CentralUnit {
    final UnitProgram program;
    final List<Chords> variables;
    final double[] values;

    /** Of its own limits: positive at an upper bound. */
    final double[] multipliers;

    CentralUnit(Unit unit) {
        program = unit.program();
        variables = program.variables().stream()
                .map(variable -> new Chords(unit, variable))
                .toList();
        values = program.lowerBounds();
        multipliers = new double[program.limits().size()];
    }

    /** By variable: what its own limits add to the slope. */
    double[] ownPrices() {
        double[] prices = new double[values.length];
        for (int r = 0; r < multipliers.length; r++) {
            UnitProgram.OwnLimit limit = program.limits().get(r);
            for (int i = 0; i < limit.variables().length; i++) {
                prices[limit.variables()[i]] += multipliers[r] * limit.factors()[i];
            }
        }
        return prices;
    }
}
