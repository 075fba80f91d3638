package io.tacit.remote;

import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.Owners;
import io.tacit.dispatch.Terms;
import io.tacit.grid.Curve;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The messages about an owner's units before and after the rounds. A list by seat is in the request's order. */
final class UnitCodec {
    private UnitCodec() {}

    static void write(FrameWriter frame, Owners.Seat seat) {
        Terms terms = seat.terms();
        frame.text(seat.id())
                .optional(seat.name(), FrameWriter::text)
                .count(seat.agent() + 1)
                .number(terms.minMw())
                .number(terms.maxMw())
                .number(terms.startMw())
                .flag(terms.typical())
                .list(terms.emissions(), UnitCodec::writeCurve)
                .list(
                        terms.charges(),
                        (out, charge) -> writeCurve(out, charge.emission()).number(charge.pricePerTonne()));
        for (Terms.Room room : List.of(terms.up(), terms.down())) {
            frame.list(room.tiersMw(), FrameWriter::number).number(room.endMw());
        }
        writeFigures(frame, seat.figures());
    }

    static Owners.Seat readSeat(FrameReader in, String owner) {
        return new Owners.Seat(
                owner, in.text(), in.optional(FrameReader::text), in.count() - 1, readTerms(in), readFigures(in));
    }

    private static Terms readTerms(FrameReader frame) {
        Function<FrameReader, Terms.Room> room = in -> new Terms.Room(in.list(FrameReader::number), in.number());
        Terms terms = new Terms(
                frame.number(),
                frame.number(),
                frame.number(),
                frame.flag(),
                frame.list(UnitCodec::readCurve),
                frame.list(in -> new Terms.Charge(readCurve(in), in.number())),
                room.apply(frame),
                room.apply(frame));
        FrameReader.require(terms.minMw() <= terms.maxMw(), "a least output above the most");
        return terms;
    }

    /** Only emission curves pass here. */
    private static FrameWriter writeCurve(FrameWriter frame, Curve curve) {
        if (curve instanceof Curve.Quadratic quadratic) {
            return frame.flag(true)
                    .number(quadratic.perHour())
                    .number(quadratic.perMwh())
                    .number(quadratic.perMw2h());
        }
        return frame.flag(false)
                .list(
                        ((Curve.Piecewise) curve).points(),
                        (out, point) -> out.number(point.mw()).number(point.perHour()));
    }

    private static Curve readCurve(FrameReader frame) {
        if (frame.flag()) {
            return new Curve.Quadratic(frame.number(), frame.number(), frame.number());
        }
        List<Curve.Point> points = frame.list(in -> new Curve.Point(in.number(), in.number()));
        FrameReader.require(points.size() > 1, "a curve of fewer than two points");
        return new Curve.Piecewise(points);
    }

    static void writeFigures(FrameWriter frame, Map<String, Double> figures) {
        frame.list(
                figures.entrySet(), (out, figure) -> out.text(figure.getKey()).number(figure.getValue()));
    }

    static Map<String, Double> readFigures(FrameReader frame) {
        Map<String, Double> figures = new TreeMap<>();
        frame.list(in -> Map.entry(in.text(), in.number()))
                .forEach(figure -> figures.put(figure.getKey(), figure.getValue()));
        return figures;
    }

    static int tiers(Owners.Seat seat) {
        return seat.terms().up().tiersMw().size()
                + seat.terms().down().tiersMw().size();
    }

    /** Of those seats that have one. */
    static void writePositions(FrameWriter frame, SessionRequest request, Map<String, Owners.Position> positions) {
        for (Owners.Seat seat : request.seats()) {
            frame.optional(positions.get(seat.id()), (out, position) -> {
                out.number(position.mw()).numbers(position.prices());
                position.tiersMw().forEach(out::number);
            });
        }
    }

    static Map<Owners.Seat, Owners.Position> readPositions(FrameReader in, SessionRequest request) {
        Map<Owners.Seat, Owners.Position> positions = new LinkedHashMap<>();
        for (Owners.Seat seat : request.seats()) {
            if (in.flag()) {
                double mw = in.number();
                double[] prices = in.numbers(request.quantityCount());
                positions.put(
                        seat,
                        new Owners.Position(
                                mw,
                                Arrays.stream(in.numbers(tiers(seat))).boxed().toList(),
                                prices));
            }
        }
        return positions;
    }

    static void write(FrameWriter out, Owners.Account account) {
        out.total(account.cost())
                .total(account.reserveCost())
                .total(account.emissionCost())
                .total(account.regret());
    }

    static Owners.Account readAccount(FrameReader in) {
        return new Owners.Account(in.total(), in.total(), in.total(), in.total());
    }

    static void write(FrameWriter out, Owners.Setpoint setpoint) {
        out.number(setpoint.mw())
                .number(setpoint.reserveUpMw())
                .number(setpoint.reserveDownMw())
                .optional(setpoint.price(), FrameWriter::number);
    }

    static Notice.Setpoint readSetpoint(FrameReader in, Owners.Seat seat) {
        return new Notice.Setpoint(seat.id(), in.number(), in.number(), in.number(), in.optional(FrameReader::number));
    }

    static void write(FrameWriter out, CommunicationLog.Wire wire) {
        out.whole(wire.frames())
                .whole(wire.bytes())
                .whole(wire.synchronisationFrames())
                .whole(wire.synchronisationBytes());
    }

    static CommunicationLog.Wire readWire(FrameReader in) {
        long[] counts = {in.whole(), in.whole(), in.whole(), in.whole()};
        FrameReader.require(
                Arrays.stream(counts).allMatch(count -> count >= 0 && count < 1L << 50), "a count out of range");
        return new CommunicationLog.Wire(counts[0], counts[1], counts[2], counts[3]);
    }
}
