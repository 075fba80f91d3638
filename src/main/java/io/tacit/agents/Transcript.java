package io.tacit.agents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Passes the coordinator's messages on, and counts them and every broadcast. */
public final class Transcript implements Fleet {
    /** Bytes of a number, and of a message's heading: its sender and round. */
    private static final int WORD = 8;

    private final Fleet fleet;
    private final int agents;
    private final BitSet everybody;
    private final BooleanSupplier stop;
    private final List<BitSet> spoke = new ArrayList<>();
    private final List<Integer> sampledRounds = new ArrayList<>();
    private final SortedMap<Integer, List<Double>> traces = new TreeMap<>();
    private final long[] messages;
    private final BitSet asleep = new BitSet();

    /** Each agent's last answer to trial prices, and whether that was at its limits. Nobody repeats such an answer. */
    private double[][] expected = {};

    private BitSet atLimits = new BitSet();

    /** The agents that have given that same answer since they last moved. */
    private BitSet resting = new BitSet();

    private int quantityCount;
    private int stages = 1;
    private int rounds;
    private int closingSteps;
    private long broadcasts;
    private long coordinationMessages;
    private long bytes;

    Transcript(Fleet fleet, int agents, BooleanSupplier stop) {
        this.stop = stop;
        this.fleet = fleet;
        this.agents = agents;
        everybody = Vectors.all(agents);
        messages = new long[agents];
        for (int agent = 0; agent < agents; agent++) {
            spoke.add(new BitSet());
        }
    }

    @Override
    public Introduction introduce() {
        Introduction introduction = fleet.introduce();
        quantityCount = introduction.quantities().length;
        stages = introduction.stages();
        expected = introduction.quantities();
        count(everybody, 0);
        count(everybody, quantityCount + introduction.gram().length + 2L);
        return introduction;
    }

    /** A sleeper that sleeps on has nothing to say, unless it is asked about a ray. */
    @Override
    public Census announce(Announcement announcement) {
        count(
                announcement.asked(),
                quantityCount + (long) announcement.swings().length + announcement.rayPrices().length);
        Census census = fleet.announce(announcement);
        BitSet answering = (BitSet) announcement.asked().clone();
        if (announcement.rayPrices().length == 0) {
            BitSet silent = (BitSet) asleep.clone();
            silent.and(census.asleep());
            answering.andNot(silent);
        }
        count(answering, 3);
        asleep.andNot(announcement.asked());
        asleep.or(census.asleep());
        return census;
    }

    @Override
    public EpochReport runEpoch(EpochOrder order) {
        return runEpoch(order, new double[agents]);
    }

    /** {@code firstPrices} stand in the traces of the agents that sleep. */
    EpochReport runEpoch(EpochOrder order, double[] firstPrices) {
        int rows = order.rows().size();
        BitSet awake = order.awake() == null ? everybody : order.awake().agents();
        long weights =
                order.rows().stream().mapToLong(row -> row.weights().length).sum();
        count(awake, weights + 4L * rows + 5);
        bytes += order.awake() == null
                ? 0
                : 2L * WORD * order.awake().graph().edges().size();
        asleep.andNot(awake);
        resting = new BitSet();
        EpochReport report = fleet.runEpoch(order);
        expected = report.quantities();
        count(awake, quantityCount + rows + 1L + (order.rounds() + 63) / 64);
        if (!Arrays.stream(report.movement()).allMatch(Double::isFinite)) {
            throw new CancellationException("the rounds diverged");
        }
        for (int agent = awake.nextSetBit(0); agent >= 0; agent = awake.nextSetBit(agent + 1)) {
            BitSet inEpoch = report.spoke()[agent];
            for (int round = inEpoch.nextSetBit(0); round >= 0; round = inEpoch.nextSetBit(round + 1)) {
                spoke.get(agent).set(rounds + round);
            }
            broadcasts += inEpoch.cardinality();
            bytes += (long) WORD * ((rows + 1L) * inEpoch.cardinality() + report.trace()[agent].length);
        }
        for (int agent = 0; agent < agents; agent += Rounds.traceEvery(agents)) {
            List<Double> trace = traces.computeIfAbsent(agent, traced -> new ArrayList<>());
            double[] samples = report.trace()[agent];
            for (int sample = 0; sample < Rounds.TRACE_SAMPLES; sample++) {
                trace.add(samples.length > 0 ? samples[sample] : firstPrices[agent]);
            }
        }
        for (int sample = 0; sample < Rounds.TRACE_SAMPLES; sample++) {
            sampledRounds.add(rounds + Rounds.roundOfSample(sample, order.rounds()));
        }
        rounds += order.rounds();
        return report;
    }

    @Override
    public Responses respond(Probe probe) {
        startClosingStep();
        count(everybody, 2L * quantityCount + 1 + probe.steps().length);
        Responses responses = fleet.respond(probe);
        countAnswers(responses, unexpected(responses), 0);
        return responses;
    }

    @Override
    public Adopted adopt(Adoption adoption) {
        startClosingStep();
        boolean ray = Arrays.stream(adoption.rayPrices()).anyMatch(prices -> Vectors.dot(prices, prices) > 0);
        count(everybody, (ray ? 2L : 1L) * quantityCount + 2);
        Adopted adopted = fleet.adopt(adoption);
        BitSet answering = unexpected(adopted.next());
        // An agent that moves has a new cost to report, so only one that stood at its limits before can be silent.
        BitSet moved = (BitSet) everybody.clone();
        moved.andNot(resting);
        answering.or(moved);
        resting = (BitSet) atLimits.clone();
        countAnswers(adopted.next(), ray ? everybody : answering, 3);
        return adopted;
    }

    @Override
    public double[][] plans() {
        double[][] plans = fleet.plans();
        for (int agent = 0; agent < plans.length; agent++) {
            if (plans[agent].length > 0) {
                BitSet one = new BitSet();
                one.set(agent);
                count(one, plans[agent].length);
            }
        }
        return plans;
    }

    /** The word to stop, with the agent's final prices. */
    void dismiss() {
        count(everybody, quantityCount);
    }

    private void startClosingStep() {
        if (stop.getAsBoolean()) {
            throw new CancellationException();
        }
        asleep.clear();
        closingSteps++;
    }

    /** The agents whose answer is not, at every step, the quantities last heard from them with no sensitivity. */
    private BitSet unexpected(Responses responses) {
        BitSet differing = new BitSet();
        BitSet sensitive = new BitSet();
        for (int step = 0; step < responses.quantities().length; step++) {
            for (int k = 0; k < quantityCount; k++) {
                mark(differing, responses.quantities()[step][k], expected[k]);
            }
            for (double[] pair : responses.sensitivities()[step]) {
                mark(sensitive, pair, new double[agents]);
            }
        }
        for (int agent = 0; agent < responses.staged().length; agent++) {
            if (responses.staged()[agent].values().length > 0) {
                sensitive.set(agent);
            }
        }
        expected = responses.quantities()[0];
        differing.or(sensitive);
        resting.andNot(differing);
        atLimits = (BitSet) everybody.clone();
        atLimits.andNot(sensitive);
        return differing;
    }

    private static void mark(BitSet differing, double[] values, double[] others) {
        for (int agent = 0; agent < values.length; agent++) {
            if (values[agent] != others[agent]) {
                differing.set(agent);
            }
        }
    }

    private void countAnswers(Responses responses, BitSet answering, int furtherNumbers) {
        long each = (long) responses.quantities().length * quantityCount * (stages == 1 ? quantityCount + 1 : 1);
        count(answering, each + furtherNumbers);
        for (Sensitivity entries : responses.staged()) {
            bytes += WORD * (2L * entries.values().length + entries.linkStages().length);
        }
    }

    /** One message of so many numbers, to or from each of some agents. */
    private void count(BitSet concerned, long numbers) {
        for (int agent = concerned.nextSetBit(0); agent >= 0; agent = concerned.nextSetBit(agent + 1)) {
            messages[agent]++;
        }
        coordinationMessages += concerned.cardinality();
        bytes += WORD * (1 + numbers) * concerned.cardinality();
    }

    /** In finished epochs; one that is cut short is never reported. */
    public int rounds() {
        return rounds;
    }

    int closingSteps() {
        return closingSteps;
    }

    public long broadcastCount() {
        return broadcasts;
    }

    /** To and from all agents together. */
    public long coordinationMessages() {
        return coordinationMessages;
    }

    /** To and from one agent. */
    public long coordinationMessages(int agent) {
        return messages[agent];
    }

    public long bytes() {
        return bytes;
    }

    public Broadcasts broadcasts() {
        return new Broadcasts(rounds, spoke);
    }

    public List<Integer> sampledRounds() {
        return List.copyOf(sampledRounds);
    }

    /** For some agents, the price of the first quantity in each of {@link #sampledRounds}. */
    public SortedMap<Integer, List<Double>> traces() {
        return Collections.unmodifiableSortedMap(traces);
    }
}
