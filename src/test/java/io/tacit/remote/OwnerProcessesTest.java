package io.tacit.remote;

import static io.tacit.remote.Cases.CAP;
import static io.tacit.remote.Cases.GRID;
import static io.tacit.remote.Cases.OWNERSHIP;
import static io.tacit.remote.Cases.assertSame;
import static io.tacit.remote.Cases.inOneProcess;
import static io.tacit.remote.Cases.request;
import static io.tacit.remote.Cases.require;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import io.tacit.dispatch.Carryover;
import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.IntervalResult.GeneratorResult;
import io.tacit.dispatch.Solver;
import io.tacit.formats.GridJson;
import io.tacit.formats.Json;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.harness.Market;
import io.tacit.harness.Ownership;
import io.tacit.harness.Wiretap;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real broker and three agent processes dispatch a congested grid under an emission cap. */
@Tag("remote")
@Timeout(240)
class OwnerProcessesTest {
    /** A frame among the first epochs. */
    private static final int MID_INTERVAL = 300;

    @TempDir
    static Path folder;

    private static Market market;
    private static Broker broker;
    private static Dispatched whole;

    @BeforeAll
    static void start() throws IOException {
        require("nats-server");
        whole = inOneProcess(GRID, request(CAP));
        market = new Market(folder, OWNERSHIP, true);
        market.start();
        broker = Broker.connect(market.operator(), note -> {});
    }

    @AfterAll
    static void stop() throws IOException {
        if (broker != null) {
            broker.close();
        }
        if (market != null) {
            market.close();
        }
    }

    @BeforeEach
    void awaitEverybody() {
        market.tap().start();
        await().atMost(Duration.ofMinutes(2))
                .until(() -> broker.rollCall(Duration.ofMillis(200)).size() == 3);
        market.tap().start();
    }

    @Test
    void theyReachTheCertifiedOptimumOfOneProcessBitForBit() throws IOException {
        Dispatched split = dispatch();
        IntervalResult result = split.result();

        assertSame(split, whole);
        assertThat(result.certificate().holds()).isTrue();
        assertThat(result.warnings()).isEmpty();
        assertThat(result.emissions().get(0).pricePerTonne()).isGreaterThan(1);
        assertThat(result.branches()).anyMatch(branch -> branch.shadowPrice() > 1);
        assertThat(result.costPerHour())
                .isCloseTo(
                        inOneProcess(GRID, request(CAP + ", 'solver': 'central'"))
                                .result()
                                .costPerHour(),
                        withinPercentage(1e-4));
        for (String owner : OWNERSHIP.remoteOwners()) {
            List<String> lines = market.noticesOf(owner);
            Notice notice = Json.read(lines.get(lines.size() - 1).getBytes(StandardCharsets.UTF_8), Notice.class);
            assertThat(notice.generators())
                    .containsExactlyInAnyOrderElementsOf(OWNERSHIP.unitsOf(owner).stream()
                            .map(unit -> new Notice.Setpoint(
                                    unit.id(), outputs(result).get(unit.id()), 0, 0, priceAt(result, unit.bus())))
                            .toList());
        }
    }

    @Test
    void theLogCountsTheFramesOnTheWireAndThereIsOneForEachPairAndRound() {
        Dispatched split = dispatch(request(CAP + ", 'solver': 'periodic'"), null);
        List<Wiretap.Frame> frames = market.tap().frames();
        CommunicationLog.Wire wire = split.log().wire();

        // An owner's count is as of its last message, so it may miss an answer to a probe that was still on its way.
        long probes = frames.stream().filter(frame -> frame.payload[1] == 'P').count();
        assertThat(wire.frames()).isBetween(frames.size() - 3 * probes, (long) frames.size());
        long bytes = frames.stream().mapToLong(frame -> frame.onWire().length).sum();
        assertThat(wire.bytes()).isBetween(bytes - 3000 * probes, bytes);
        assertThat(wire.synchronisationFrames()).isLessThan(wire.frames() / 2);
        long onePair = frames.stream()
                .filter(frame -> Set.of(frame.from(), frame.to()).equals(Set.of("north", "east"))
                        && (frame.payload[1] == 'M' || frame.payload[1] == 'S'))
                .map(frame -> frame.subject + Arrays.toString(frame.payload))
                .distinct()
                .count();
        assertThat(onePair)
                .isEqualTo(split.result().communication().rounds()
                        + split.log().epochs().stream()
                                .filter(epoch -> epoch.rounds() > 0)
                                .count());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", 'reserves': [{'mw': 900, 'minutes': 10}]"})
    void noCostCoefficientCrossesTheBroker(String reserves) {
        assertThat(dispatch(request(CAP + reserves), null)
                        .result()
                        .certificate()
                        .holds())
                .isTrue();
        Recording traffic = new Recording(market.tap().frames());

        for (Generator unit : GRID.generators()) {
            Curve.Quadratic cost = (Curve.Quadratic) unit.cost();
            DoubleStream.of(
                            cost.perHour(),
                            cost.perMwh(),
                            cost.perMw2h(),
                            2 * cost.perMw2h(),
                            unit.reservePricePerMwh())
                    .filter(coefficient -> coefficient != 0)
                    .forEach(coefficient -> assertThat(traffic.holds(coefficient) || traffic.holds(-coefficient))
                            .as("%s of %s", coefficient, unit.id())
                            .isFalse());
        }
        // The search does find what is sent.
        assertThat(traffic.holds(
                        GRID.generators().get(13).emissions().get("co2").slopeAbove(0)))
                .isTrue();
    }

    @Test
    void duplicateLateAndLostFramesChangeNothing() {
        Map<String, Wiretap.Frame> late = new ConcurrentHashMap<>();
        AtomicInteger missing = new AtomicInteger();
        market.tap().start((number, frame) -> {
            if (number % 97 == 1 && missing.incrementAndGet() <= 16) {
                if (number % 2 == 0) {
                    late.put(frame.from(), frame);
                }
                return List.of();
            }
            Wiretap.Frame overtaken = number % 5 == 0 ? late.remove(frame.from()) : null;
            return overtaken != null ? List.of(frame, overtaken) : Collections.nCopies(number % 3 == 0 ? 2 : 1, frame);
        });

        assertSame(dispatch(), whole);
        assertThat(missing.get()).isGreaterThan(4);
    }

    @Test
    void aRestartOfTheBrokerChangesNothing() {
        CompletableFuture<Void> restart = midInterval(() -> {
            market.killBroker();
            market.startBroker();
        });

        assertSame(dispatch(), whole);
        assertThat(restart).succeedsWithin(Duration.ofMinutes(1));
    }

    @Test
    void anOwnerThatComesBackInTimeTakesPartAfterAll() {
        CompletableFuture<Void> restart = midInterval(() -> {
            // The broker's absence is not held against an owner, however slowly its new process starts.
            market.killBroker();
            market.kill("east");
            market.launch("east");
            market.awaitLog("east", "Waiting");
            market.startBroker();
        });
        Dispatched split = dispatch();

        assertThat(restart).succeedsWithin(Duration.ofMinutes(1));
        // The log holds the epochs of the first attempt too.
        Cases.assertSameResult(split, whole);
        assertThat(split.result().warnings())
                .containsExactly("Owner east was restarted, so the interval was started again.");
    }

    @Test
    void aKilledOwnersUnitsAreHeldUntilItIsBack() throws IOException {
        CompletableFuture<Void> killed = midInterval(() -> market.kill("east"));
        try {
            assertHeld("east");
            assertThat(killed).isCompleted();
            assertThat(broker.rollCall(Duration.ofMillis(200))).doesNotContainKey("east");
        } finally {
            market.launch("east");
        }
        awaitEverybody();
        assertSame(dispatch(), whole);
    }

    @Test
    void soAreAFrozenOwners() throws IOException {
        CompletableFuture<Void> frozen = midInterval(() -> market.signal("south", "STOP"));
        int notices = market.noticesOf("south").size();
        try {
            assertHeld("south");
            assertThat(frozen).isCompleted();
        } finally {
            market.signal("south", "CONT");
        }
        awaitEverybody();
        assertSame(dispatch(), whole);
        assertThat(market.noticesOf("south")).hasSize(notices + 1);
    }

    @Test
    void solveReachesThemFromTheCommandLine() throws Exception {
        Path grid = Files.write(folder.resolve("grid.json"), GridJson.write(OWNERSHIP.operatorsGrid()));
        Path output = folder.resolve("solve.json");
        Process solve = new ProcessBuilder(Market.tacit(
                        "solve",
                        grid.toString(),
                        "--json",
                        "--broker",
                        market.url(),
                        "--credentials",
                        market.operator().credentials().toString()))
                .redirectOutput(output.toFile())
                .redirectError(folder.resolve("solve.log").toFile())
                .start();
        try {
            assertThat(solve.waitFor())
                    .as(Files.readString(folder.resolve("solve.log")))
                    .isZero();
        } finally {
            solve.destroyForcibly();
        }
        assertThat(Json.parse(Files.readAllBytes(output)).get("totalCost").asDouble())
                .isEqualTo(inOneProcess(GRID, request("")).result().cost());
    }

    /** The load rises, so the others must make up for the held units; a run with those units fixed gives the optimum. */
    private static void assertHeld(String owner) {
        DispatchRequest request = request(CAP + ", 'loadScale': 1.02");
        Map<String, Double> before = whole.next().outputsMw();
        IntervalResult result = dispatch(request, whole.next()).result();

        assertThat(result.heldGenerators()).as("%s", result.warnings()).isEqualTo(OWNERSHIP.idsOf(owner));
        assertThat(result.certificate().holds()).isTrue();
        assertThat(result.solvedBy()).isEqualTo(Solver.EVENT_TRIGGERED);
        result.heldGenerators()
                .forEach(id -> assertThat(outputs(result).get(id)).isEqualTo(before.get(id)));
        assertThat(String.join(" ", result.warnings()))
                .contains("Owner " + owner + " does not answer", "cost is incomplete");
        Grid pinned = Ownership.withGenerators(
                GRID,
                GRID.generators().stream()
                        .map(unit -> result.heldGenerators().contains(unit.id())
                                ? unit.toBuilder()
                                        .minMw(before.get(unit.id()))
                                        .maxMw(before.get(unit.id()))
                                        .cost(Curve.ZERO)
                                        .build()
                                : unit)
                        .toList());
        assertThat(result.costPerHour())
                .isCloseTo(
                        Dispatcher.of(pinned, null, request)
                                .dispatch(0, whole.next(), () -> false)
                                .result()
                                .costPerHour(),
                        withinPercentage(1e-4));
    }

    private interface Mishap {
        void happen() throws IOException;
    }

    /** The frame in question waits until the mishap is over. */
    private static CompletableFuture<Void> midInterval(Mishap mishap) {
        CompletableFuture<Void> happened = new CompletableFuture<>();
        market.tap().start((number, frame) -> {
            if (number == MID_INTERVAL) {
                mishap.happen();
                happened.complete(null);
            }
            return List.of(frame);
        });
        return happened;
    }

    private static Dispatched dispatch() {
        return dispatch(request(CAP), null);
    }

    private static Dispatched dispatch(DispatchRequest request, Carryover before) {
        Dispatcher dispatcher = Dispatcher.of(OWNERSHIP.operatorsGrid(), null, request, broker.forStudies());
        return dispatcher.dispatch(0, before == null ? dispatcher.start() : before, () -> false);
    }

    private static Map<String, Double> outputs(IntervalResult result) {
        return result.generators().stream().collect(Collectors.toMap(GeneratorResult::id, GeneratorResult::mw));
    }

    private static Double priceAt(IntervalResult result, String bus) {
        return result.buses().stream()
                .filter(each -> each.id().equals(bus))
                .findFirst()
                .orElseThrow()
                .price();
    }
}
