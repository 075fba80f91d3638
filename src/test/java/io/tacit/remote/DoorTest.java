package io.tacit.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tacit.agents.Fleet;
import io.tacit.agents.Graph;
import io.tacit.agents.Sensitivity;
import io.tacit.agents.Total;
import io.tacit.dispatch.Owners;
import io.tacit.dispatch.model.ProgramBuilder;
import io.tacit.dispatch.model.UnitProgram;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** What the codecs refuse, and what they leave unsaid. The owner has agents 1 and 2 of 4, in a window of two intervals. */
class DoorTest {
    private static final SessionRequest REQUEST =
            new SessionRequest(false, 60, 2, 1, 4, List.of("east"), List.of(seat("B", 1), seat("C", 2)));

    @Test
    void aDamagedRequestIsReadOrRefusedButBreaksNothing() {
        byte[] whole = written(REQUEST::write);
        Random random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < 5000; trial++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(whole.length)] = (byte) random.nextInt(256);
            try {
                FrameReader.read(damaged, in -> SessionRequest.read(in, "north"));
            } catch (FrameReader.Malformed malformed) {
                refused++;
            }
        }

        assertThat(refused).isBetween(500, 4500);
        for (int length = 0; length < whole.length; length++) {
            assertRefused(Arrays.copyOf(whole, length), in -> SessionRequest.read(in, "north"), "the wrong length");
        }
    }

    @Test
    void anAgentThatWasNotAskedCannotFallAsleep() {
        FleetCodec codec = new FleetCodec(REQUEST);
        Fleet.Announcement toFirst =
                new Fleet.Announcement(bits(0), new double[2][2], new double[2][2], new double[0][]);
        Fleet.Census second = new Fleet.Census(bits(1), Total.ZERO, Total.ZERO, Total.ZERO);

        assertRefused(
                written(out -> codec.write(out, second, toFirst)), in -> codec.readCensus(in, toFirst), "a sleeper");
    }

    @Test
    void aSensitivityMustStayWithinTheWindow() {
        FleetCodec codec = new FleetCodec(REQUEST);
        for (Sensitivity entries : List.of(
                new Sensitivity(new int[] {3}, new int[] {0}, new double[] {1}, new int[] {1}),
                new Sensitivity(new int[] {2}, new int[] {0}, new double[] {1}, new int[] {2}))) {
            Fleet.Responses responses = new Fleet.Responses(
                    new double[1][2][2], new double[1][0][], new Sensitivity[] {entries, Sensitivity.NONE});

            assertRefused(
                    written(out -> codec.write(out, responses)), in -> codec.readResponses(in, 1), "out of range");
        }
    }

    @Test
    void agentsWhoseAnswerWasLastHeardSayNothing() {
        FleetCodec codec = new FleetCodec(REQUEST);
        double[][] heard = {{10, 20}, {30, 40}};
        codec.heard(heard);
        Fleet.Responses same = new Fleet.Responses(
                new double[][][] {heard}, new double[1][0][], new Sensitivity[] {Sensitivity.NONE, Sensitivity.NONE});
        byte[] answer = written(out -> codec.write(out, same));

        assertThat(answer).containsExactly(0, 0);
        assertThat(FrameReader.read(answer, in -> codec.readResponses(in, 1)).quantities()[0])
                .isDeepEqualTo(heard);
    }

    @Test
    void anEpochsBordersMustFitItsEdges() {
        Graph toEast = new Graph(4, List.of(new Graph.Edge(1, 3, 1)));
        Map.of(
                        "an unknown host",
                        new Neighbourhood(toEast, List.of(border("south", 3))),
                        "does not fit",
                        new Neighbourhood(toEast, List.of(border("east", 0))),
                        "not fit the edges",
                        new Neighbourhood(toEast, List.of()),
                        "an edge to a sleeper",
                        new Neighbourhood(new Graph(4, List.of(new Graph.Edge(1, 2, 1))), List.of()),
                        "an edge of other hosts",
                        new Neighbourhood(new Graph(4, List.of(new Graph.Edge(0, 3, 1))), List.of()))
                .forEach((problem, neighbourhood) -> assertRefused(
                        written(neighbourhood::write), in -> Neighbourhood.read(in, REQUEST, bits(1)), problem));
    }

    private static void assertRefused(byte[] message, Function<FrameReader, ?> content, String problem) {
        assertThatThrownBy(() -> FrameReader.read(message, content))
                .isInstanceOf(FrameReader.Malformed.class)
                .hasMessageContaining(problem);
    }

    private static byte[] written(Consumer<FrameWriter> content) {
        FrameWriter out = new FrameWriter();
        content.accept(out);
        return out.toBytes();
    }

    private static Neighbourhood.Border border(String party, int theirs) {
        return new Neighbourhood.Border(party, true, List.of(1), List.of(theirs));
    }

    private static BitSet bits(int set) {
        return BitSet.valueOf(new long[] {1L << set});
    }

    private static Owners.Seat seat(String id, int agent) {
        ProgramBuilder program = new ProgramBuilder(new double[] {1, 1}, 1);
        for (int stage = 0; stage < 2; stage++) {
            program.add(stage, 5, 100, UnitProgram.Priced.AS_ENERGY, UnitProgram.Term.itself(0));
        }
        program.sum().plus(1, 1).plus(-1, 0).between(-10, 10);
        return Owners.Seat.of("north", id, null, agent, Map.of("max_mw", 100.0), program.build(true));
    }
}
