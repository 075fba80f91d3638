package io.tacit.remote;

import static io.tacit.remote.Cases.CAP;
import static io.tacit.remote.Cases.GRID;
import static io.tacit.remote.Cases.OWNERSHIP;
import static io.tacit.remote.Cases.STEPS;
import static io.tacit.remote.Cases.TWO_OWNERS;
import static io.tacit.remote.Cases.assertSame;
import static io.tacit.remote.Cases.inOneProcess;
import static io.tacit.remote.Cases.request;
import static io.tacit.remote.Cases.step;
import static io.tacit.remote.Cases.withEachSolver;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.IntervalResult.Status;
import io.tacit.dispatch.Solver;
import io.tacit.grid.Grid;
import io.tacit.grid.LossCoefficients;
import io.tacit.harness.Ownership;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole protocol, with no broker. */
@Timeout(120)
class SplitRunTest {
    static Stream<String> requests() {
        return withEachSolver(
                "'graph': 'default'",
                "'graph': 'ring'",
                "'reserves': [{'mw': 900, 'minutes': 10}, {'mw': 300, 'minutes': 5, 'direction': 'down'}]",
                "'emissionPrices': [{'pollutant': 'co2', 'pricePerTonne': 30}]",
                "'lostLoadPrice': 45");
    }

    static Stream<String> links() {
        return Stream.concat(
                Stream.of("'closingSteps': false"),
                withEachSolver(
                        "'links': [{'from': 'A', 'to': 'B'}, {'from': 'B', 'to': 'C', 'weight': 2}, {'from': 'C', 'to': 'D'}]",
                        "'links': [{'from': 'A', 'to': 'B'}, {'from': 'B', 'to': 'C', 'weight': 2}, {'from': 'C', 'to': 'D'}], 'outages': [{'generator': 'C'}]"));
    }

    @ParameterizedTest
    @MethodSource("requests")
    void aSplitRunGivesTheSameBits(String fields) {
        try (InMemoryTransport board = new InMemoryTransport(OWNERSHIP)) {
            Dispatched whole = inOneProcess(GRID, request(fields));

            assertThat(whole.result().status()).isEqualTo(Status.OPTIMAL);
            assertSame(board.dispatch(request(fields)), whole);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"all", "a,b", "a,,b,c,d,e,f", "Nörd & Söhne.,*"})
    void soDoesAnySplit(String owners) {
        try (InMemoryTransport board = new InMemoryTransport(new Ownership(GRID, List.of(owners.split(",", -1))))) {
            assertSame(board.dispatch(request(CAP)), inOneProcess(GRID, request(CAP)));
        }
    }

    @ParameterizedTest
    @MethodSource("links")
    void soDoRoundsAloneAndRelays(String fields) {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            assertSame(board.dispatch(request(fields)), inOneProcess(STEPS, request(fields)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"event-triggered", "coordinated"})
    void soDoLosses(String solver) {
        Grid lossy = STEPS.withLossCoefficients(new LossCoefficients(
                List.of("A", "B", "C", "D"),
                IntStream.range(0, 4)
                        .mapToObj(row -> IntStream.range(0, 4)
                                .mapToObj(column -> row == column ? 1e-4 * (row + 1) : 0.0)
                                .toList())
                        .toList(),
                List.of(0.0, 0.0, 0.0, 0.0),
                0));
        // With A and B full, 3 MW are lost, so the price is that of C's first MW.
        DispatchRequest request = request("'losses': true, 'demandMw': 197, 'solver': '" + solver + "'");
        try (InMemoryTransport board = new InMemoryTransport(new Ownership(lossy, TWO_OWNERS.owners()))) {
            Dispatched split = board.dispatch(request);

            assertThat(split.result().status()).isEqualTo(Status.OPTIMAL);
            assertSame(split, inOneProcess(lossy, request));
            assertThat(board.notices).hasSize(2);
            assertThat(board.notes).isEmpty();
        }
    }

    /** Each linearisation is a meeting of its own, with more of the operator's agents. */
    @ParameterizedTest
    @EnumSource(
            value = Solver.class,
            names = {"EVENT_TRIGGERED", "COORDINATED"})
    void remoteUnitsWorkWithLosses(Solver solver) {
        Grid lossy = GRID.withBranches(GRID.branches().stream()
                .map(branch -> branch.toBuilder()
                        .resistancePu(branch.reactancePu() / 20)
                        .build())
                .toList());
        DispatchRequest request =
                request("'losses': true").toBuilder().solver(solver).build();
        try (InMemoryTransport board = new InMemoryTransport(new Ownership(lossy, OWNERSHIP.owners()))) {
            IntervalResult split = board.dispatch(request).result();
            IntervalResult whole = inOneProcess(lossy, request).result();

            assertThat(split.lossMw()).isPositive().isCloseTo(whole.lossMw(), within(0.01));
            assertThat(split.costPerHour()).isCloseTo(whole.costPerHour(), within(1e-6 * whole.costPerHour()));
            assertThat(board.notices).hasSize(3);
        }
    }

    @Test
    void onAStepOfTheMeritOrderThePriceIsThatOfTheNextRemoteUnit() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            Dispatched split = board.dispatch(request("'demandMw': 200"));

            assertThat(split.result().buses().get(0).price()).isCloseTo(35, within(1e-6));
            assertSame(split, inOneProcess(STEPS, request("'demandMw': 200")));
        }
    }

    @Test
    void unitsThatCannotMoveAreStillCostedByTheirOwners() {
        Grid fixed = Ownership.withGenerators(
                STEPS,
                STEPS.generators().stream()
                        .map(unit -> unit.toBuilder().minMw(100).build())
                        .toList());
        try (InMemoryTransport board = new InMemoryTransport(new Ownership(fixed, TWO_OWNERS.owners()))) {
            assertThat(board.dispatch(request("'demandMw': 400")).result().costPerHour())
                    .isEqualTo(11_500);
            assertThat(board.notices).hasSize(2);
        }
    }

    @Test
    void anInfeasibleIntervalIsExplainedWithoutCosts() {
        DispatchRequest request = request("'emissionCaps': [{'pollutant': 'co2', 'tonnesPerHour': 10}]");
        try (InMemoryTransport board = new InMemoryTransport(OWNERSHIP)) {
            IntervalResult split = board.dispatch(request).result();

            assertThat(split.status()).isEqualTo(Status.INFEASIBLE);
            assertThat(split.explanation())
                    .isEqualTo(inOneProcess(GRID, request).result().explanation());
            assertThat(board.notices).hasSize(3).allMatch(Notice::emergency);
        }
    }

    @Test
    void theExtraMessagesOfRemoteUnitsAreCounted() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            Dispatched split = board.dispatch(request(""));
            Dispatched whole = inOneProcess(STEPS, request(""));

            long[] each = whole.log().agents().stream()
                    .mapToLong(CommunicationLog.AgentLog::coordinationMessages)
                    .toArray();
            // The invitation, the margin and the account, each with its answer, and the confirmation of the setpoints.
            assertThat(split.log().agents())
                    .extracting(CommunicationLog.AgentLog::coordinationMessages)
                    .containsExactly(each[0], each[1] + 7, each[2] + 7, each[3]);
            assertThat(split.result().communication().coordinationMessages())
                    .isEqualTo(whole.result().communication().coordinationMessages() + 14);
        }
    }

    @Test
    void aHostWhoseAgentsAllSleepExchangesNothingInAnEpoch() {
        Ownership farOff = new Ownership(
                STEPS.withGenerators(
                        List.of(step("A", 19), step("B", 20), step("C", 21), step("D", 22), step("E", 500))),
                List.of("", "north", "east", "north", "south"));
        try (InMemoryTransport board = new InMemoryTransport(farOff)) {
            List<String> toSouth = new CopyOnWriteArrayList<>();
            Set<String> seen = ConcurrentHashMap.newKeySet();
            board.network = (address, frame) -> {
                if (address.to().equals("south")
                        && (frame[1] == 'M' || frame[1] == 'S')
                        && seen.add(address.subject() + Arrays.toString(frame))) {
                    toSouth.add(address.from());
                }
                return List.of(frame);
            };
            DispatchRequest request = request("'closingSteps': false");
            Dispatched split = board.dispatch(request);
            CommunicationLog.AgentLog sleeper = split.log().agents().get(4);
            int asleep = sleeper.asleep().stream()
                    .mapToInt(CommunicationLog.Stretch::rounds)
                    .sum();
            int awake = split.result().communication().rounds() - asleep;

            assertSame(split, inOneProcess(farOff.whole(), request));
            assertThat(asleep).isGreaterThan(awake);
            // A neighbour sends in every other round, and at an epoch's end; the operator sends its orders too.
            long fromEachHost =
                    awake / 2L + (awake == 0 ? 0 : split.log().epochs().size());
            assertThat((long) toSouth.size()).isLessThanOrEqualTo(3 * fromEachHost + sleeper.coordinationMessages());
            assertThat((long) Collections.frequency(toSouth, "north")).isLessThanOrEqualTo(fromEachHost);
        }
    }

    @Test
    void messagesAreSplitToTheBrokersLimitAndALostPartIsSentAgain() {
        try (InMemoryTransport board = new InMemoryTransport(OWNERSHIP)) {
            AtomicInteger parts = new AtomicInteger();
            board.largestFrame = 200;
            board.network = (address, frame) ->
                    frame.length > 200 || (frame[1] == 'D' && Set.of(1, 50).contains(parts.incrementAndGet()))
                            ? List.of()
                            : List.of(frame);
            Dispatched split = board.dispatch(request(CAP));

            assertSame(split, inOneProcess(GRID, request(CAP)));
            assertThat(parts.get()).isGreaterThan(50);
        }
    }

    @Test
    void anOwnersOtherLimitsAreReportedToBothSides() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            board.host("north", List.of(step("B", 20).toBuilder().maxMw(80).build()));
            String sentence =
                    "The table of owner north gives B max_mw = 80.0, but the grid gives 100.0; the grid holds.";

            assertThat(board.dispatch(request("")).result().warnings()).containsExactly(sentence);
            assertThat(board.notes).containsExactly(sentence);
        }
    }
}
