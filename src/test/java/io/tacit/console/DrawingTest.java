package io.tacit.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.console.StressLayout.Point;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.Solver;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.runs.RunInput;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What is drawn of a grid that is too large to draw whole. */
class DrawingTest {
    private static final int BUSES = 1000;

    /** A chain from cheap power at bus 0 to dear power at the far end, with 1 MW of load a bus and one narrow line. */
    private static final Grid CHAIN = new Grid(
            "chain",
            100,
            IntStream.range(0, BUSES).mapToObj(bus -> Bus.of("B" + bus, 1)).toList(),
            List.of(unit("cheap", "B0", BUSES, 10), unit("dear", "B" + (BUSES - 1), BUSES, 30)),
            IntStream.range(1, BUSES)
                    .mapToObj(bus ->
                            Branch.line("L" + bus, "B" + (bus - 1), "B" + bus, 0.001, bus == 613 ? 5 : 2 * BUSES))
                    .toList());

    @Test
    void mergedBusesKeepTheirLoadAndLeaveTheBindingLineInSight() {
        Diagram diagram = diagram(DispatchRequest.builder(), null);

        assertThat(diagram.nodes()).hasSize(BusClusters.MOST_NODES);
        assertThat(diagram.nodes().stream().mapToInt(Diagram.Node::buses).sum()).isEqualTo(BUSES);
        assertThat(diagram.nodes().stream().mapToDouble(Diagram.Node::demandMw).sum())
                .isCloseTo(BUSES, within(1e-6));
        assertThat(diagram.edges())
                .filteredOn(Diagram.Edge::binding)
                .singleElement()
                .satisfies(edge -> {
                    assertThat(edge.id()).isEqualTo("L613");
                    assertThat(diagram.nodes().get(edge.from()).price()).isCloseTo(10, within(1e-3));
                    assertThat(diagram.nodes().get(edge.to()).price()).isCloseTo(30, within(1e-3));
                });
    }

    @Test
    void anInfeasibleIntervalMarksItsCauseAndItsOutage() {
        Diagram diagram = diagram(
                DispatchRequest.builder().outages(List.of(new DispatchRequest.Outage(null, "L620", null, null))),
                "B615");

        assertThat(diagram.nodes()).hasSize(BusClusters.MOST_AROUND);
        assertThat(diagram.nodes())
                .filteredOn(Diagram.Node::concerned)
                .extracting(Diagram.Node::id)
                .isNotEmpty()
                .isSubsetOf("B613", "B614", "B615", "B616", "B617", "B618", "B619");
        assertThat(diagram.edges())
                .filteredOn(Diagram.Edge::concerned)
                .extracting(Diagram.Edge::id)
                .containsExactly("L613");
        assertThat(diagram.edges())
                .filteredOn(Diagram.Edge::out)
                .extracting(Diagram.Edge::id)
                .containsExactly("L620");
    }

    @Test
    void aChainIsLaidOutStraightAndFlat() {
        HopGraph chain = new HopGraph(20);
        IntStream.range(1, 20).forEach(node -> chain.link(node - 1, node));

        List<Point> points = StressLayout.of(chain);

        assertThat(Math.abs(points.get(19).x() - points.get(0).x())).isCloseTo(19, within(0.5));
    }

    @Test
    void aMapHasNorthUpCrossesTheDateLineAndHidesNoBus() {
        HopGraph links = new HopGraph(4);
        links.link(1, 3);
        Optional<Bus.Location> east = Optional.of(new Bus.Location(1, -179));

        List<Point> points =
                MapLayout.of(List.of(Optional.of(new Bus.Location(0, 179)), east, east, Optional.empty()), links);

        assertThat(points).doesNotHaveDuplicates().startsWith(new Point(0, 0), new Point(2, -1));
        assertThat(Math.hypot(points.get(3).x() - 2, points.get(3).y() + 1)).isLessThan(0.2);
    }

    @Test
    void aLongMeritOrderKeepsItsCapacityAndItsCost() {
        List<Generator> units = IntStream.rangeClosed(1, 2000)
                .mapToObj(unit -> unit("G" + unit, "B0", 10, 2001 - unit))
                .toList();

        List<MeritOrder.Step> steps = MeritOrder.of(CHAIN.withGenerators(units)).steps();

        assertThat(steps)
                .hasSizeLessThanOrEqualTo(MeritOrder.MOST_STEPS)
                .extracting(MeritOrder.Step::costPerMwh)
                .isSorted();
        assertThat(steps.stream().mapToDouble(MeritOrder.Step::mw).sum()).isCloseTo(20_000, within(1e-6));
        assertThat(steps.stream()
                        .mapToDouble(step -> step.mw() * step.costPerMwh())
                        .sum())
                .isCloseTo(10 * 2000 * 2001 / 2.0, within(1e-3));
    }

    @Test
    void manyFuelsAreCutToTheLargest() {
        List<Generator> units = IntStream.rangeClosed(1, 30)
                .mapToObj(unit -> unit("G" + unit, "B0", unit, unit).toBuilder()
                        .fuel("fuel " + unit)
                        .build())
                .toList();

        UnitGroups groups = new UnitGroups(CHAIN.withGenerators(units));

        assertThat(groups.groups)
                .hasSize(UnitGroups.MOST_GROUPS)
                .extracting(UnitGroups.Group::name)
                .startsWith("fuel 22")
                .endsWith("fuel 30", "other fuels");
        assertThat(groups.groupOf[0]).isEqualTo(UnitGroups.MOST_GROUPS - 1);
    }

    private static Diagram diagram(DispatchRequest.Builder builder, String around) {
        DispatchRequest request = builder.solver(Solver.CENTRAL).build();
        Dispatcher dispatcher = Dispatcher.of(CHAIN, null, request);
        return Diagram.of(
                new RunInput(CHAIN, null, request),
                dispatcher.dispatch(0, dispatcher.start(), () -> false).result(),
                around,
                List.of());
    }

    private static Generator unit(String id, String bus, double maxMw, double costPerMwh) {
        return Generator.builder(id, bus)
                .maxMw(maxMw)
                .cost(new Curve.Quadratic(0, costPerMwh, 0))
                .build();
    }
}
