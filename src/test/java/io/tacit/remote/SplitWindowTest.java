package io.tacit.remote;

import static io.tacit.remote.Cases.STEPS;
import static io.tacit.remote.Cases.assertSame;
import static io.tacit.remote.Cases.request;
import static io.tacit.remote.Cases.withEachSolver;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.Carryover;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.DispatchedWindow;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.IntervalResult.Status;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import io.tacit.harness.Ownership;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Windows, stores and best efforts across hosts, with no broker. */
@Timeout(120)
class SplitWindowTest {
    private static final Instant MIDNIGHT = Instant.parse("2026-07-14T00:00:00Z");

    /** Coal stays with the operator. North has Gas and the battery, and east Peaker and the reservoir. */
    private static final Ownership TOWN = new Ownership(
            STEPS.withGenerators(List.of(unit("Coal", 18, 1, 0.9), unit("Gas", 34, 2, 0.4), unit("Peaker", 95, 9, 0.6)))
                    .withStorage(List.of(
                            Storage.builder("Battery", "1")
                                    .chargeMw(30)
                                    .dischargeMw(35)
                                    .capacityMwh(120)
                                    .chargeEfficiency(0.95)
                                    .dischargeEfficiency(0.92)
                                    .costPerMwh(1.5)
                                    .build(),
                            Storage.builder("Reservoir", "1")
                                    .dischargeMw(20)
                                    .capacityMwh(400)
                                    .finalMwh(150.0)
                                    .costPerMwh(3)
                                    .build())),
            List.of("", "north", "east", "north", "east"));

    private static final Profile MORNING = hourly(90, 80, 170, 260, 300, 180);

    static Stream<String> requests() {
        return withEachSolver(
                "'horizon': 6",
                "'horizon': 3, 'step': 2, 'graph': 'ring'",
                "'horizon': 1",
                "'reserves': [{'mw': 40, 'minutes': 10}]",
                "'emissionCaps': [{'pollutant': 'co2', 'tonnes': 680}]");
    }

    @ParameterizedTest
    @MethodSource("requests")
    void windowsWithStoresGiveTheSameBits(String fields) {
        try (InMemoryTransport board = new InMemoryTransport(TOWN)) {
            List<IntervalResult> results = runBoth(board, TOWN, MORNING, fields);

            assertThat(results).allMatch(result -> result.status() == Status.OPTIMAL);
            assertThat(results).flatMap(IntervalResult::storage).allMatch(store -> store.valuePerMwh() == null);
            assertThat(board.notices).hasSize(2 * MORNING.size());
        }
    }

    @Test
    void soDoesAWindowSoLongThatAStoreLeavesItsLimitsToTheCoordinator() {
        Profile day = hourly(IntStream.range(0, 24)
                .mapToDouble(hour -> 170 - 12 * Math.cos(hour * Math.PI / 12))
                .toArray());
        try (InMemoryTransport board = new InMemoryTransport(TOWN)) {
            assertThat(runBoth(board, TOWN, day, "'solver': 'coordinated'"))
                    .allMatch(result -> result.status() == Status.OPTIMAL);
        }
    }

    @Test
    void anOwnerHearsEachIntervalWithItsStoresEnergyAndWhatIsOff() {
        try (InMemoryTransport board = new InMemoryTransport(TOWN)) {
            List<IntervalResult> results =
                    runBoth(board, TOWN, MORNING, "'outages': [{'generator': 'Gas', 'until': '2026-07-14T01:00:00Z'}]");
            List<Notice> north = board.notices.stream()
                    .filter(notice -> notice.generators().get(0).id().equals("Gas"))
                    .toList();

            assertThat(north).extracting(Notice::interval).containsExactly(0, 1, 2, 3, 4, 5);
            assertThat(north).noneMatch(Notice::emergency);
            assertThat(north.get(0).generators()).containsExactly(new Notice.Setpoint("Gas", 0, 0, 0, null, true));
            assertThat(north.get(0).storage().get(0).mw()).isLessThan(-1);
            for (Notice notice : north) {
                IntervalResult result = results.get(notice.interval());
                IntervalResult.StorageResult store = result.storage().get(0);
                assertThat(notice.start()).isEqualTo(result.start());
                assertThat(notice.generators().get(0).off()).isEqualTo(notice.interval() == 0);
                assertThat(notice.storage())
                        .containsExactly(new Notice.StoreSetpoint(
                                "Battery",
                                store.dischargeMw() - store.chargeMw(),
                                store.chargeMw(),
                                store.dischargeMw(),
                                0,
                                store.energyMwh(),
                                0,
                                0,
                                result.buses().get(0).price()));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "event-triggered,450,50,100",
        "periodic,450,50,100",
        "coordinated,450,50,100",
        "event-triggered,10,-30,10"
    })
    void aBestEffortReachesTheOwnersAsAnEmergency(String solver, double loadMw, double imbalanceMw, double eachMw) {
        Grid floored = STEPS.withGenerators(STEPS.generators().stream()
                .map(unit -> unit.toBuilder().minMw(10).build())
                .toList());
        Ownership ownership = new Ownership(floored, Cases.TWO_OWNERS.owners());
        try (InMemoryTransport board = new InMemoryTransport(ownership)) {
            List<IntervalResult> results =
                    runBoth(board, ownership, hourly(150, loadMw, 150), "'solver': '" + solver + "'");

            assertThat(results)
                    .extracting(IntervalResult::status)
                    .containsExactly(Status.OPTIMAL, Status.INFEASIBLE, Status.OPTIMAL);
            assertThat(board.notices)
                    .hasSize(6)
                    .filteredOn(Notice::emergency)
                    .hasSize(2)
                    .allSatisfy(notice -> {
                        assertThat(notice.interval()).isEqualTo(1);
                        assertThat(notice.imbalanceMw()).isCloseTo(imbalanceMw, within(1e-3));
                        assertThat(notice.generators().get(0).mw()).isCloseTo(eachMw, within(1e-3));
                        assertThat(notice.generators().get(0).price()).isNull();
                    });
        }
    }

    /** Where units have room, a best effort goes by cost, and the operator has none for remote units. */
    @Test
    void thatOfAWindowIsAsShortAsInOneProcess() {
        try (InMemoryTransport board = new InMemoryTransport(TOWN)) {
            Profile peak = hourly(200, 600, 250);
            List<IntervalResult> results = run(Dispatcher.of(TOWN.operatorsGrid(), peak, request(""), board)).stream()
                    .map(Dispatched::result)
                    .toList();
            IntervalResult whole =
                    run(Dispatcher.of(TOWN.whole(), peak, request(""))).get(1).result();

            assertThat(results.get(1).explanation()).isEqualTo(whole.explanation());
            assertThat(results.get(1).bestEffort().imbalanceMw())
                    .isCloseTo(600 - 3 * 130 - 35 - 20, within(1e-3))
                    .isCloseTo(whole.bestEffort().imbalanceMw(), within(1e-3));
            assertThat(board.notices)
                    .filteredOn(notice -> notice.interval() == 1)
                    .hasSize(2)
                    .allMatch(notice -> notice.emergency()
                            && notice.imbalanceMw()
                                    == results.get(1).bestEffort().imbalanceMw()
                            && notice.storage().get(0).dischargeMw() > 1);
        }
    }

    @Test
    void aGeneratorInTheOwnersTableDoesNotStandInForAStore() {
        Ownership storeless = new Ownership(TOWN.whole().withStorage(List.of()), TOWN.owners());
        try (InMemoryTransport board = new InMemoryTransport(storeless)) {
            board.host("north", List.of(unit("Gas", 34, 2, 0), unit("Battery", 1, 2, 0)));
            Dispatcher dispatcher = Dispatcher.of(TOWN.operatorsGrid(), hourly(90, 80), request(""), board);

            assertThat(String.join(
                            " ",
                            dispatcher
                                    .dispatch(0, dispatcher.start(), () -> false)
                                    .result()
                                    .warnings()))
                    .contains("north has no row for Battery");
        }
    }

    /** Checks every interval of a split run against one process, and returns its results. */
    private static List<IntervalResult> runBoth(
            InMemoryTransport board, Ownership ownership, Profile profile, String fields) {
        List<Dispatched> split = run(Dispatcher.of(ownership.operatorsGrid(), profile, request(fields), board));
        List<Dispatched> whole = run(Dispatcher.of(ownership.whole(), profile, request(fields)));
        assertThat(split).hasSize(profile.size());
        for (int t = 0; t < split.size(); t++) {
            assertSame(split.get(t), whole.get(t));
            assertThat(split.get(t).result().warnings())
                    .isEqualTo(whole.get(t).result().warnings());
        }
        return split.stream().map(Dispatched::result).toList();
    }

    private static List<Dispatched> run(Dispatcher dispatcher) {
        List<Dispatched> kept = new ArrayList<>();
        for (Carryover before = dispatcher.start(); kept.size() < dispatcher.intervalCount(); ) {
            DispatchedWindow window = dispatcher.dispatchWindow(kept.size(), before, () -> false);
            kept.addAll(window.kept());
            before = window.next();
        }
        return kept;
    }

    private static Profile hourly(double... loadsMw) {
        return new Profile(
                IntStream.range(0, loadsMw.length)
                        .mapToObj(hour -> MIDNIGHT.plusSeconds(3600L * hour))
                        .toList(),
                MIDNIGHT.plusSeconds(3600L * loadsMw.length),
                List.of(new Series(Series.Kind.LOAD, "", loadsMw)));
    }

    private static Generator unit(String id, double perMwh, double rampMwPerMin, double tonnesPerMwh) {
        return Generator.builder(id, "1")
                .maxMw(130)
                .rampMwPerMin(rampMwPerMin)
                .cost(new Curve.Quadratic(10, perMwh, 0.03))
                .emissions(Map.of("co2", new Curve.Quadratic(0, tonnesPerMwh, 0)))
                .build();
    }
}
