package io.tacit.formats.draft;

import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.grid.Commitment;
import io.tacit.grid.Generator;
import java.util.List;

/** What a unit's start costs, minimum times and start and stop limits cannot mean. */
public final class CommitmentChecks {
    private static final double ROUNDING_MW = 1e-9;

    private CommitmentChecks() {}

    /** For a file whose dispatch does not depend on these figures, so that bad ones are no reason to refuse it. */
    public static Generator withIfSound(Generator unit, Commitment commitment, Place place) {
        Generator committed = unit.toBuilder().commitment(commitment).build();
        List<String> problems = problems(committed);
        problems.forEach(problem -> place.warn(problem + "; the unit's start costs and minimum times were left out"));
        return problems.isEmpty() ? committed : unit;
    }

    static List<String> problems(Generator unit) {
        Commitment commitment = unit.commitment();
        if (commitment.equals(Commitment.NONE)) {
            return List.of();
        }
        ElementFaults problems = new ElementFaults();
        requireStartCosts(commitment.startCosts(), problems);
        problems.requireAmount(commitment.stopCost(), "the stop cost");
        problems.requireAmount(commitment.minUpHours(), "the minimum time on");
        problems.requireAmount(commitment.minDownHours(), "the minimum time off");
        requireReachesMinimum(commitment.startMw(), "start", unit, problems);
        requireReachesMinimum(commitment.stopMw(), "stop", unit, problems);
        Double hours = commitment.initialHours();
        if (hours != null) {
            problems.require(
                    hours != 0 && Double.isFinite(hours),
                    "the initial hours",
                    "finite, and positive for on or negative for off",
                    hours);
        }
        return problems.list();
    }

    private static void requireStartCosts(List<Commitment.StartCost> costs, ElementFaults problems) {
        for (Commitment.StartCost start : costs) {
            problems.requireAmount(start.cost(), "a start cost");
            problems.requireAmount(start.hoursOff(), "the hours off of a start cost");
        }
        for (int k = 1; k < costs.size(); k++) {
            Commitment.StartCost warmer = costs.get(k - 1);
            Commitment.StartCost colder = costs.get(k);
            problems.require(
                    colder.hoursOff() > warmer.hoursOff() && colder.cost() >= warmer.cost(),
                    "start costs must be in order of rising hours off, and must not fall; see the one after "
                            + Texts.number(colder.hoursOff()) + " hours");
        }
    }

    private static void requireReachesMinimum(double limitMw, String change, Generator unit, ElementFaults problems) {
        problems.require(
                limitMw >= unit.minMw() - ROUNDING_MW && limitMw > Double.NEGATIVE_INFINITY,
                "the " + change + " limit (" + change + "_mw) of " + Texts.number(limitMw)
                        + " MW is below the minimum of " + Texts.number(unit.minMw()) + " MW, so the unit could never "
                        + change);
    }
}
