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
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.IntervalResult.Status;
import io.tacit.grid.Grid;
import io.tacit.harness.Ownership;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole protocol, with no broker. */
@Timeout(120)
class SplitRunTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "'solver': 'periodic'",
                "'graph': 'ring'",
                "'reserves': [{'mw': 900, 'minutes': 10}, {'mw': 300, 'minutes': 5, 'direction': 'down'}]",
                "'emissionPrices': [{'pollutant': 'co2', 'pricePerTonne': 30}]",
                "'lostLoadPrice': 45"
            })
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
    @ValueSource(
            strings = {
                "'closingSteps': false",
                "'links': [{'from': 'A', 'to': 'B'}, {'from': 'B', 'to': 'C', 'weight': 2}, {'from': 'C', 'to': 'D'}], 'outages': [{'generator': 'C'}]"
            })
    void soDoRoundsAloneAndRelays(String fields) {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            assertSame(board.dispatch(request(fields)), inOneProcess(STEPS, request(fields)));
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
            assertThat(board.notices).isEmpty();
        }
    }

    @Test
    void theExtraMessagesOfRemoteUnitsAreCounted() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            Dispatched split = board.dispatch(request(""));
            Dispatched whole = inOneProcess(STEPS, request(""));

            long each = whole.log().agents().get(0).coordinationMessages();
            // The invitation, the margin and the account, each with its answer, and the confirmation of the setpoints.
            assertThat(split.log().agents())
                    .extracting(CommunicationLog.AgentLog::coordinationMessages)
                    .containsExactly(each, each + 7, each + 7, each);
            assertThat(split.result().communication().coordinationMessages()).isEqualTo(4 * each + 14);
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
