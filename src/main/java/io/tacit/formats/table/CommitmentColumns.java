package io.tacit.formats.table;

import io.tacit.formats.sheet.Numbers;
import io.tacit.formats.sheet.Table;
import io.tacit.grid.Commitment;

/** The columns of a generator table that say how a unit starts and stops. */
final class CommitmentColumns {
    private static final String START_COSTS = "start_costs";

    private CommitmentColumns() {}

    static Commitment edit(Commitment commitment, Table.Row row, Numbers numbers) {
        Commitment.Builder edited = commitment.toBuilder();
        numbers.read(row, "start_cost").ifPresent(edited::startCost);
        if (row.text(START_COSTS).isPresent()) {
            if (row.text("start_cost").isPresent()) {
                row.place().error("give either start_cost or start_costs, not both");
            }
            edited.startCosts(numbers.pairs(
                    row,
                    START_COSTS,
                    1,
                    "pairs of hours off and cost, as in 4:1200 12:1800",
                    Commitment.StartCost::new));
        }
        numbers.read(row, "stop_cost").ifPresent(edited::stopCost);
        numbers.read(row, "min_up_h").ifPresent(edited::minUpHours);
        numbers.read(row, "min_down_h").ifPresent(edited::minDownHours);
        numbers.read(row, "start_mw").ifPresent(edited::startMw);
        numbers.read(row, "stop_mw").ifPresent(edited::stopMw);
        row.flag("must_run").ifPresent(edited::mustRun);
        numbers.read(row, "initial_h").ifPresent(hours -> {
            edited.initialHours(hours == Double.POSITIVE_INFINITY ? null : hours);
            if (hours < 0 && numbers.read(row, "initial_mw").orElse(0.0) != 0) {
                row.error("initial_mw", "is an output, but a negative initial_h says that the unit is off");
            }
        });
        return edited.build();
    }
}
