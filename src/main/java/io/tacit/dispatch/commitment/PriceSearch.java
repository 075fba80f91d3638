package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.dispatch.commitment.PlanMaster.Share;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Column generation: units answer prices with their best plans, and the master mixes the plans and sets new prices.
 * Every round gives a Lagrangian bound, which rises to that of each unit's convex hull.
 */
final class PriceSearch implements AutoCloseable {
    private static final int MOST_ROUNDS = 400;
    private static final int MOST_IDLE_SOLVES = 6;
    /** Idle plans are dropped once there are more than this for each shared row. */
    private static final int PLANS_PER_ROW = 5;
    /** Flows are looked at once the mixture is this near its bound. */
    private static final double ROUGH_GAP = 0.02;

    /**
     * No commitment within the present states costs less than {@code value}.
     *
     * @param losses by unit: its least at these prices, which is its part of the value; NaN if it is not planned
     */
    @SuppressWarnings("ArrayRecordComponent")
    record PriceBound(double value, SharedPrices prices, double[] losses) {}

    /**
     * When a search may end.
     *
     * @param tolerance the mixture's cost above its bound, relative to the cost
     * @param enough a cost that will do without a bound
     * @param cutoff a bound that makes the search pointless
     */
    record Goal(double tolerance, double enough, double cutoff) {
        static Goal within(double tolerance) {
            return new Goal(tolerance, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }

        Goal below(double ceiling) {
            return new Goal(tolerance, enough, ceiling);
        }
    }

    /** What it takes to come back to a solution. */
    @SuppressWarnings("ArrayRecordComponent")
    record Checkpoint(Forced[][] states, List<Share> shares, double[] centres) {}

    private final CommitmentModel model;
    private final SearchClock clock;
    private final boolean[] planned;
    private final PriceGuess guess;
    private final List<PriceBox> boxes = new ArrayList<>();
    private final Forced[][] states;
    private PlanMaster master;
    private SharedPrices prices;

    PriceSearch(CommitmentModel model, SearchClock clock) {
        this.model = model;
        this.clock = clock;
        states = model.states();
        planned = new boolean[states.length];
        for (int g = 0; g < planned.length; g++) {
            UnitRules rules = model.units[g];
            planned[g] = !rules.separable() || !rules.tiers.list().isEmpty();
        }
        guess = new PriceGuess(model);
        double[][] energy = new double[model.periods]
                [model.problem.periods().get(0).network().buses()];
        for (int t = 0; t < energy.length; t++) {
            Arrays.fill(
                    energy[t], guess.prices[t] * model.problem.periods().get(t).hours());
        }
        prices = new SharedPrices(
                energy,
                new double[model.problem.reserves().size()][model.periods],
                new double[model.problem.emissionLimits().size()][model.periods]);
        master = new PlanMaster(model, planned, guess, boxes);
    }

    /** Gives each unit a first plan, and returns whether all have one. */
    boolean begin() {
        return IntStream.range(0, planned.length).allMatch(g -> !planned[g] || narrow(g, states[g]));
    }

    PlanMaster master() {
        return master;
    }

    Forced[] states(int g) {
        return states[g].clone();
    }

    /** Holds a unit to these states from now on, unless it cannot follow them. Returns whether it can. */
    boolean narrow(int g, Forced[] narrower) {
        UnitPlan plan = UnitPlanner.best(new PricedUnit(model, g, prices), narrower);
        if (plan != null) {
            states[g] = narrower;
            master.add(g, plan);
        }
        return plan != null;
    }

    /** Without a dispatch: each unit is on wherever a plan in use is, as far as its rules let it. */
    boolean[][] roundedUp() {
        double[][] shares = master.sharesOn();
        boolean[][] on = new boolean[shares.length][];
        for (int g = 0; g < on.length; g++) {
            Forced[] raised = states(g);
            for (int t = 0; t < raised.length; t++) {
                raised[t] = raised[t] == Forced.FREE && shares[g][t] > 0 ? Forced.ON : raised[t];
            }
            PricedUnit unit = new PricedUnit(model, g, prices);
            UnitPlan plan = UnitPlanner.best(unit, raised);
            on[g] = Objects.requireNonNull(plan != null ? plan : UnitPlanner.best(unit, states[g]))
                    .on();
        }
        return on;
    }

    Checkpoint checkpoint() {
        return new Checkpoint(
                states.clone(),
                List.copyOf(master.shares()),
                boxes.stream().mapToDouble(PriceBox::centre).toArray());
    }

    void restore(Checkpoint checkpoint) {
        System.arraycopy(checkpoint.states(), 0, states, 0, states.length);
        Set<UnitPlan> present = Collections.newSetFromMap(new IdentityHashMap<>());
        master.shares().forEach(share -> present.add(share.plan));
        for (Share share : checkpoint.shares()) {
            if (!present.contains(share.plan)) {
                master.add(share.unit, share.plan);
            }
        }
        master.resetBoxes(checkpoint.centres());
    }

    private boolean allowed(Share share) {
        for (int t = 0; t < model.periods; t++) {
            if (states[share.unit][t] == (share.plan.on()[t] ? Forced.OFF : Forced.ON)) {
                return false;
            }
        }
        return true;
    }

    /** Runs until the mixture meets every limit and the goal. Returns whether it does, which needs feasible states. */
    boolean converge(Goal goal, Consumer<PriceBound> better) {
        master.remove(share -> !allowed(share));
        double best = Double.NEGATIVE_INFINITY;
        boolean scanned = false;
        for (int round = 0; round < MOST_ROUNDS && master.solve(clock); round++) {
            prices = master.prices();
            double cost = master.objective();
            if (cost <= goal.enough() && master.balanced()) {
                if (withinFlowLimits()) {
                    return true;
                }
                continue;
            }
            UnitPlan[] plans = new UnitPlan[planned.length];
            PriceBound bound = answer(plans);
            if (bound == null || bound.value() > goal.cutoff()) {
                return false;
            }
            double size = Math.max(Math.abs(cost), 1);
            boolean follow = bound.value() > best || cost - bound.value() <= goal.tolerance() * size;
            if (bound.value() > best) {
                best = bound.value();
                better.accept(bound);
            }
            boolean done = cost - best <= goal.tolerance() * size && master.balanced();
            if (done || (!scanned && cost - best <= ROUGH_GAP * size)) {
                scanned = withinFlowLimits();
                if (!scanned) {
                    continue;
                }
            }
            if (done || boxes.stream().anyMatch(PriceBox::diverged)) {
                return done;
            }
            if (follow) {
                master.followPrices();
            } else {
                master.narrowBoxes();
            }
            renew(plans, size);
        }
        return false;
    }

    /** If the mixture breaks a flow limit that the master lacks, the master is built again with it. */
    private boolean withinFlowLimits() {
        if (!model.flows.scan(master.mixture(), model.periods, model.periods).added()) {
            return true;
        }
        List<Share> shares = master.shares();
        master.close();
        master = new PlanMaster(model, planned, guess, boxes);
        shares.forEach(share -> master.add(share.unit, share.plan).weight = share.weight);
        return false;
    }

    /** Fills in each unit's best plan at the present prices. Null if time ran out. */
    private @Nullable PriceBound answer(UnitPlan[] plans) {
        double value = master.objective();
        double[] losses = new double[plans.length];
        Arrays.fill(losses, Double.NaN);
        for (int g = 0; g < plans.length; g++) {
            if (planned[g]) {
                UnitPlan plan = UnitPlanner.best(new PricedUnit(model, g, prices), states[g]);
                if (plan == null || clock.over()) {
                    return null;
                }
                plans[g] = plan;
                losses[g] = plan.loss();
                value += plan.loss() - master.lossToBeat(g);
            }
        }
        return new PriceBound(value, prices, losses);
    }

    private void renew(UnitPlan[] plans, double size) {
        if (master.shares().size() > PLANS_PER_ROW * boxes.size()) {
            master.remove(share -> share.idle > MOST_IDLE_SOLVES && !share.used());
        }
        for (int g = 0; g < plans.length; g++) {
            if (planned[g] && plans[g].loss() < master.lossToBeat(g) - 1e-11 * size) {
                master.add(g, plans[g]);
            }
        }
    }

    @Override
    public void close() {
        master.close();
    }
}
