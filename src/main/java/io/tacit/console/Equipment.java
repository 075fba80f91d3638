package io.tacit.console;

import io.tacit.grid.Commitment;
import io.tacit.grid.EmissionBudget;
import io.tacit.grid.Grid;
import java.util.List;

/**
 * What a grid has beyond generators, so that a page offers only the tables and columns that it needs.
 *
 * @param commitment whether a unit has start costs, minimum times or the like
 */
record Equipment(
        int buses,
        int stores,
        int dcLines,
        boolean commitment,
        boolean resistances,
        boolean lossCoefficients,
        List<EmissionBudget> budgets) {
    static Equipment of(Grid grid) {
        return new Equipment(
                grid.buses().size(),
                grid.storage().size(),
                grid.dcLines().size(),
                grid.generators().stream().anyMatch(unit -> !unit.commitment().equals(Commitment.NONE)),
                grid.branches().stream().anyMatch(branch -> branch.resistancePu() != null),
                grid.lossCoefficients() != null,
                grid.emissionBudgets());
    }
}
