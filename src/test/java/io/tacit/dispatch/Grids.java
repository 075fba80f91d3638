package io.tacit.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.WindowInputs;
import io.tacit.dispatch.study.LoadPlan;
import io.tacit.dispatch.study.Study;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.powerflow.Network;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Small grids whose answers can be worked out on paper, and shorthand for dispatching them. */
final class Grids {
    static final double NONE = Double.POSITIVE_INFINITY;
    static final Instant MIDNIGHT = Instant.parse("2026-07-14T00:00:00Z");

    private Grids() {}

    static Generator.Builder unit(String id, String bus, double maxMw, double price) {
        return Generator.builder(id, bus).maxMw(maxMw).cost(new Curve.Quadratic(0, price, 0));
    }

    static Grid oneBus(double loadMw, Generator.Builder... units) {
        return grid(List.of(Bus.of("1", loadMw)), List.of(), units);
    }

    static Grid grid(List<Bus> buses, List<Branch> branches, Generator.Builder... units) {
        return new Grid(
                "test",
                100,
                buses,
                Arrays.stream(units).map(Generator.Builder::build).toList(),
                branches);
    }

    static Bus bus(String id, String area, double loadMw) {
        return new Bus(id, null, area, loadMw, 0, true, false, null);
    }

    /**
     * Equal reactances, so two thirds of a transfer take the direct line.
     *
     * <pre>
     * cheap (10) -- 1 ------ L12 ------ 2 -- dear (30)
     *                \                 /
     *          L13 (rated)           L23
     *                  \             /
     *                   +---- 3 ----+   150 MW
     * </pre>
     */
    static Grid triangle(double ratingMw) {
        return grid(
                List.of(bus("1", "west", 0), bus("2", "east", 0), bus("3", "east", 150)),
                List.of(
                        Branch.line("L12", "1", "2", 0.1, NONE),
                        Branch.line("L13", "1", "3", 0.1, ratingMw),
                        Branch.line("L23", "2", "3", 0.1, NONE)),
                unit("cheap", "1", 200, 10),
                unit("dear", "2", 200, 30));
    }

    static Profile profile(int minutes, Series... series) {
        List<Instant> starts = IntStream.range(0, series[0].size())
                .mapToObj(row -> MIDNIGHT.plusSeconds(60L * minutes * row))
                .toList();
        return new Profile(starts, MIDNIGHT.plusSeconds(60L * minutes * starts.size()), List.of(series));
    }

    static Series load(double... mw) {
        return new Series(Series.Kind.LOAD, "", mw);
    }

    /** With no fallback, so that a test of the agents tests the agents. */
    static DispatchRequest.Builder by(Solver solver) {
        return DispatchRequest.builder().solver(solver).fallback(false);
    }

    static List<Dispatched> run(Grid grid, Profile profile, DispatchRequest.Builder request) {
        Dispatcher dispatcher = Dispatcher.of(grid, profile, request.build());
        List<Dispatched> all = new ArrayList<>();
        Carryover carryover = dispatcher.start();
        for (int index = 0; index < dispatcher.intervalCount(); index++) {
            all.add(dispatcher.dispatch(index, carryover, () -> false));
            carryover = all.get(index).next();
        }
        return all;
    }

    static List<IntervalResult> results(Grid grid, Profile profile, DispatchRequest.Builder request) {
        return run(grid, profile, request).stream().map(Dispatched::result).toList();
    }

    static IntervalResult solve(Grid grid, DispatchRequest.Builder request) {
        return results(grid, null, request).get(0);
    }

    static void assertOutputs(IntervalResult result, double... mw) {
        assertThat(result.explanation()).isNull();
        assertThat(result.generators().stream()
                        .mapToDouble(IntervalResult.GeneratorResult::mw)
                        .toArray())
                .containsExactly(mw, within(1e-3));
    }

    static void assertPrices(IntervalResult result, double... prices) {
        assertThat(result.buses().stream()
                        .mapToDouble(IntervalResult.BusResult::price)
                        .toArray())
                .containsExactly(prices, within(1e-3));
    }

    /** The run's first window, as a solver gets it. */
    static Window window(Grid grid, Profile profile, DispatchRequest request) {
        Study study = new Study(grid, profile, request);
        Network network = new Network(grid, new BitSet());
        LoadPlan loads = new LoadPlan(study);
        return Window.of(new WindowInputs(
                study,
                IntStream.range(0, study.horizon.lengthFrom(0))
                        .mapToObj(index -> new Interval(study, index, network, loads.demand(index)))
                        .toList(),
                new Carryover(Map.of(), Map.of())));
    }
}
