package io.tacit.agents;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs one epoch's rounds for a host's agents, on one thread or several, with the same bits either way. */
final class Rounds {
    static final int TRACE_SAMPLES = 10;

    private static final int TRACED_AGENTS = 24;
    /** Agents times rows that a thread must have to be worth its share of the barrier. */
    private static final int WORK_PER_THREAD = 75_000;

    private final Agent[] agents;
    private final int[] numbers;
    private final Fleet.EpochOrder order;
    private final Peers peers;
    private final BooleanSupplier stop;
    /** By agent number; null for an agent that nobody here hears. */
    private final @Nullable LastBroadcast[] broadcasts;

    private final boolean[] heardElsewhere;
    private final boolean alone;
    private final Peers.Listener listener = this::hearFromElsewhere;
    private int roundOfPeers;

    final BitSet[] spoke;
    final double[][] trace;

    /** {@code numbers} gives each agent's number in the graph. */
    Rounds(Agent[] agents, int[] numbers, Graph graph, Fleet.EpochOrder order, Peers peers, BooleanSupplier stop) {
        this.agents = agents;
        this.numbers = numbers;
        this.order = order;
        this.peers = peers;
        this.stop = stop;
        alone = agents.length
                == (order.awake() == null
                        ? graph.agents()
                        : order.awake().agents().cardinality());
        broadcasts = new LastBroadcast[graph.agents()];
        heardElsewhere = new boolean[agents.length];
        spoke = new BitSet[agents.length];
        trace = new double[agents.length][];
        int traceEvery = traceEvery(graph.agents());
        for (int i = 0; i < agents.length; i++) {
            broadcasts[numbers[i]] = agents[i].sent;
            spoke[i] = new BitSet(order.rounds());
            trace[i] = new double[numbers[i] % traceEvery == 0 ? TRACE_SAMPLES : 0];
        }
        for (int i = 0; i < agents.length; i++) {
            connect(i, graph);
        }
    }

    /** An agent whose number is a multiple of this keeps a trace. */
    static int traceEvery(int agents) {
        return (agents + TRACED_AGENTS - 1) / TRACED_AGENTS;
    }

    /** The round after which a sample is taken. */
    static int roundOfSample(int sample, int rounds) {
        return (int) ((long) sample * rounds / TRACE_SAMPLES);
    }

    private void connect(int i, Graph graph) {
        int[] neighbours = graph.neighboursOf(numbers[i]);
        LastBroadcast[] heard = new LastBroadcast[neighbours.length];
        for (int link = 0; link < heard.length; link++) {
            LastBroadcast sent = broadcasts[neighbours[link]];
            heard[link] = sent != null
                    ? sent
                    : new LastBroadcast(agents[i].sent.times, neighbours[link], order.multipliers());
            broadcasts[neighbours[link]] = heard[link];
            heardElsewhere[i] |= !alone && Arrays.binarySearch(numbers, neighbours[link]) < 0;
        }
        agents[i].connect(heard, graph.weightsOf(numbers[i]));
    }

    void run(int mostThreads) {
        long work = (long) agents.length * (order.rows().size() + 10);
        int threads = alone ? (int) Math.max(1, Math.min(mostThreads, work / WORK_PER_THREAD)) : 1;
        if (threads == 1) {
            runShare(0, agents.length, null);
            return;
        }
        Phaser barrier = new Phaser(threads);
        CompletableFuture<?>[] shares = new CompletableFuture<?>[threads];
        for (int thread = 0; thread < threads; thread++) {
            int from = (int) ((long) agents.length * thread / threads);
            int to = (int) ((long) agents.length * (thread + 1) / threads);
            shares[thread] = CompletableFuture.runAsync(
                    () -> runOrRelease(from, to, barrier), task -> new Thread(task, "tacit-rounds").start());
        }
        CompletableFuture.allOf(shares).join();
        if (barrier.isTerminated()) {
            throw new CancellationException();
        }
    }

    private void runOrRelease(int from, int to, Phaser barrier) {
        try {
            runShare(from, to, barrier);
        } catch (CancellationException stopped) {
            barrier.forceTermination();
        } catch (RuntimeException | Error failure) {
            barrier.forceTermination();
            throw failure;
        }
    }

    private void runShare(int from, int to, @Nullable Phaser barrier) {
        double threshold = order.threshold();
        int sample = 0;
        for (int round = 0; round < order.rounds(); round++) {
            if (round % 32 == 31 && stop.getAsBoolean()) {
                throw new CancellationException();
            }
            round(round, threshold, from, to);
            threshold *= order.decay();
            for (; sample < TRACE_SAMPLES && roundOfSample(sample, order.rounds()) == round; sample++) {
                takeSample(sample, from, to);
            }
            if (barrier == null) {
                roundOfPeers = round;
                peers.receive(round, listener);
            } else if (barrier.arriveAndAwaitAdvance() < 0) {
                return;
            }
        }
    }

    /** Each agent ends the last round and takes its turn in this one, so its state is fetched from memory once. */
    private void round(int round, double threshold, int from, int to) {
        for (int i = from; i < to; i++) {
            agents[i].listenToNews(round - 1);
            if (agents[i].speak(round, threshold)) {
                spoke[i].set(round);
                if (heardElsewhere[i]) {
                    peers.send(round, numbers[i], agents[i].lambda);
                }
            }
        }
    }

    private void takeSample(int sample, int from, int to) {
        for (int i = from; i < to; i++) {
            if (trace[i].length > 0) {
                trace[i][sample] = agents[i].prices[0];
            }
        }
    }

    private void hearFromElsewhere(int agent, double[] multipliers) {
        Objects.requireNonNull(broadcasts[agent], "a broadcast came from an agent that is nobody's neighbour")
                .say(roundOfPeers, multipliers);
    }
}
