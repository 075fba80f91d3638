package io.tacit.bench;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.Solver;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.dispatch.model.Window;
import io.tacit.formats.ImportOptions;
import io.tacit.formats.Imported;
import io.tacit.formats.Importer;
import io.tacit.grid.Branch;
import io.tacit.grid.Curve;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.highs.HighsLp;
import io.tacit.highs.HighsStatus;
import io.tacit.powerflow.Network;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times one window of a grid with linear costs against HiGHS on the bus-angle form. With {@code --growth} it instead
 * repeats the profile ten times, and compares the heap and the time of a round and of a closing step.
 */
public final class WindowBenchmark {
    private static final int REPEATS = 10;

    /** For each repeat of the profile, so that both windows stop at about the same stage of their solves. */
    private static final int GROWTH_SECONDS = 1;

    private WindowBenchmark() {}

    public static void main(String[] arguments) {
        Measure.requireArguments(arguments, "window [--growth] FILE...");
        Imported files = Importer.readPaths(
                Arrays.stream(arguments)
                        .filter(argument -> !argument.equals("--growth"))
                        .map(Path::of)
                        .toList(),
                ImportOptions.DEFAULT);
        if (List.of(arguments).contains("--growth")) {
            growth(files.grid(), files.profile(), GROWTH_SECONDS);
            growth(files.grid(), repeated(files.profile()), REPEATS * GROWTH_SECONDS);
            return;
        }
        double[] peerCost = new double[1];
        Window window = Measure.window(
                files.grid(),
                files.profile(),
                request(files.profile(), Solver.CENTRAL).build());
        double peerMillis = Measure.millis(() -> peerCost[0] = busAngleCost(window));
        Measure.print("HiGHS: %.0f ms", peerMillis);
        for (Solver solver : List.of(Solver.CENTRAL, Solver.COORDINATED, Solver.EVENT_TRIGGERED)) {
            List<Dispatched> day = new ArrayList<>();
            double millis = Measure.medianMillis(() -> {
                day.clear();
                day.addAll(dispatch(files.grid(), files.profile(), request(files.profile(), solver), () -> false));
            });
            IntervalResult first = Measure.requireOptimal(day.get(0).result());
            Measure.requireSameCost(
                    solver.toString(),
                    day.stream()
                            .mapToDouble(interval -> interval.result().cost())
                            .sum(),
                    peerCost[0]);
            Measure.print(
                    "%s: %.0f ms, %.2f of HiGHS's; %d rounds, %d closing steps, %.0f messages for each agent",
                    solver,
                    millis,
                    millis / peerMillis,
                    first.communication().rounds(),
                    Measure.closingSteps(day.get(0)),
                    Measure.messagesPerAgent(first.communication()));
        }
    }

    private static DispatchRequest.Builder request(Profile profile, Solver solver) {
        return DispatchRequest.builder().solver(solver).fallback(false).horizon(profile.size());
    }

    private static List<Dispatched> dispatch(
            Grid grid, Profile profile, DispatchRequest.Builder request, BooleanSupplier probe) {
        Dispatcher dispatcher = Dispatcher.of(grid, profile, request.build());
        return dispatcher.dispatchWindow(0, dispatcher.start(), probe).kept();
    }

    private static void growth(Grid grid, Profile profile, int seconds) {
        for (Solver solver : List.of(Solver.EVENT_TRIGGERED, Solver.COORDINATED)) {
            DispatchRequest.Builder request = request(profile, solver).timeLimitSeconds(seconds);
            Measure.HeapProbe heap = new Measure.HeapProbe();
            dispatch(grid, profile, request, heap);
            Dispatched first = dispatch(grid, profile, request, () -> false).get(0);
            int iterations = solver == Solver.COORDINATED
                    ? Measure.closingSteps(first)
                    : first.result().communication().rounds();
            Measure.print(
                    "%d intervals, %s: %.0f MB, %.3f ms for each of %d %s",
                    profile.size(),
                    solver,
                    heap.peakMegabytes(),
                    first.result().solveMillis() / iterations,
                    iterations,
                    solver == Solver.COORDINATED ? "closing steps" : "rounds");
        }
    }

    private static Profile repeated(Profile day) {
        Duration length = Duration.between(day.starts().get(0), day.end());
        int rows = REPEATS * day.size();
        return new Profile(
                IntStream.range(0, rows)
                        .mapToObj(row -> day.starts().get(row % day.size()).plus(length.multipliedBy(row / day.size())))
                        .toList(),
                day.starts().get(0).plus(length.multipliedBy(REPEATS)),
                day.series().stream()
                        .map(column -> new Series(
                                column.kind(),
                                column.target(),
                                IntStream.range(0, rows)
                                        .mapToDouble(row -> column.at(row % day.size()))
                                        .toArray()))
                        .toList());
    }

    /** An angle and a balance for each bus and interval, and a row for each limited branch. */
    private static double busAngleCost(Window window) {
        Grid grid = window.study.grid;
        int buses = grid.buses().size();
        try (HighsLp lp = new HighsLp()) {
            List<Map<Integer, Double>> balances = Stream.<Map<Integer, Double>>generate(TreeMap::new)
                    .limit((long) window.stages() * buses)
                    .toList();
            double[] demand = window.inputs.intervals().stream()
                    .flatMapToDouble(interval -> Arrays.stream(interval.demandMw))
                    .toArray();
            for (int place = 0; place < demand.length; place++) {
                double range = grid.buses().get(place % buses).reference() ? 0 : Double.POSITIVE_INFINITY;
                lp.addColumn(0, -range, range);
            }
            double constant = window.allUnits().stream()
                    .mapToDouble(unit -> add(
                            lp,
                            unit,
                            (stage, column, factor) ->
                                    balances.get(stage * buses + unit.bus()).put(column, factor)))
                    .sum();
            for (int stage = 0; stage < window.stages(); stage++) {
                Network network = window.interval(stage).network;
                for (int b = 0; b < grid.branches().size(); b++) {
                    Branch branch = grid.branches().get(b);
                    int from = stage * buses + network.busIndex(branch.fromBus());
                    int to = stage * buses + network.busIndex(branch.toBus());
                    if (network.inService(b) && from != to) {
                        // Angles are in hundredths of a radian on a base of 100 MVA, so that the coefficients are per
                        // unit.
                        double susceptance = 1 / (branch.reactancePu() * branch.tapRatio());
                        double shiftMw = -susceptance * grid.baseMva() * Math.toRadians(branch.shiftDegrees());
                        for (int end : new int[] {from, to}) {
                            balances.get(end).merge(end, -susceptance, Double::sum);
                            balances.get(end).merge(from + to - end, susceptance, Double::sum);
                            demand[end] += end == from ? shiftMw : -shiftMw;
                        }
                        lp.addRow(
                                network.minFlow(b) - shiftMw,
                                network.maxFlow(b) - shiftMw,
                                new int[] {from, to},
                                new double[] {susceptance, -susceptance});
                    }
                }
            }
            for (int place = 0; place < demand.length; place++) {
                Map<Integer, Double> terms = balances.get(place);
                lp.addRow(
                        demand[place],
                        demand[place],
                        terms.keySet().stream().mapToInt(Integer::intValue).toArray(),
                        terms.values().stream().mapToDouble(Double::doubleValue).toArray());
            }
            return lp.solve(600, () -> false) == HighsStatus.OPTIMAL
                    ? (lp.objective() + constant) * window.interval(0).hours()
                    : Double.NaN;
        }
    }

    private interface Injections {
        void add(int stage, int column, double factor);
    }

    /** Returns the unit's constant cost. */
    private static double add(HighsLp lp, Unit unit, Injections injections) {
        int first = lp.columns();
        double constant = 0;
        for (UnitProgram.Variable variable : unit.program().variables()) {
            Curve cost = unit.offer().costOf(variable);
            double weight = unit.program().weights()[variable.stage()];
            int column = lp.addColumn(weight * cost.slopeAbove(0), variable.lower(), variable.upper());
            constant += weight * cost.at(0);
            variable.terms()
                    .forEach(term -> injections.add(
                            variable.stage(), column, term.curve().slopeAbove(0)));
        }
        unit.program()
                .limits()
                .forEach(limit -> lp.addRow(
                        limit.lower(),
                        limit.upper(),
                        Arrays.stream(limit.variables()).map(v -> first + v).toArray(),
                        limit.factors()));
        return constant;
    }
}
