package io.tacit.remote;

import io.tacit.agents.Fleet;
import io.tacit.agents.Share;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** An epoch's order to one host, and its report. Both leave out the agents that sleep. */
final class EpochCodec {
    /**
     * An epoch as one host sees it.
     *
     * @param order with the weights of this host's agents alone
     * @param awake by position in the host
     */
    record Part(Fleet.EpochOrder order, BitSet awake, Neighbourhood neighbourhood) {}

    private final SessionRequest request;
    private final int[] numbers;

    EpochCodec(SessionRequest request) {
        this.request = request;
        numbers = request.share().numbers();
    }

    void write(FrameWriter frame, Part part) {
        Fleet.EpochOrder order = part.order;
        int[] awake = part.awake.stream().toArray();
        frame.bits(part.awake, numbers.length);
        part.neighbourhood.write(frame);
        frame.list(order.rows(), (out, row) -> {
            // 0 stands for a row that weighs every stage.
            out.count(row.weights().length > request.perStage() ? 0 : 1 + row.firstQuantity() / request.perStage())
                    .number(row.floor())
                    .number(row.ceiling())
                    .columns(row.weights(), awake);
        });
        frame.sparse(order.multipliers())
                .numbers(order.meanResiduals())
                .number(order.sigma())
                .number(order.beta())
                .number(order.threshold())
                .number(order.decay())
                .count(order.rounds());
    }

    Part readPart(FrameReader frame) {
        BitSet awake = frame.bits(numbers.length);
        int[] positions = awake.stream().toArray();
        BitSet own = new BitSet();
        awake.stream().forEach(i -> own.set(numbers[i]));
        Neighbourhood neighbourhood = Neighbourhood.read(frame, request, own);
        List<Fleet.ScaledRow> rows = frame.list(in -> readRow(in, positions));
        FrameReader.require(
                IntStream.range(1, rows.size()).allMatch(j -> place(rows.get(j - 1)) <= place(rows.get(j))),
                "rows out of order");
        neighbourhood.borders().forEach(border -> border.theirs().forEach(own::set));
        Fleet.EpochOrder order = new Fleet.EpochOrder(
                rows,
                frame.sparse(rows.size()),
                frame.numbers(rows.size()),
                new double[rows.size()],
                frame.number(),
                frame.number(),
                frame.number(),
                frame.number(),
                frame.count(),
                new Fleet.Awake(own, neighbourhood.graph()));
        FrameReader.require(order.rounds() > 0 && order.sigma() > 0, "an epoch that takes no step");
        return new Part(order, awake, neighbourhood);
    }

    /** A host keeps no row from one epoch to the next, so it needs no serial. */
    private Fleet.ScaledRow readRow(FrameReader in, int[] awake) {
        int stage = in.countUpTo(request.stages()) - 1;
        double floor = in.bound();
        double ceiling = in.bound();
        double[][] weights =
                in.columns(stage < 0 ? request.quantityCount() : request.perStage(), numbers.length, awake);
        return new Fleet.ScaledRow(0, weights, floor, ceiling, Math.max(stage, 0) * request.perStage());
    }

    private int place(Fleet.ScaledRow row) {
        return row.weights().length > request.perStage() ? request.quantityCount() : row.firstQuantity();
    }

    void write(FrameWriter out, Fleet.EpochReport report, Part part) {
        out.columns(report.quantities(), part.awake.stream().toArray());
        part.awake.stream()
                .forEach(i -> out.sparse(report.multipliers()[i])
                        .number(report.movement()[i])
                        .bits(report.spoke()[i], part.order.rounds())
                        .count(report.trace()[i].length)
                        .numbers(report.trace()[i]));
    }

    /** {@code standing} are the quantities that the sleepers keep. */
    Fleet.EpochReport readReport(FrameReader in, Part part, double[][] standing) {
        Fleet.EpochReport report = asleep(standing);
        double[][] reached = in.columns(
                request.quantityCount(), numbers.length, part.awake.stream().toArray());
        part.awake.stream().forEach(i -> {
            for (int k = 0; k < reached.length; k++) {
                report.quantities()[k][i] = reached[k][i];
            }
            report.multipliers()[i] = in.sparse(part.order.rows().size());
            report.movement()[i] = in.number();
            report.spoke()[i] = in.bits(part.order.rounds());
            report.trace()[i] = in.numbers(in.count());
            FrameReader.require(Share.isTraceLength(report.trace()[i].length), "the wrong length");
            FrameReader.require(report.movement()[i] >= 0, "a negative square");
        });
        return report;
    }

    /** What a host would report if all its agents slept. */
    Fleet.EpochReport asleep(double[][] standing) {
        BitSet[] spoke = new BitSet[numbers.length];
        Arrays.setAll(spoke, i -> new BitSet());
        return new Fleet.EpochReport(
                Arrays.stream(standing).map(double[]::clone).toArray(double[][]::new),
                new double[numbers.length][0],
                new double[numbers.length],
                spoke,
                new double[numbers.length][0],
                Fleet.Appraisal.ZERO);
    }
}
