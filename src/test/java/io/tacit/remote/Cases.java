package io.tacit.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.formats.ImportOptions;
import io.tacit.formats.Importer;
import io.tacit.formats.Json;
import io.tacit.formats.RequestJson;
import io.tacit.formats.Samples;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.harness.Ownership;
import io.tacit.harness.Programs;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The grid of the remote tests, and what it means for a split run to equal a run in one process. */
final class Cases {
    /** The three-regions sample, with costs that no other figure resembles, and one unit that cannot move. */
    static final Grid GRID = grid();

    static final Ownership OWNERSHIP = new Ownership(GRID, List.of("", "north", "east", "south"));
    static final String CAP = "'emissionCaps': [{'pollutant': 'co2', 'tonnesPerHour': " + cap() + "}]";

    /** On one bus: A gives 100 MW at 10, B 100 at 20, C 100 at 35 and D 100 at 50. */
    static final Grid STEPS = new Grid(
            "steps",
            100,
            List.of(new Bus("1", null, "1", 150, 0, true, true, null)),
            List.of(step("A", 10), step("B", 20), step("C", 35), step("D", 50)),
            List.of());

    static final Ownership TWO_OWNERS = new Ownership(STEPS, List.of("", "north", "east", ""));

    static Generator step(String id, double price) {
        return Generator.builder(id, "1")
                .maxMw(100)
                .cost(new Curve.Quadratic(0, price, 0))
                .build();
    }

    private Cases() {}

    private static Grid grid() {
        Samples.Sample sample = Samples.all().stream()
                .filter(each -> each.name().equals("three-regions"))
                .findFirst()
                .orElseThrow();
        Grid grid = Importer.read(sample.files(), ImportOptions.DEFAULT).grid();
        Random random = new Random(9);
        return Ownership.withGenerators(
                grid,
                grid.generators().stream()
                        .map(unit -> {
                            Curve.Quadratic cost = (Curve.Quadratic) unit.cost();
                            return unit.toBuilder()
                                    .cost(new Curve.Quadratic(
                                            100 + random.nextDouble(),
                                            cost.perMwh() + random.nextDouble() / 10,
                                            cost.perMw2h() * (1 + random.nextDouble() / 10)))
                                    .reservePricePerMwh(1 + random.nextDouble())
                                    .minMw(unit.id().equals("G23") ? unit.maxMw() : unit.minMw())
                                    .build();
                        })
                        .toList());
    }

    private static long cap() {
        return Math.round(0.9
                * inOneProcess(GRID, request("")).result().emissions().get(0).tonnesPerHour());
    }

    /** In the fields, ' stands for ". */
    static DispatchRequest request(String fields) {
        return RequestJson.read(Json.parse(("{" + fields.replace('\'', '"') + "}").getBytes(StandardCharsets.UTF_8)));
    }

    static Stream<String> withEachSolver(String... requests) {
        return Stream.of("event-triggered", "periodic", "coordinated")
                .flatMap(solver -> Stream.of(requests).map(fields -> "'solver': '" + solver + "', " + fields));
    }

    static Dispatched inOneProcess(Grid grid, DispatchRequest request) {
        Dispatcher dispatcher = Dispatcher.of(grid, null, request);
        return dispatcher.dispatch(0, dispatcher.start(), () -> false);
    }

    static void assertSameResult(Dispatched split, Dispatched whole) {
        JsonNode found = comparable(split.result());
        comparable(whole.result())
                .properties()
                .forEach(field -> assertThat(found.get(field.getKey()))
                        .as("%s, with %s", field.getKey(), split.result().warnings())
                        .isEqualTo(field.getValue()));
        assertThat(split.next()).isEqualTo(whole.next());
    }

    static void assertSame(Dispatched split, Dispatched whole) {
        assertSameResult(split, whole);
        if (whole.log() == null) {
            assertThat(split.log()).isNull();
            return;
        }
        assertThat(split.log().agents())
                .extracting(CommunicationLog.AgentLog::asleep)
                .isEqualTo(whole.log().agents().stream()
                        .map(CommunicationLog.AgentLog::asleep)
                        .toList());
        assertThat(split.log().broadcasts()).isEqualTo(whole.log().broadcasts());
        assertThat(split.log().links()).isEqualTo(whole.log().links());
        assertThat(split.log().epochs()).isEqualTo(whole.log().epochs());
        assertThat(split.log().priceTraces()).isEqualTo(whole.log().priceTraces());
    }

    /** Less the value of energy in store, which the operator is not told. */
    private static JsonNode comparable(IntervalResult result) {
        ObjectNode json = (ObjectNode) Json.parse(Json.write(result));
        json.path("storage").forEach(store -> ((ObjectNode) store).remove("valuePerMwh"));
        return json.without(List.of("solveMillis", "communication", "warnings"));
    }

    static void require(String program) {
        Programs.require(program, Programs.find(program).isPresent());
    }
}
