package io.tacit.agents;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The coordinator's part in the rounds: it orders an epoch among those awake, restarts them, and checks the gap. */
final class Epochs<C extends Constraint> {
    /** The rounds' budget, in rounds and in the pairs of agent and row that they update. */
    private static final int MOST_ROUNDS = 200000;

    private static final double MOST_WORK = 1e9;

    /** An agent's own step costs about as much as this many rows, in each stage. */
    private static final int ROWS_PER_STEP = 10;

    /** A multiplier below this share of an epoch's movement is only the agents' jitter above 0. */
    private static final double JITTER = 0.01;

    /** A row is treated as an equality while its multiplier is this many of its own swings inside its range. */
    private static final double TIGHT_SWINGS = 8;

    /** What an agent that did not move counts for in mixing the rows. */
    private static final double SHARE_AT_LIMIT = 0.2;

    private final Transcript fleet;
    private final Graph links;
    private final WorkingSet<C> rows;
    private final Coordinator.Settings settings;
    private final Tuning tuning;
    private final Sleep sleep;
    private final BitSet still = new BitSet();
    private double[][] quantities = {};
    private BitSet awake;
    private Graph graph;
    private boolean announced;
    private double threshold;
    private double gap = 1;
    private double workLeft = MOST_WORK;
    private int roundsLeft = MOST_ROUNDS;

    Epochs(Transcript fleet, Graph links, WorkingSet<C> rows, Coordinator.Settings settings, Tuning tuning) {
        this.fleet = fleet;
        this.links = links;
        this.rows = rows;
        this.settings = settings;
        this.tuning = tuning;
        sleep = new Sleep(rows.prices(rows.multipliers()), tuning.priceScale(), tuning.firstSwing());
        awake = Vectors.all(links.agents());
        graph = links;
    }

    /** Runs an epoch from where the agents stand, unless that is already the answer. */
    Coordinator.Verdict next(double[][] start) {
        quantities = start;
        if (!announced) {
            announced = true;
            Coordinator.Verdict verdict = review(!tuning.warm() || rows.addViolated(quantities) > 0);
            if (verdict != Coordinator.Verdict.UNFINISHED) {
                return verdict;
            }
        }
        chooseAgents();
        runRounds();
        double[] residuals = rows.residuals(quantities);
        rows.dropIdle(residuals, JITTER * tuning.movement());
        boolean split = rows.split(quantities);
        return review(rows.addViolated(quantities) > 0 || split);
    }

    private void chooseAgents() {
        BitSet chosen = sleep.atLeast((int) (0.5 * rows.size() / rows.stages() + 2));
        if (!settings.scheme().rewire()) {
            chosen = links.joining(chosen);
        }
        if (!chosen.equals(awake)) {
            awake = chosen;
            graph = settings.scheme().rewire() ? Graph.expander(links.agents(), awake) : links.among(awake);
        }
        sleep.wake(awake);
    }

    private void runRounds() {
        int[] numbers = awake.stream().toArray();
        double[] shares = new double[numbers.length];
        Arrays.setAll(shares, i -> still.get(numbers[i]) ? SHARE_AT_LIMIT : 1);
        boolean whiten = tuning.whitens(fleet.rounds()) && gap < 0.15;
        EpochRows mixed = new EpochRows(
                rows, row -> rows.tight(row, whiten ? TIGHT_SWINGS : Double.POSITIVE_INFINITY), numbers, shares);
        int length = tuning.epochLength(fleet.rounds(), numbers.length);
        threshold = settings.periodic() ? 0 : tuning.threshold(fleet.rounds());
        double[] start = mixed.multipliers(rows.multipliers());
        Fleet.EpochOrder order = new Fleet.EpochOrder(
                within(mixed.scaledRows(), start, tuning.reach()),
                start,
                Vectors.scaled(1.0 / numbers.length, mixed.residuals(rows.residuals(quantities))),
                new double[rows.size()],
                tuning.sigma(),
                tuning.beta(graph),
                settings.periodic() ? -1 : threshold,
                Tuning.decay(length),
                length,
                numbers.length == links.agents() && graph == links ? null : new Fleet.Awake(awake, graph));
        Fleet.EpochReport report = fleet.runEpoch(order, sleep.prices()[0]);
        roundsLeft -= length;
        workLeft -= (double) length
                * numbers.length
                * (rows.size() * rows.perStage() + ROWS_PER_STEP * rows.quantityCount());
        quantities = report.quantities();
        tuning.rebalance(order, report, numbers);
        double[] mean = new double[rows.size()];
        for (int agent : numbers) {
            Vectors.add(mean, 1.0 / numbers.length, report.multipliers()[agent]);
            still.set(agent, report.movement()[agent] == 0);
        }
        rows.restartAt(mixed.unmixed(mean));
    }

    /** Announces the multipliers, and judges the agents' points by what they answer. */
    private Coordinator.Verdict review(boolean rowsMissing) {
        double[] residuals = rows.residuals(quantities);
        BitSet asked = sleep.moveTo(
                rows.prices(rows.multipliers()),
                rows.prices(
                        Vectors.scaled(0.1 * tuning.sigma() * 100 / awake.cardinality(), rows.unblocked(residuals))));
        tuning.progress(gap);
        double[] ray = rows.suspectRay(residuals);
        BitSet everybody = Vectors.all(links.agents());
        Fleet.Census census = announce(ray.length > 0 ? everybody : asked, ray, residuals);
        if (rows.provesInfeasible(ray, census.leastAlongRay())) {
            return Coordinator.Verdict.INFEASIBLE;
        }
        boolean met = !rowsMissing && rows.worstExcess(residuals) <= 1;
        if (met && gap <= settings.gapTolerance() && rows.stages() > 1 && !asked.equals(everybody)) {
            // Over several stages a sleeper's range is only a guide, so each has the last word.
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
        return census;
    }

    /** For closing steps, which may move any agent. */
    void wakeAll() {
        sleep.wake(Vectors.all(links.agents()));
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

    private static List<Fleet.ScaledRow> within(List<Fleet.ScaledRow> given, double[] centre, double reach) {
        return IntStream.range(0, centre.length)
                .mapToObj(j -> {
                    Fleet.ScaledRow row = given.get(j);
                    return new Fleet.ScaledRow(
                            row.serial(),
                            row.weights(),
                            Math.max(row.floor(), centre[j] - reach),
                            Math.min(row.ceiling(), centre[j] + reach),
                            row.firstQuantity());
                })
                .toList();
    }
}
