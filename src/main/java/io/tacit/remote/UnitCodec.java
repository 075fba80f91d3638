package io.tacit.remote;

import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.Owners;
import io.tacit.dispatch.model.UnitProgram;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The messages about an owner's units before and after the rounds. A list by seat is in the request's order. */
final class UnitCodec {
    private UnitCodec() {}

    static void write(FrameWriter frame, Owners.Seat seat) {
        frame.text(seat.id()).optional(seat.name(), FrameWriter::text).count(seat.agent() + 1);
        writeFigures(frame, seat.figures());
        ProgramCodec.write(frame, seat.program());
    }

    static Owners.Seat readSeat(FrameReader in, String owner, int stages, int perStage) {
        String id = in.text();
        String name = in.optional(FrameReader::text);
        int agent = in.count() - 1;
        Map<String, Double> figures = readFigures(in);
        UnitProgram program = ProgramCodec.read(in, stages, perStage);
        return Owners.Seat.of(owner, id, name, agent, figures, program);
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

    /** Of the agents whose quantities do not show all their variables. */
    static void writePlans(FrameWriter out, double[][] plans) {
        Arrays.stream(plans).forEach(out::sparse);
    }

    static double[][] readPlans(FrameReader in, SessionRequest request) {
        return request.agents().stream()
                .map(Owners.Seat::program)
                .map(program -> in.sparse(
                        program.shownBy().isPresent() ? 0 : program.variables().size()))
                .toArray(double[][]::new);
    }

    /** One for each interval; no units have an account of 0. */
    static void writeAccounts(FrameWriter out, List<Owners.Account> accounts, int stages) {
        for (int stage = 0; stage < stages; stage++) {
            Owners.Account account = accounts.isEmpty() ? Owners.Account.ZERO : accounts.get(stage);
            out.total(account.cost())
                    .total(account.reserveCost())
                    .total(account.emissionCost())
                    .total(account.regret());
        }
    }

    static List<Owners.Account> readAccounts(FrameReader in, int stages) {
        return IntStream.range(0, stages)
                .mapToObj(stage -> new Owners.Account(in.total(), in.total(), in.total(), in.total()))
                .toList();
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
