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
    private final BooleanSupplier stop;
    private final List<BitSet> spoke = new ArrayList<>();
    private final List<Integer> sampledRounds = new ArrayList<>();
    private final SortedMap<Integer, List<Double>> traces = new TreeMap<>();
    private int quantityCount;
    private int newestRow = -1;
    private int rounds;
    private int closingSteps;
    private long broadcasts;
    private long messagesPerAgent;
    private long bytes;

    Transcript(Fleet fleet, int agents, BooleanSupplier stop) {
        this.stop = stop;
        this.fleet = fleet;
        this.agents = agents;
        for (int agent = 0; agent < agents; agent++) {
            spoke.add(new BitSet());
        }
    }

    @Override
    public Introduction introduce() {
        Introduction introduction = fleet.introduce();
        quantityCount = introduction.quantities().length;
        count(2, responseNumbers() + 2);
        return introduction;
    }

    @Override
    public EpochReport runEpoch(EpochOrder order) {
        int rows = order.rows().size();
        long newRows =
                order.rows().stream().filter(row -> row.serial() > newestRow).count();
        newestRow = Math.max(
                newestRow,
                order.rows().stream().mapToInt(ScaledRow::serial).max().orElse(-1));
        count(1, newRows * (quantityCount + 2) + 4L * rows + 5);
        EpochReport report = fleet.runEpoch(order);
        count(1, quantityCount + rows + 4L + (order.rounds() + 63) / 64);
        if (!Arrays.stream(report.movement()).allMatch(Double::isFinite)) {
            throw new CancellationException("the rounds diverged");
        }
        for (int agent = 0; agent < agents; agent++) {
            BitSet inEpoch = report.spoke()[agent];
            for (int round = inEpoch.nextSetBit(0); round >= 0; round = inEpoch.nextSetBit(round + 1)) {
                spoke.get(agent).set(rounds + round);
            }
            broadcasts += inEpoch.cardinality();
            bytes += (long) WORD * ((rows + 1L) * inEpoch.cardinality() + report.trace()[agent].length);
            for (double price : report.trace()[agent]) {
                traces.computeIfAbsent(agent, traced -> new ArrayList<>()).add(price);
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
        count(2, 2L * quantityCount + 1 + probe.steps().length * (1 + responseNumbers()));
        return fleet.respond(probe);
    }

    @Override
    public Adopted adopt(Adoption adoption) {
        startClosingStep();
        count(2, 2L * quantityCount + 5 + responseNumbers());
        return fleet.adopt(adoption);
    }

    /** The word to stop, with the agent's final prices. */
    void dismiss() {
        count(1, quantityCount);
    }

    private void startClosingStep() {
        if (stop.getAsBoolean()) {
            throw new CancellationException();
        }
        closingSteps++;
    }

    private long responseNumbers() {
        return quantityCount * (quantityCount + 1L);
    }

    private void count(int messages, long numbers) {
        messagesPerAgent += messages;
        bytes += WORD * (messages + numbers) * agents;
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

    /** To and from all agents together; every agent has the same share. */
    public long coordinationMessages() {
        return messagesPerAgent * agents;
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
