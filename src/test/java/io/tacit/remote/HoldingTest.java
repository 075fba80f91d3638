package io.tacit.remote;

import static io.tacit.remote.Cases.STEPS;
import static io.tacit.remote.Cases.TWO_OWNERS;
import static io.tacit.remote.Cases.assertSame;
import static io.tacit.remote.Cases.inOneProcess;
import static io.tacit.remote.Cases.request;
import static io.tacit.remote.Cases.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.Carryover;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.IntervalResult.Status;
import io.tacit.dispatch.Portfolio;
import io.tacit.dispatch.Solver;
import io.tacit.grid.InputException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Owners that cannot take part, and frames that stop at the door, with no broker. */
@Timeout(120)
class HoldingTest {
    @Test
    void aUnitWithNoRowAndNoLastSetpointIsHeldAtItsLeast() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            board.host("north", List.of(step("another", 20)));
            IntervalResult result = board.dispatch(request("")).result();

            assertThat(result.heldGenerators()).containsExactly("B");
            assertThat(result.costPerHour()).isCloseTo(100 * 10 + 50 * 35, within(0.01));
            assertThat(String.join(" ", result.warnings()))
                    .contains("north has no row for B", "B at 0 MW (no last setpoint)", "cost is incomplete");
        }
    }

    @Test
    void aShortageThatHoldingCausesSaysSo() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            board.host("north", List.of());
            IntervalResult result = board.dispatch(request("'demandMw': 350")).result();

            assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
            assertThat(result.explanation()).contains("50 MW").endsWith("That is with B held.");
        }
    }

    @Test
    void theFallbackHoldsRemoteUnitsAndDoesNotGuessTheirCosts() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            Carryover before = new Carryover(Map.of("B", 5.0, "C", 15.0), Map.of());
            IntervalResult result = board.dispatcher(request("'timeLimitSeconds': 1e-9"))
                    .dispatch(0, before, () -> false)
                    .result();

            assertThat(result.solvedBy()).isEqualTo(Solver.CENTRAL);
            assertThat(result.heldGenerators()).containsExactly("B", "C");
            assertThat(result.generators())
                    .extracting(unit -> Math.round(unit.mw()))
                    .containsExactly(100L, 5L, 15L, 30L);
            assertThat(result.costPerHour()).isCloseTo(100 * 10 + 30 * 50, within(0.01));
            assertThat(String.join(" ", result.warnings())).contains("no costs for remote units", "cost is incomplete");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void withNothingToHoldThemAtThereIsNoSchedule(boolean fallback) {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            IntervalResult result = board.dispatch(request("'timeLimitSeconds': 1e-9, 'fallback': " + fallback))
                    .result();

            assertThat(result.status()).isEqualTo(Status.NOT_CONVERGED);
            assertThat(result.generators()).isEmpty();
            assertThat(String.join(" ", result.warnings()).contains("could not take over"))
                    .isEqualTo(fallback);
        }
    }

    @Test
    void remoteUnitsNeedABrokerAndTheAgents() {
        assertThatThrownBy(() -> Dispatcher.of(TWO_OWNERS.operatorsGrid(), null, request("'solver': 'central'")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("B and C", "no broker is set", "the central solver needs every cost");
    }

    @Test
    void aRunThatWaitsForOwnersCanBeCancelled() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            AtomicBoolean cancelled = new AtomicBoolean();
            board.network = (address, frame) -> {
                cancelled.set(true);
                return List.of();
            };
            Dispatcher dispatcher = board.dispatcher(request(""));

            assertThatThrownBy(() -> dispatcher.dispatch(0, dispatcher.start(), cancelled::get))
                    .isInstanceOf(CancellationException.class);
        }
    }

    @ParameterizedTest
    @CsvSource({"nan,a NaN", "infinity,an infinite number", "short,the wrong length", "long,the wrong length"})
    void anOwnerWhoseFramesStayMalformedIsHeld(String damage, String reason) {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            // Its second message is its introduction, which starts with its output.
            board.network = (address, frame) -> List.of(
                    address.from().equals("north")
                                    && address.to().equals(Address.OPERATOR)
                                    && frame[1] == 'M'
                                    && frame[2] == 1
                            ? damaged(frame, damage)
                            : frame);
            IntervalResult result = board.dispatch(request("")).result();

            assertThat(result.heldGenerators()).containsExactly("B");
            assertThat(result.warnings().get(0)).startsWith("Owner north keeps sending frames with " + reason);
        }
    }

    @Test
    void ownersThatCannotGoOnWithEachOtherAreBothHeld() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            board.network = (address, frame) -> List.of(
                    address.from().equals("north") && address.to().equals("east") && frame[1] == 'M'
                            ? damaged(frame, "long")
                            : frame);
            IntervalResult result = board.dispatch(request("")).result();

            assertThat(result.heldGenerators()).containsExactly("B", "C");
            assertThat(String.join(" ", result.warnings())).contains("the wrong length (as east reports)");
        }
    }

    @Test
    void anOwnerThatRunsTwiceIsHeld() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS);
                OwnerAgent twin = new OwnerAgent(new Portfolio(List.of(step("B", 21))), board, board, () -> {})) {
            board.network = (address, frame) -> {
                if (address.to().equals("north")) {
                    twin.deliver(address, frame);
                }
                return List.of(frame);
            };
            IntervalResult result = board.dispatch(request("")).result();

            assertThat(result.heldGenerators()).containsExactly("B");
            assertThat(result.warnings().get(0)).contains("north answers from two processes");
        }
    }

    @Test
    void withoutTheBrokerEveryRemoteUnitIsHeld() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            board.connected = false;
            IntervalResult result =
                    board.dispatch(request("'timeLimitSeconds': 3")).result();

            assertThat(result.heldGenerators()).containsExactly("B", "C");
            assertThat(result.costPerHour()).isCloseTo(100 * 10 + 50 * 50, within(0.01));
            assertThat(result.warnings().get(0)).contains("cannot be reached without the broker");
        }
    }

    @Test
    void anyOneMessageMayBeDamagedOrLost() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            Set<String> seen = new HashSet<>();
            board.network = (address, frame) -> {
                // Each sort of order and the first frames of every link, once; a frame's length tells the sorts apart.
                boolean toOrFromNorth =
                        address.to().equals("north") || address.from().equals("north");
                if (frame[1] != 'M' || !toOrFromNorth || !seen.add(address.subject() + frame.length)) {
                    return List.of(frame, frame);
                }
                return seen.size() % 3 == 0 ? List.of() : List.of(damaged(frame, "long"));
            };
            Dispatched split = board.dispatch(request(""));

            assertThat(seen).hasSizeGreaterThan(15);
            assertThat(split.result().warnings()).isEmpty();
            assertSame(split, inOneProcess(STEPS, request("")));
            assertThat(board.notices).hasSize(2);
        }
    }

    private static byte[] damaged(byte[] frame, String damage) {
        ByteBuffer copy = ByteBuffer.wrap(frame.clone());
        return switch (damage) {
            case "nan" -> copy.putDouble(3, Double.NaN).array();
            case "infinity" -> copy.putDouble(3, Double.POSITIVE_INFINITY).array();
            default -> Arrays.copyOf(frame, frame.length + (damage.equals("long") ? 1 : -1));
        };
    }
}
