package io.tacit.remote;

import io.tacit.dispatch.Owners;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Where one owner's units stand, for the questions of the audit. There may be one for each interval of a window, so only
 * the numbers that have changed since the last are written. Each side has its own.
 */
final class PositionCodec {
    /** {@code finalPrices} are those of the seats that hear them for the first time. */
    record Positions(Map<Owners.Seat, Owners.Position> bySeat, Map<Owners.Seat, double[]> finalPrices) {}

    private final SessionRequest request;
    private final Map<String, Owners.Position> last = new HashMap<>();
    private final Set<String> settled = new HashSet<>();

    PositionCodec(SessionRequest request) {
        this.request = request;
    }

    /** Of those seats that have a position. Both maps are by id. */
    void write(FrameWriter frame, Map<String, Owners.Position> positions, Map<String, double[]> finalPrices) {
        for (Owners.Seat seat : request.seats()) {
            frame.optional(positions.get(seat.id()), (out, position) -> {
                Owners.Position before = before(seat);
                writeChanges(out, before.values(), position.values());
                writeChanges(out, before.prices(), position.prices());
                out.optional(position.delivery() == 1 ? null : position.delivery(), FrameWriter::number);
                last.put(
                        seat.id(),
                        Owners.Position.of(position.values(), position.prices().clone()));
                out.optional(
                        settled.add(seat.id()) ? finalPrices.get(seat.id()) : null,
                        (into, prices) -> into.flag(prices.length > 0).sparse(prices));
            });
        }
    }

    /** Call {@link #remember} once the whole message has passed. */
    Positions read(FrameReader in) {
        Positions positions = new Positions(new LinkedHashMap<>(), new LinkedHashMap<>());
        for (Owners.Seat seat : request.seats()) {
            if (in.flag()) {
                Owners.Position before = before(seat);
                Owners.Position position =
                        Owners.Position.of(readChanges(in, before.values()), readChanges(in, before.prices()));
                double delivery = in.flag() ? in.number() : 1;
                FrameReader.require(delivery > 0, "a unit that delivers nothing");
                positions.bySeat.put(seat, position.delivering(delivery));
                if (in.flag()) {
                    positions.finalPrices.put(seat, in.sparse(in.flag() ? request.quantityCount() : 0));
                }
            }
        }
        return positions;
    }

    void remember(Positions positions) {
        positions.bySeat.forEach((seat, position) -> last.put(seat.id(), position));
    }

    private Owners.Position before(Owners.Seat seat) {
        Owners.Position known = last.get(seat.id());
        return known != null
                ? known
                : Owners.Position.of(
                        new double[seat.program().variables().size()], new double[request.quantityCount()]);
    }

    private static void writeChanges(FrameWriter out, double[] before, double[] now) {
        BitSet changed = new BitSet();
        for (int i = 0; i < now.length; i++) {
            changed.set(i, Double.compare(before[i], now[i]) != 0);
        }
        out.bits(changed, now.length);
        changed.stream().forEach(i -> out.number(now[i]));
    }

    private static double[] readChanges(FrameReader in, double[] before) {
        double[] now = before.clone();
        in.bits(now.length).stream().forEach(i -> now[i] = in.number());
        return now;
    }
}
