package io.tacit.agents;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/** The agents that one host runs: cuts the coordinator's messages down to them, and joins the hosts' answers. */
public final class Share {
    private final int[] numbers;

    /** {@code numbers} are the agents' numbers in the graph, in rising order. */
    public Share(int[] numbers) {
        this.numbers = numbers.clone();
    }

    public int size() {
        return numbers.length;
    }

    public int[] numbers() {
        return numbers.clone();
    }

    /** Whether an agent's trace in an epoch's report can be this long. */
    public static boolean isTraceLength(int length) {
        return length == 0 || length == Rounds.TRACE_SAMPLES;
    }

    public Fleet.EpochOrder of(Fleet.EpochOrder order) {
        List<Fleet.ScaledRow> rows = order.rows().stream()
                .map(row -> new Fleet.ScaledRow(
                        row.serial(), cut(row.weights()), row.floor(), row.ceiling(), row.firstQuantity()))
                .toList();
        return new Fleet.EpochOrder(
                rows,
                order.multipliers(),
                order.meanResiduals(),
                order.ray(),
                order.sigma(),
                order.beta(),
                order.threshold(),
                order.decay(),
                order.rounds(),
                order.awake());
    }

    public Fleet.Announcement of(Fleet.Announcement announcement) {
        BitSet asked = new BitSet();
        for (int i = 0; i < numbers.length; i++) {
            asked.set(i, announcement.asked().get(numbers[i]));
        }
        return new Fleet.Announcement(
                asked, cut(announcement.prices()), cut(announcement.swings()), cut(announcement.rayPrices()));
    }

    public Fleet.Probe of(Fleet.Probe probe) {
        return new Fleet.Probe(cut(probe.prices()), cut(probe.direction()), probe.steps(), probe.window());
    }

    public Fleet.Adoption of(Fleet.Adoption adoption) {
        return new Fleet.Adoption(
                cut(adoption.prices()), cut(adoption.rayPrices()), adoption.window(), adoption.nextWindow());
    }

    private double[][] cut(double[][] table) {
        return Arrays.stream(table)
                .map(row ->
                        Arrays.stream(numbers).mapToDouble(agent -> row[agent]).toArray())
                .toArray(double[][]::new);
    }

    /** The answers of hosts that together hold every agent once, joined into the very bits that one host would give. */
    public static final class Answers<A> {
        private final List<Share> shares;
        private final List<A> answers;
        private final int agents;

        public Answers(List<Share> shares, List<A> answers) {
            this.shares = shares;
            this.answers = answers;
            agents = shares.stream().mapToInt(Share::size).sum();
        }

        private <B> Answers<B> map(Function<A, B> part) {
            return new Answers<>(shares, answers.stream().map(part).toList());
        }

        /** For a table whose last index is the agent. */
        private double[][] table(Function<A, double[][]> part) {
            double[][] joined = new double[part.apply(answers.get(0)).length][agents];
            for (int host = 0; host < shares.size(); host++) {
                int[] numbers = shares.get(host).numbers;
                double[][] own = part.apply(answers.get(host));
                for (int row = 0; row < joined.length; row++) {
                    for (int i = 0; i < numbers.length; i++) {
                        joined[row][numbers[i]] = own[row][i];
                    }
                }
            }
            return joined;
        }

        private <E> E[] byAgent(Function<A, E[]> part) {
            E[] joined = Arrays.copyOf(part.apply(answers.get(0)), agents);
            for (int host = 0; host < shares.size(); host++) {
                int[] numbers = shares.get(host).numbers;
                E[] own = part.apply(answers.get(host));
                for (int i = 0; i < numbers.length; i++) {
                    joined[numbers[i]] = own[i];
                }
            }
            return joined;
        }

        private Total total(Function<A, Total> part) {
            return answers.stream().map(part).reduce(Total.ZERO, Total::plus);
        }

        private Fleet.Appraisal appraisal(Function<A, Fleet.Appraisal> part) {
            return answers.stream().map(part).reduce(Fleet.Appraisal.ZERO, Fleet.Appraisal::plus);
        }
    }

    public static Fleet.Introduction introduction(Answers<Fleet.Introduction> all) {
        return new Fleet.Introduction(
                all.table(Fleet.Introduction::quantities),
                all.table(Fleet.Introduction::gram),
                all.total(Fleet.Introduction::range),
                all.total(Fleet.Introduction::rangeTimesCost),
                all.answers.stream().mapToInt(Fleet.Introduction::priced).sum());
    }

    public static Fleet.Census census(Answers<Fleet.Census> all) {
        BitSet asleep = new BitSet();
        for (int host = 0; host < all.shares.size(); host++) {
            int[] numbers = all.shares.get(host).numbers;
            all.answers.get(host).asleep().stream().forEach(i -> asleep.set(numbers[i]));
        }
        return new Fleet.Census(
                asleep,
                all.total(Fleet.Census::cost),
                all.total(Fleet.Census::regret),
                all.total(Fleet.Census::leastAlongRay));
    }

    public static double[][] plans(Answers<double[][]> all) {
        return all.byAgent(plans -> plans);
    }

    public static Fleet.EpochReport report(Answers<Fleet.EpochReport> all) {
        return new Fleet.EpochReport(
                all.table(Fleet.EpochReport::quantities),
                all.byAgent(Fleet.EpochReport::multipliers),
                all.table(report -> new double[][] {report.movement()})[0],
                all.byAgent(Fleet.EpochReport::spoke),
                all.byAgent(Fleet.EpochReport::trace),
                all.appraisal(Fleet.EpochReport::appraisal));
    }

    public static Fleet.Responses responses(Answers<Fleet.Responses> all) {
        int steps = all.answers.get(0).quantities().length;
        Fleet.Responses joined = new Fleet.Responses(
                new double[steps][][],
                new double[steps][][],
                all.answers.stream().anyMatch(own -> own.staged().length > 0)
                        ? all.byAgent(Fleet.Responses::staged)
                        : new Sensitivity[0]);
        Arrays.setAll(joined.quantities(), step -> all.table(own -> own.quantities()[step]));
        Arrays.setAll(joined.sensitivities(), step -> all.table(own -> own.sensitivities()[step]));
        return joined;
    }

    public static Fleet.Adopted adopted(Answers<Fleet.Adopted> all) {
        return new Fleet.Adopted(all.appraisal(Fleet.Adopted::appraisal), responses(all.map(Fleet.Adopted::next)));
    }
}
