package io.tacit.remote;

import io.tacit.dispatch.Owners;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The last order of a session: one interval's instruction, cut down to an owner's seats, is read as its {@link Notice}. */
final class NoticeCodec {
    private NoticeCodec() {}

    static void write(FrameWriter frame, Owners.Instruction instruction, SessionRequest request) {
        frame.count(instruction.interval())
                .optional(
                        instruction.start(),
                        (out, instant) -> out.whole(instant.getEpochSecond()).count(instant.getNano()))
                .number(instruction.minutes())
                .optional(instruction.imbalanceMw(), FrameWriter::number);
        for (Owners.Seat seat : request.seats()) {
            frame.optional(instruction.setpoints().get(seat.id()), (out, setpoint) -> {
                out.number(setpoint.mw())
                        .number(setpoint.reserveUpMw())
                        .number(setpoint.reserveDownMw())
                        .optional(setpoint.price(), FrameWriter::number);
                if (seat.isStore()) {
                    var store = Objects.requireNonNull(setpoint.storage(), seat.id());
                    out.number(store.chargeMw())
                            .number(store.dischargeMw())
                            .number(store.spillMw())
                            .number(store.energyMwh());
                }
            });
        }
    }

    static Notice read(FrameReader in, SessionRequest request) {
        int interval = in.count();
        Instant start = in.optional(NoticeCodec::readInstant);
        double minutes = in.number();
        FrameReader.require(minutes > 0, "an interval of no length");
        Double imbalanceMw = in.optional(FrameReader::number);
        List<Notice.Setpoint> generators = new ArrayList<>();
        List<Notice.StoreSetpoint> storage = new ArrayList<>();
        for (Owners.Seat seat : request.seats()) {
            boolean on = in.flag();
            if (!seat.isStore()) {
                generators.add(on ? readSetpoint(in, seat) : new Notice.Setpoint(seat.id(), 0, 0, 0, null, true));
            } else if (on) {
                Notice.Setpoint net = readSetpoint(in, seat);
                storage.add(new Notice.StoreSetpoint(
                        seat.id(),
                        net.mw(),
                        in.number(),
                        in.number(),
                        in.number(),
                        in.number(),
                        net.reserveUpMw(),
                        net.reserveDownMw(),
                        net.price()));
            }
        }
        return new Notice(
                request.live(),
                interval,
                start,
                minutes,
                List.copyOf(generators),
                List.copyOf(storage),
                imbalanceMw != null,
                imbalanceMw == null ? 0 : imbalanceMw);
    }

    private static Notice.Setpoint readSetpoint(FrameReader in, Owners.Seat seat) {
        return new Notice.Setpoint(seat.id(), in.number(), in.number(), in.number(), in.optional(FrameReader::number));
    }

    private static Instant readInstant(FrameReader in) {
        try {
            return Instant.ofEpochSecond(in.whole(), in.countUpTo(999_999_999));
        } catch (DateTimeException outOfRange) {
            throw new FrameReader.Malformed("a time out of range");
        }
    }
}
