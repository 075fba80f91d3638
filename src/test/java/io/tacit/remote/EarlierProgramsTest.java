package io.tacit.remote;

import static io.tacit.remote.Cases.CAP;
import static io.tacit.remote.Cases.GRID;
import static io.tacit.remote.Cases.OWNERSHIP;
import static io.tacit.remote.Cases.TWO_OWNERS;
import static io.tacit.remote.Cases.inOneProcess;
import static io.tacit.remote.Cases.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import io.tacit.agents.Fleet;
import io.tacit.agents.Peers;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.Owners;
import io.tacit.dispatch.Portfolio;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Code that knows only the first release's methods, and processes that speak only its protocol. */
@Timeout(120)
class EarlierProgramsTest {
    @ParameterizedTest
    @ValueSource(strings = {"event-triggered", "periodic", "coordinated"})
    void ownersAndAFleetWithTheFirstReleasesMethodsAloneStillDispatch(String solver) {
        DispatchRequest request = request(CAP + ", 'solver': '" + solver + "'");
        try (InMemoryTransport board = new InMemoryTransport(OWNERSHIP)) {
            Owners earlier = (agenda, stop) -> new EarlierMeeting(board.meet(withEarlierSeats(agenda), stop));
            Dispatcher dispatcher = Dispatcher.of(OWNERSHIP.operatorsGrid(), null, request, earlier);
            IntervalResult result =
                    dispatcher.dispatch(0, dispatcher.start(), () -> false).result();

            assertThat(result.warnings()).isEmpty();
            assertThat(result.certificate().holds()).isTrue();
            assertThat(result.costPerHour())
                    .isCloseTo(inOneProcess(GRID, request).result().costPerHour(), withinPercentage(1e-4));
            assertThat(board.notices).hasSize(3);
        }
    }

    @Test
    void theOperatorNamesAnOwnerOfAnotherVersionAtItsFirstFrame() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            board.network = (address, frame) -> {
                if (!address.to().equals("north")) {
                    return List.of(frame);
                }
                if (frame[1] == 'M') {
                    // As version 1 answers a frame that it cannot read.
                    board.publish(address.reply(), new byte[] {1, 'U'});
                }
                return List.of();
            };
            IntervalResult result = board.dispatch(request("")).result();

            assertThat(result.heldGenerators()).containsExactly("B");
            assertThat(result.warnings().get(0))
                    .isEqualTo(
                            "Owner north speaks protocol version 1, and the operator version 2 (upgrade the owner's agent), so its units are held.");
        }
    }

    @Test
    void anAgentNamesBothVersionsToItsOwnerAndInAFrameThatTheOperatorCanRead() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS);
                OwnerAgent agent = new OwnerAgent(new Portfolio(List.of()), board, board, () -> {})) {
            List<byte[]> answers = new CopyOnWriteArrayList<>();
            board.network = (address, frame) -> {
                answers.add(frame);
                return List.of();
            };
            agent.deliver(new Address("north", Address.OPERATOR, "first"), new byte[] {1, 'M', 0, 'o'});
            agent.deliver(new Address("north", Address.OPERATOR, "second"), new byte[] {1, 'R'});
            await().until(() -> answers.size() == 2);

            String words = "speaks protocol version 2, and the operator version 1 (upgrade the operator)";
            assertThat(board.notes).containsExactly("This agent " + words + ", so its units are held.");
            FrameReader in = new FrameReader(answers.get(0));
            assertThat(List.<Object>of(in.count(), (char) in.count(), in.text(), in.text()))
                    .containsExactly(1, 'F', "north", words);
        }
    }

    private static Owners.Agenda withEarlierSeats(Owners.Agenda agenda) {
        return new Owners.Agenda(
                agenda.interval(),
                agenda.start(),
                agenda.minutes(),
                agenda.timeLimitSeconds(),
                agenda.quantityCount(),
                agenda.graph(),
                agenda.seats().stream()
                        .map(seat -> new Owners.Seat(
                                seat.owner(), seat.id(), seat.name(), seat.agent(), seat.terms(), seat.figures()))
                        .toList());
    }

    private record EarlierMeeting(Owners.Meeting meeting) implements Owners.Meeting {
        @Override
        public Map<String, Map<String, Double>> open() {
            return meeting.open();
        }

        @Override
        public Fleet fleet(Function<Peers, Fleet> localHost) {
            return new EarlierFleet(meeting.fleet(localHost));
        }

        @Override
        public double leastMargin(Map<String, Owners.Position> positions, double ceiling) {
            return meeting.leastMargin(positions, ceiling);
        }

        @Override
        public Owners.Account account(Map<String, Owners.Position> positions) {
            return meeting.account(positions);
        }

        @Override
        public List<String> announce(Map<String, Owners.Setpoint> setpoints) {
            return meeting.announce(setpoints);
        }

        @Override
        public Owners.Traffic traffic() {
            return meeting.traffic();
        }

        @Override
        public void close() {
            meeting.close();
        }
    }

    private record EarlierFleet(Fleet fleet) implements Fleet {
        @Override
        public Introduction introduce() {
            return fleet.introduce();
        }

        @Override
        public EpochReport runEpoch(EpochOrder order) {
            return fleet.runEpoch(new EpochOrder(
                    order.rows().stream()
                            .map(row -> new ScaledRow(row.serial(), row.weights(), row.floor(), row.ceiling()))
                            .toList(),
                    order.multipliers(),
                    order.meanResiduals(),
                    order.ray(),
                    order.sigma(),
                    order.beta(),
                    order.threshold(),
                    order.decay(),
                    order.rounds()));
        }

        @Override
        public Responses respond(Probe probe) {
            Responses responses = fleet.respond(probe);
            return new Responses(responses.quantities(), responses.sensitivities());
        }

        @Override
        public Adopted adopt(Adoption adoption) {
            return fleet.adopt(adoption);
        }
    }
}
