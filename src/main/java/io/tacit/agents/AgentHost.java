package io.tacit.agents;

import io.tacit.Internal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Runs some or all of the agents in this process. In its messages agents are indexed by their position in this host.
 */
public final class AgentHost implements Fleet {
    private final Graph graph;
    private final int[] numbers;
    private final HostedAgent[] members;
    private final int quantityCount;
    private final int stages;
    private final Peers peers;
    private final BooleanSupplier stop;
    private final int threads;

    /**
     * A host of the agents that have the given {@code numbers} in the graph, in rising order.
     *
     * @param stop ends an epoch with a {@link CancellationException} when it turns true
     */
    public AgentHost(
            Graph graph,
            int[] numbers,
            List<? extends PriceTaker> problems,
            int quantityCount,
            Peers peers,
            BooleanSupplier stop,
            int threads) {
        this(graph, numbers, problems, quantityCount, 1, peers, stop, threads);
    }

    /** The same for problems whose quantities come in {@code stages}; with more than one, each is a {@link StagedProblem}. */
    @Internal
    public AgentHost(
            Graph graph,
            int[] numbers,
            List<? extends PriceTaker> problems,
            int quantityCount,
            int stages,
            Peers peers,
            BooleanSupplier stop,
            int threads) {
        this.graph = graph;
        this.stages = stages;
        this.numbers = numbers.clone();
        this.members = problems.stream()
                .map(local -> new HostedAgent(local, quantityCount, stages))
                .toArray(HostedAgent[]::new);
        this.quantityCount = quantityCount;
        this.peers = peers;
        this.stop = stop;
        this.threads = threads;
    }

    /** A host of every agent, which may use every core. */
    public static AgentHost ofAll(
            Graph graph, List<? extends PriceTaker> problems, int quantityCount, BooleanSupplier stop) {
        int[] all = IntStream.range(0, graph.agents()).toArray();
        return new AgentHost(
                graph,
                all,
                problems,
                quantityCount,
                Peers.NONE,
                stop,
                Runtime.getRuntime().availableProcessors());
    }

    @Override
    public Introduction introduce() {
        double[][] quantities = new double[quantityCount][members.length];
        double[][] gram = new double[quantityCount * quantityCount / stages][members.length];
        Total range = Total.ZERO;
        Total rangeTimesCost = Total.ZERO;
        int priced = 0;
        for (int i = 0; i < members.length; i++) {
            PriceTaker local = members[i].local;
            put(members[i].quantities, quantities, i);
            put(Vectors.scaled((double) stages / local.variables(), members[i].gram()), gram, i);
            if (!Double.isNaN(local.typicalCost())) {
                range = range.plus(local.range());
                rangeTimesCost = rangeTimesCost.plus(local.range() * local.typicalCost());
                priced++;
            }
        }
        return new Introduction(quantities, gram, range, rangeTimesCost, priced);
    }

    @Override
    public Census announce(Announcement announcement) {
        BitSet asleep = new BitSet();
        Total cost = Total.ZERO;
        Total regret = Total.ZERO;
        Total alongRay = Total.ZERO;
        for (int i = 0; i < members.length; i++) {
            cost = cost.plus(members[i].cost);
            if (announcement.asked().get(i)) {
                double[] prices = take(announcement.prices(), i);
                if (announcement.swings().length > 0 && members[i].settled(prices, take(announcement.swings(), i))) {
                    asleep.set(i);
                } else {
                    regret = regret.plus(members[i].regret(prices));
                }
                alongRay = alongRay.plus(members[i].leastAlong(take(announcement.rayPrices(), i)));
            }
        }
        return new Census(asleep, cost, regret, alongRay);
    }

    @Override
    public EpochReport runEpoch(EpochOrder order) {
        Awake some = order.awake();
        int[] awake = IntStream.range(0, members.length)
                .filter(i -> some == null || some.agents().get(numbers[i]))
                .toArray();
        Agent.Cone cone = new Agent.Cone(
                order.rows().stream().mapToDouble(ScaledRow::floor).toArray(),
                order.rows().stream().mapToDouble(ScaledRow::ceiling).toArray());
        AgentWeights.Pattern pattern = new AgentWeights.Pattern(order.rows(), quantityCount, stages);
        LastBroadcast.SendTimes times = new LastBroadcast.SendTimes(graph.agents());
        Agent[] agents = new Agent[awake.length];
        Arrays.setAll(
                agents,
                a -> members[awake[a]].startEpoch(
                        order,
                        pattern.of(awake[a]),
                        cone,
                        new LastBroadcast(times, numbers[awake[a]], order.multipliers())));
        Rounds rounds = new Rounds(
                agents,
                Arrays.stream(awake).map(i -> numbers[i]).toArray(),
                some == null ? graph : some.graph(),
                order,
                peers,
                stop);
        if (awake.length > 0) {
            rounds.run(threads);
        }
        EpochReport report = new EpochReport(
                new double[quantityCount][members.length],
                new double[members.length][],
                new double[members.length],
                new BitSet[members.length],
                new double[members.length][],
                Appraisal.ZERO);
        Arrays.fill(report.multipliers(), new double[0]);
        Arrays.fill(report.spoke(), new BitSet());
        Arrays.fill(report.trace(), new double[0]);
        for (int a = 0; a < awake.length; a++) {
            int i = awake[a];
            report.movement()[i] = members[i].endEpoch(agents[a], order.rounds());
            report.multipliers()[i] = Vectors.scaled(1.0 / order.rounds(), agents[a].sumOfLambda);
            report.spoke()[i] = rounds.spoke[a];
            report.trace()[i] = rounds.trace[a];
        }
        for (int i = 0; i < members.length; i++) {
            put(members[i].quantities, report.quantities(), i);
        }
        return report;
    }

    @Override
    public Responses respond(Probe probe) {
        int last = probe.steps().length - 1;
        Responses responses = new Responses(
                new double[last + 1][quantityCount][members.length],
                new double[last + 1][stages == 1 ? quantityCount * quantityCount : 0][members.length],
                new Sensitivity[stages == 1 ? 0 : members.length]);
        double[] prices = new double[quantityCount];
        double[] atLastStep = new double[quantityCount];
        for (int i = 0; i < members.length; i++) {
            respond(i, probe, last, prices);
            record(i, last, responses);
            if (stages > 1) {
                responses.staged()[i] = members[i].stagedSensitivity();
            }
            System.arraycopy(members[i].responseQuantities, 0, atLastStep, 0, quantityCount);
            boolean unmoved = false;
            for (int step = 0; step < last; step++) {
                if (!unmoved) {
                    respond(i, probe, step, prices);
                    // Responses are monotone: one that is the same at both ends is the same between them.
                    unmoved = Arrays.equals(atLastStep, members[i].responseQuantities);
                }
                record(i, step, responses);
            }
        }
        return responses;
    }

    @Override
    public Adopted adopt(Adoption adoption) {
        Appraisal appraisal = Appraisal.ZERO;
        for (int i = 0; i < members.length; i++) {
            double[] prices = take(adoption.prices(), i);
            members[i].respond(prices, adoption.window());
            members[i].adoptResponse();
            appraisal = members[i].appraise(appraisal, prices, take(adoption.rayPrices(), i));
        }
        return new Adopted(
                appraisal,
                respond(new Probe(adoption.prices(), adoption.prices(), new double[] {0}, adoption.nextWindow())));
    }

    private void respond(int i, Probe probe, int step, double[] prices) {
        for (int k = 0; k < quantityCount; k++) {
            prices[k] = probe.prices()[k][i] + probe.steps()[step] * probe.direction()[k][i];
        }
        members[i].respond(prices, probe.window());
    }

    private void record(int i, int step, Responses into) {
        put(members[i].responseQuantities, into.quantities()[step], i);
        put(members[i].sensitivity, into.sensitivities()[step], i);
    }

    @Override
    public double[][] plans() {
        return Arrays.stream(members).map(HostedAgent::plan).toArray(double[][]::new);
    }

    private static void put(double[] values, double[][] table, int agent) {
        for (int k = 0; k < values.length; k++) {
            table[k][agent] = values[k];
        }
    }

    private static double[] take(double[][] table, int agent) {
        double[] values = new double[table.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = table[k][agent];
        }
        return values;
    }
}
