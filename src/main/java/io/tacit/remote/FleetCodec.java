package io.tacit.remote;

import io.tacit.agents.Fleet;
import io.tacit.agents.Share;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The {@link Fleet}'s messages to and from one host. Each side has its own, which remembers the rows last sent. */
final class FleetCodec {
    private static final int MOST_STEPS = 1000;

    private final int agents;
    private final int quantities;
    private Map<Integer, Fleet.ScaledRow> known = Map.of();

    FleetCodec(int agents, int quantities) {
        this.agents = agents;
        this.quantities = quantities;
    }

    void write(FrameWriter out, Fleet.Introduction introduction) {
        out.table(introduction.quantities())
                .table(introduction.gram())
                .total(introduction.range())
                .total(introduction.rangeTimesCost())
                .count(introduction.priced());
    }

    Fleet.Introduction readIntroduction(FrameReader in) {
        return new Fleet.Introduction(byQuantity(in), byPair(in), in.total(), in.total(), in.countUpTo(agents));
    }

    void write(FrameWriter frame, Fleet.EpochOrder order) {
        frame.list(order.rows(), (out, row) -> {
            out.count(row.serial());
            if (!known.containsKey(row.serial())) {
                out.table(row.weights()).number(row.floor()).number(row.ceiling());
            }
        });
        frame.numbers(order.multipliers())
                .numbers(order.meanResiduals())
                .numbers(order.ray())
                .number(order.sigma())
                .number(order.beta())
                .number(order.threshold())
                .number(order.decay())
                .count(order.rounds());
        remember(order);
    }

    /** Call {@link #remember} once the whole message has passed. */
    Fleet.EpochOrder readOrder(FrameReader in) {
        List<Fleet.ScaledRow> rows = in.list(this::readRow);
        int size = rows.size();
        Fleet.EpochOrder order = new Fleet.EpochOrder(
                rows,
                in.numbers(size),
                in.numbers(size),
                in.numbers(size),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.count());
        FrameReader.require(order.rounds() > 0 && order.sigma() > 0, "an epoch that takes no step");
        return order;
    }

    private Fleet.ScaledRow readRow(FrameReader in) {
        int serial = in.count();
        Fleet.ScaledRow row = known.get(serial);
        return row != null ? row : new Fleet.ScaledRow(serial, byQuantity(in), in.bound(), in.bound());
    }

    void remember(Fleet.EpochOrder order) {
        known = order.rows().stream().collect(Collectors.toMap(Fleet.ScaledRow::serial, row -> row));
    }

    void write(FrameWriter out, Fleet.EpochReport report, int rounds) {
        out.table(report.quantities()).table(report.multipliers()).numbers(report.movement());
        for (int i = 0; i < agents; i++) {
            out.bits(report.spoke()[i], rounds).count(report.trace()[i].length).numbers(report.trace()[i]);
        }
        write(out, report.appraisal());
    }

    Fleet.EpochReport readReport(FrameReader in, Fleet.EpochOrder order) {
        double[][] reached = byQuantity(in);
        double[][] multipliers = in.table(agents, order.rows().size());
        double[] movement = in.numbers(agents);
        BitSet[] spoke = new BitSet[agents];
        double[][] trace = new double[agents][];
        for (int i = 0; i < agents; i++) {
            spoke[i] = in.bits(order.rounds());
            trace[i] = in.numbers(in.count());
            FrameReader.require(Share.isTraceLength(trace[i].length), "the wrong length");
            FrameReader.require(movement[i] >= 0, "a negative square");
        }
        return new Fleet.EpochReport(reached, multipliers, movement, spoke, trace, readAppraisal(in));
    }

    void write(FrameWriter out, Fleet.Probe probe) {
        out.table(probe.prices())
                .table(probe.direction())
                .count(probe.steps().length)
                .numbers(probe.steps())
                .number(probe.window());
    }

    Fleet.Probe readProbe(FrameReader in) {
        Fleet.Probe probe =
                new Fleet.Probe(byQuantity(in), byQuantity(in), in.numbers(in.countUpTo(MOST_STEPS)), in.number());
        FrameReader.require(probe.steps().length > 0, "no trial price");
        return probe;
    }

    /** Most agents answer a step as they did the one before, so a bit says who differs, and only those are written. */
    void write(FrameWriter out, Fleet.Responses responses) {
        double[][] before = new double[agents][quantities * (quantities + 1)];
        for (int step = 0; step < responses.quantities().length; step++) {
            double[][] now = byAgent(responses.quantities()[step], responses.sensitivities()[step]);
            BitSet changed = new BitSet();
            for (int i = 0; i < agents; i++) {
                changed.set(i, !Arrays.equals(before[i], now[i]));
            }
            out.bits(changed, agents);
            changed.stream().forEach(i -> out.numbers(now[i]));
            before = now;
        }
    }

    Fleet.Responses readResponses(FrameReader in, int steps) {
        Fleet.Responses responses = new Fleet.Responses(
                new double[steps][quantities][agents], new double[steps][quantities * quantities][agents]);
        double[][] now = new double[agents][quantities * (quantities + 1)];
        for (int step = 0; step < steps; step++) {
            in.bits(agents).stream().forEach(i -> now[i] = in.numbers(now[i].length));
            for (int i = 0; i < agents; i++) {
                for (int k = 0; k < now[i].length; k++) {
                    double[] row = k < quantities
                            ? responses.quantities()[step][k]
                            : responses.sensitivities()[step][k - quantities];
                    row[i] = now[i][k];
                }
            }
        }
        return responses;
    }

    void write(FrameWriter out, Fleet.Adoption adoption) {
        out.table(adoption.prices())
                .table(adoption.rayPrices())
                .number(adoption.window())
                .number(adoption.nextWindow());
    }

    Fleet.Adoption readAdoption(FrameReader in) {
        return new Fleet.Adoption(byQuantity(in), byQuantity(in), in.number(), in.number());
    }

    void write(FrameWriter out, Fleet.Adopted adopted) {
        write(out, adopted.appraisal());
        write(out, adopted.next());
    }

    Fleet.Adopted readAdopted(FrameReader in) {
        return new Fleet.Adopted(readAppraisal(in), readResponses(in, 1));
    }

    private static void write(FrameWriter out, Fleet.Appraisal appraisal) {
        out.total(appraisal.cost()).total(appraisal.least()).total(appraisal.leastAlongRay());
    }

    private static Fleet.Appraisal readAppraisal(FrameReader in) {
        return new Fleet.Appraisal(in.total(), in.total(), in.total());
    }

    private double[][] byAgent(double[][] first, double[][] second) {
        double[][] turned = new double[agents][first.length + second.length];
        for (int i = 0; i < agents; i++) {
            for (int k = 0; k < turned[i].length; k++) {
                turned[i][k] = k < first.length ? first[k][i] : second[k - first.length][i];
            }
        }
        return turned;
    }

    private double[][] byQuantity(FrameReader in) {
        return in.table(quantities, agents);
    }

    private double[][] byPair(FrameReader in) {
        return in.table(quantities * quantities, agents);
    }
}
