package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.dispatch.commitment.PriceSearch.Goal;
import io.tacit.dispatch.commitment.PriceSearch.PriceBound;
import io.tacit.highs.HighsMip;
import io.tacit.highs.HighsMip.Ending;
import io.tacit.highs.HighsMip.Standing;
import io.tacit.highs.HighsStatus;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The steps from prices to a proof, each taken only while the gap is open. */
final class CommitmentSearch {
    /** For dispatching the last commitment found, when time has run out and there is no other. */
    private static final double GRACE_SECONDS = 10;
    /** The share of the gap by which the bound from prices may fall short of its best. */
    private static final double BOUND_SHARE = 0.05;

    private static final double LEAST_TOLERANCE = 1e-6;
    /** Counted, not timed, so that the answer is the same each time. */
    private static final int MOST_NEARBY_NODES = 100;
    /** The share of the gap that branching may leave. The rest is for what tangents miss. */
    private static final double BRANCHING_SHARE = 0.9;

    private final CommitmentModel model;
    private final SearchClock clock;
    private final Incumbent incumbent;
    private @Nullable PriceBound priceBound;
    private double @Nullable [][] sharesOn;
    private double @Nullable [] lastAppraised;

    CommitmentSearch(CommitmentModel model, SearchClock clock, Incumbent incumbent) {
        this.model = model;
        this.clock = clock;
        this.incumbent = incumbent;
    }

    /** No column's cost falls without limit, so no program here is unbounded. */
    static boolean infeasible(Ending ending) {
        return ending.status() == HighsStatus.INFEASIBLE || ending.status() == HighsStatus.INFEASIBLE_OR_UNBOUNDED;
    }

    private boolean finished() {
        return incumbent.closed() || clock.over();
    }

    /** Returns how the last branching ended, if there was any. */
    Ending run() {
        price();
        improve();
        return prove();
    }

    /** A bound from prices, and a first commitment from the plans that they drew. */
    private void price() {
        try (PriceSearch search = new PriceSearch(model, clock)) {
            if (!search.begin()) {
                return;
            }
            Operation dived = null;
            if (search.converge(Goal.within(Math.max(BOUND_SHARE * model.gap, LEAST_TOLERANCE)), this::keep)) {
                sharesOn = search.master().sharesOn();
                dived = new PlanDive(search, model.gap).run();
            }
            if (dived != null) {
                if (Arrays.stream(model.units).allMatch(PricedUnit::exact)) {
                    incumbent.offer(dived, model.appraise(dived).cost());
                }
                dispatch(dived);
            }
            if (incumbent.best() == null && !clock.stop.getAsBoolean()) {
                Operation rounded = new Operation(model.problem, model.periods);
                System.arraycopy(search.roundedUp(), 0, rounded.on, 0, rounded.on.length);
                dispatch(rounded);
            }
        }
    }

    private void dispatch(Operation found) {
        boolean lastChance = incumbent.best() == null && clock.remaining() < GRACE_SECONDS;
        FixedDispatch.run(model, found, incumbent, lastChance ? new SearchClock(GRACE_SECONDS, clock.stop) : clock);
    }

    private void keep(PriceBound bound) {
        priceBound = bound;
        incumbent.prove(bound.value());
    }

    /** Searches the states on which the mixture of plans and the best commitment do not agree. */
    private void improve() {
        if (sharesOn == null || finished()) {
            return;
        }
        Operation best = incumbent.best();
        Forced[][] states = model.states();
        for (int g = 0; g < states.length; g++) {
            for (int t = 0; t < model.periods; t++) {
                boolean on = best == null ? sharesOn[g][t] > 0.5 : best.on[g][t];
                if (Math.abs(sharesOn[g][t] - (on ? 1 : 0)) < PlanDive.WHOLE) {
                    states[g][t] = on ? Forced.ON : Forced.OFF;
                }
            }
        }
        HighsMip program = new HighsMip();
        program.option("mip_max_nodes", MOST_NEARBY_NODES);
        solve(program, states, model.gap / 4, Double.NEGATIVE_INFINITY);
    }

    /** Branches on every state that prices cannot decide, and again whenever the answer shows the model to be loose. */
    Ending prove() {
        Ending ending = new Ending(HighsStatus.STOPPED, Standing.NOTHING, "");
        StateFixing fixing = priceBound == null || finished() ? null : new StateFixing(model, priceBound, clock);
        double gap = BRANCHING_SHARE * model.gap;
        while (!finished()) {
            double ceiling = incumbent.cost();
            int revision = model.revision();
            ending = solve(new HighsMip(), fixing == null ? model.states() : fixing.below(ceiling), gap, ceiling);
            if (ending.status() != HighsStatus.OPTIMAL) {
                break;
            }
            if (model.revision() == revision) {
                if (gap == 0) {
                    break;
                }
                gap = gap > 1e-9 ? gap / 4 : 0;
            }
        }
        return ending;
    }

    /** {@code ceiling} is a bound on every commitment that the states leave out. */
    private Ending solve(HighsMip program, Forced[][] states, double gap, double ceiling) {
        Operation best = incumbent.best();
        if (best != null) {
            model.flows.anticipate(best);
        }
        Formulation formulation = new Formulation(model, program, ProgramScope.whole(model), states);
        if (best != null) {
            formulation.suggest(program, best.on);
        }
        program.option("mip_rel_gap", gap);
        Ending ending = program.solve(clock.remaining(), clock.stop, standing -> {
            take(formulation, standing, ceiling);
            return incumbent.closed();
        });
        take(formulation, ending.standing(), ceiling);
        double[] values = ending.standing().values();
        if (values != null) {
            dispatch(formulation.read(values));
        }
        return ending;
    }

    @SuppressWarnings("ReferenceEquality")
    private void take(Formulation formulation, Standing standing, double ceiling) {
        incumbent.prove(Math.min(standing.bound(), ceiling));
        double[] values = standing.values();
        if (values != null && values != lastAppraised && standing.objective() < incumbent.cost()) {
            lastAppraised = values;
            Operation found = formulation.read(values);
            incumbent.offer(found, model.appraise(found).cost());
        }
    }
}
