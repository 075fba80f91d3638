package io.tacit.agents;

import java.util.Arrays;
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
        this.graph = graph;
        this.numbers = numbers.clone();
        this.members = problems.stream()
                .map(local -> new HostedAgent(local, quantityCount))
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
        double[][] gram = new double[quantityCount * quantityCount][members.length];
        Total range = Total.ZERO;
        Total rangeTimesCost = Total.ZERO;
        int priced = 0;
        for (int i = 0; i < members.length; i++) {
            PriceTaker local = members[i].local;
            put(members[i].quantities(), quantities, i);
            put(Vectors.scaled(1.0 / local.variables(), members[i].gram()), gram, i);
            if (!Double.isNaN(local.typicalCost())) {
                range = range.plus(local.range());
                rangeTimesCost = rangeTimesCost.plus(local.range() * local.typicalCost());
                priced++;
            }
        }
        return new Introduction(quantities, gram, range, rangeTimesCost, priced);
    }

    @Override
    public EpochReport runEpoch(EpochOrder order) {
        Agent.Cone cone = new Agent.Cone(
                order.rows().stream().mapToDouble(ScaledRow::floor).toArray(),
                order.rows().stream().mapToDouble(ScaledRow::ceiling).toArray());
        double[][][] weights = new double[members.length][][];
        Agent[] agents = new Agent[members.length];
        LastBroadcast.SendTimes times = new LastBroadcast.SendTimes(graph.agents());
        for (int i = 0; i < members.length; i++) {
            weights[i] = weightsOf(i, order.rows());
            agents[i] = members[i].startEpoch(
                    order, weights[i], cone, new LastBroadcast(times, numbers[i], order.multipliers()));
        }
        Rounds rounds = new Rounds(agents, numbers, graph, order, peers, stop);
        rounds.run(threads);

        double[][] quantities = new double[quantityCount][members.length];
        double[][] multipliers = new double[members.length][];
        double[] movement = new double[members.length];
        Appraisal appraisal = Appraisal.ZERO;
        for (int i = 0; i < members.length; i++) {
            movement[i] = members[i].endEpoch(agents[i], order.rounds());
            multipliers[i] = Vectors.scaled(1.0 / order.rounds(), agents[i].sumOfLambda);
            put(members[i].quantities(), quantities, i);
            appraisal = members[i].appraise(
                    appraisal,
                    HostedAgent.pricesAt(weights[i], order.multipliers()),
                    HostedAgent.pricesAt(weights[i], order.ray()));
        }
        return new EpochReport(quantities, multipliers, movement, rounds.spoke, rounds.trace, appraisal);
    }

    @Override
    public Responses respond(Probe probe) {
        double[] steps = probe.steps();
        Responses responses = new Responses(
                new double[steps.length][quantityCount][members.length],
                new double[steps.length][quantityCount * quantityCount][members.length]);
        double[] prices = new double[quantityCount];
        double[] atFirstStep = new double[quantityCount];
        int last = steps.length - 1;
        for (int i = 0; i < members.length; i++) {
            respond(i, probe, 0, prices);
            record(i, 0, responses);
            System.arraycopy(members[i].responseQuantities, 0, atFirstStep, 0, quantityCount);
            boolean unmoved = false;
            for (int step = last; step > 0; step--) {
                if (!unmoved) {
                    respond(i, probe, step, prices);
                    // Responses are monotone: one that is the same at both ends is the same between them.
                    unmoved = Arrays.equals(atFirstStep, members[i].responseQuantities);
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

    private double[][] weightsOf(int i, List<ScaledRow> rows) {
        double[][] weights = new double[quantityCount][rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            for (int k = 0; k < quantityCount; k++) {
                weights[k][row] = rows.get(row).weights()[k][i];
            }
        }
        return weights;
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
