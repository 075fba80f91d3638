package io.tacit.agents;

import java.util.Arrays;
import java.util.BitSet;

/** The coordinator's part in the rounds: it orders an epoch among those awake, restarts them, and checks the gap. */
final class Epochs<C extends Constraint> {
    /** The rounds' budget: in rounds, and in the pairs of agent and row that they update. */
    private static final int MOST_ROUNDS = 100_000;

    private static final double MOST_WORK = 4e8;

    /** An agent's own step costs about as much as this many rows, for each of its quantities. */
    private static final int ROWS_PER_STEP = 10;

    /** A multiplier below this share of an epoch's movement is only the agents' jitter above 0. */
    private static final double JITTER = 0.01;

    /** Below this gap, a row is treated as an equality while its multiplier is so many of its swings inside its range. */
    private static final double WHITENING_GAP = 0.15;

    private static final double TIGHT_SWINGS = 8;

    /** What an agent that did not move counts for in mixing the rows. */
    private static final double SHARE_AT_LIMIT = 0.2;

    /** Of a quantity: less of a change is the rounding of an average. */
    private static final double UNMOVED = 1e-11;

    private final Transcript fleet;
    private final Graph links;
    private final WorkingSet<C> rows;
    private final Coordinator.Settings settings;
    private final Tuning tuning;
    private final Sleep sleep;
    private final FeasibilityPhase feasibility;

    /** Where the agents stand, and where they stood before the last epoch. */
    private double[][] quantities = {};

    private double[][] earlier = {};
    private BitSet awake;
    private Graph graph;
    private boolean announced;
    private double threshold;

    /** The relative gap, and the part of it that the agents would gain by moving. */
    private double gap = 1;

    private double regret = 1;
    private double workLeft = MOST_WORK;
    private int roundsLeft = MOST_ROUNDS;

    Epochs(Transcript fleet, Graph links, WorkingSet<C> rows, Coordinator.Settings settings, Tuning tuning) {
        this.fleet = fleet;
        this.links = links;
        this.rows = rows;
        this.settings = settings;
        this.tuning = tuning;
        sleep = new Sleep(rows.prices(rows.multipliers()), tuning.priceScale(), tuning.firstSwing());
        feasibility = new FeasibilityPhase(tuning, settings.gapTolerance());
        awake = Vectors.all(links.agents());
        graph = links;
    }

    /** Runs an epoch from where the agents stand, unless that is already the answer. */
    Coordinator.Verdict next(double[][] start) {
        quantities = start;
        if (!announced) {
            announced = true;
            // A cold start is far from the answer, and its overloads say little about which limits will bind.
            Coordinator.Verdict verdict = review((!tuning.warm() && fleet.rounds() == 0) || rowsAdded());
            if (verdict != Coordinator.Verdict.UNFINISHED) {
                return verdict;
            }
        }
        return feasibility.running() ? feasibilityEpoch() : usualEpoch();
    }

    private Coordinator.Verdict usualEpoch() {
        chooseAgents();
        rows.restartAt(runRounds(rows.multipliers(), tuning));
        rows.dropIdle(rows.residuals(quantities), JITTER * tuning.movement());
        Coordinator.Verdict verdict = review(rowsAdded());
        tuning.adapt(gap);
        feasibility.startIfDue(fleet.rounds(), gap, regret, rows.multipliers());
        return verdict;
    }

    /** The working set's own multipliers stay as they are, and the new point is judged at those. */
    private Coordinator.Verdict feasibilityEpoch() {
        double[] reached = runRounds(rows.withinRange(feasibility.multipliers(rows.size())), feasibility.tuning());
        feasibility.restartAt(reached);
        Coordinator.Verdict verdict = review(rowsAdded());
        feasibility.judge(fleet.rounds(), regret);
        return verdict;
    }

    private boolean rowsAdded() {
        boolean split = rows.split(quantities);
        if (split) {
            feasibility.end();
        }
        return rows.addViolated(quantities) > 0 || split;
    }

    /** With too few agents awake the rows may have no solution, and their multipliers would run away. */
    private void chooseAgents() {
        BitSet chosen = sleep.atLeast(rows.size() / rows.stages() / 2 + 2);
        if (!settings.scheme().rewire()) {
            chosen = links.joining(chosen);
        }
        if (!chosen.equals(awake)) {
            awake = chosen;
            graph = settings.scheme().rewire() ? Graph.expander(links.agents(), awake) : links.among(awake);
        }
    }

    /** Runs an epoch from some multipliers, and returns the mean of the agents' averages. */
    private double[] runRounds(double[] start, Tuning steps) {
        int[] numbers = awake.stream().toArray();
        sleep.wake(awake);
        double swings = gap < WHITENING_GAP ? TIGHT_SWINGS : Double.POSITIVE_INFINITY;
        EpochRows mixed = new EpochRows(rows, row -> rows.tight(row, swings), numbers, stage -> shares(numbers, stage));
        int length = steps.epochLength(fleet.rounds());
        threshold = settings.periodic() ? 0 : steps.threshold(fleet.rounds());
        Fleet.EpochOrder order = new Fleet.EpochOrder(
                mixed.scaledRows(),
                mixed.multipliers(start),
                Vectors.scaled(1.0 / numbers.length, mixed.residuals(rows.residuals(quantities))),
                new double[rows.size()],
                steps.sigma(),
                steps.beta(graph),
                settings.periodic() ? -1 : threshold,
                Tuning.decay(length),
                length,
                graph.equals(links) ? null : new Fleet.Awake(awake, graph));
        Fleet.EpochReport report = fleet.runEpoch(order, sleep.prices()[0]);
        roundsLeft -= length;
        workLeft -= (double) length
                * numbers.length
                * (rows.size() * rows.perStage() + ROWS_PER_STEP * rows.quantityCount());
        earlier = quantities;
        quantities = report.quantities();
        steps.observe(order, report, numbers);
        double[] mean = new double[rows.size()];
        for (int agent : numbers) {
            Vectors.add(mean, 1.0 / numbers.length, report.multipliers()[agent]);
        }
        return mixed.unmixed(mean);
    }

    /** What each of some agents counts for in mixing a stage's rows. */
    private double[] shares(int[] numbers, int stage) {
        double[] shares = new double[numbers.length];
        Arrays.fill(shares, earlier.length == 0 || stage == rows.stages() ? 1 : SHARE_AT_LIMIT);
        for (int k = stage * rows.perStage(); k < Math.min((stage + 1) * rows.perStage(), earlier.length); k++) {
            for (int i = 0; i < numbers.length; i++) {
                double now = quantities[k][numbers[i]];
                shares[i] = Math.abs(now - earlier[k][numbers[i]]) > UNMOVED * Math.abs(now) ? 1 : shares[i];
            }
        }
        return shares;
    }

    /** Announces the multipliers, and judges the agents' points by what they answer. */
    private Coordinator.Verdict review(boolean rowsMissing) {
        double[] residuals = rows.residuals(quantities);
        BitSet asked = sleep.moveTo(rows.prices(rows.multipliers()));
        double[] ray = rows.suspectRay(residuals);
        BitSet everybody = Vectors.all(links.agents());
        Fleet.Census census = announce(ray.length > 0 ? everybody : asked, ray, residuals);
        if (rows.provesInfeasible(ray, census.leastAlongRay())) {
            return Coordinator.Verdict.INFEASIBLE;
        }
        boolean met = !rowsMissing && rows.worstExcess(residuals) <= 1;
        if (met && gap <= settings.gapTolerance() && rows.quantityCount() > 1 && !asked.equals(everybody)) {
            // With several prices a sleeper's range is only a guide, so each has the last word.
            announce(everybody, new double[0], residuals);
        }
        return met && gap <= settings.gapTolerance() ? Coordinator.Verdict.SOLVED : Coordinator.Verdict.UNFINISHED;
    }

    private Fleet.Census announce(BitSet asked, double[] ray, double[] residuals) {
        double[][] none = {};
        Fleet.Census census = fleet.announce(new Fleet.Announcement(
                asked,
                sleep.prices(),
                settings.scheme().sleep() ? sleep.swings() : none,
                ray.length > 0 ? rows.prices(ray) : none));
        sleep.record(asked, census.asleep());
        gap = rows.relativeGap(census.cost().value(), census.regret().value(), residuals);
        regret = Math.abs(census.regret().value())
                / Math.max(Math.abs(census.cost().value()), 1);
        return census;
    }

    /** For closing steps, which may move any agent. */
    void wakeAll() {
        sleep.wake(Vectors.all(links.agents()));
        feasibility.end();
        announced = false;
    }

    boolean budgetIsUsed() {
        return workLeft <= 0 || roundsLeft <= 0;
    }

    void renewBudget() {
        workLeft = MOST_WORK;
        roundsLeft = MOST_ROUNDS;
    }

    double[][] quantities() {
        return quantities;
    }

    double gap() {
        return gap;
    }

    double movement() {
        return tuning.movement();
    }

    /** Of the last epoch, as is {@link #awake}. */
    double threshold() {
        return threshold;
    }

    BitSet awake() {
        return awake;
    }
}
