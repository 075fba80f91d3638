package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.by;
import static io.tacit.dispatch.Grids.grid;
import static io.tacit.dispatch.Grids.run;
import static io.tacit.dispatch.Grids.solve;
import static io.tacit.dispatch.Grids.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacit.dispatch.DispatchRequest.Security;
import io.tacit.dispatch.audit.SecurityAudit;
import io.tacit.dispatch.central.CentralSolver;
import io.tacit.dispatch.diagnosis.Diagnosis;
import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.Explanation;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.SolverOutcome;
import io.tacit.dispatch.model.WarmStart;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.limits.FlowLimit;
import io.tacit.dispatch.model.limits.LimitRows;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.powerflow.Network;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/** In a mesh every loss touches every branch, so the limits far outnumber what a solver can carry. */
class MeshedGridTest {
    private static final double INSECURITY_PRICE = 2;

    /** A square lattice with a load and a unit at each bus. Units are dearer to the east. */
    private static Grid lattice(int side, long seed) {
        Random random = new Random(seed);
        List<Bus> buses = new ArrayList<>();
        List<Branch> branches = new ArrayList<>();
        List<Generator.Builder> units = new ArrayList<>();
        for (int bus = 0; bus < side * side; bus++) {
            buses.add(Bus.of("B" + bus, random.nextDouble(10, 30)));
            units.add(unit("G" + bus, "B" + bus, 200, 10 + 20 * (bus % side) + random.nextDouble(10)));
            for (int other : new int[] {bus % side > 0 ? bus - 1 : -1, bus - side}) {
                if (other >= 0) {
                    branches.add(Branch.line(
                            "L" + branches.size(),
                            "B" + other,
                            "B" + bus,
                            random.nextDouble(0.05, 0.2),
                            random.nextDouble(5, 25)));
                }
            }
        }
        return grid(buses, branches, units.toArray(Generator.Builder[]::new));
    }

    @ParameterizedTest
    @EnumSource
    void pricedPairsTakenInSumsGiveTheOptimumOfARowForEach(Solver solver) {
        for (int seed = 0; seed < 4; seed++) {
            Grid grid = lattice(3, seed);
            IntervalResult result =
                    solve(grid, by(solver).security(Security.N_1).insecurityPrice(INSECURITY_PRICE));
            double overloadMw = result.security().pairs().stream()
                    .mapToDouble(SecurityReport.Pair::overloadMw)
                    .sum();
            assertThat(result.security().overloadedPairs()).isGreaterThan(5);
            assertThat(result.costPerHour() + INSECURITY_PRICE * overloadMw)
                    .isCloseTo(optimumWithEachBranchRemoved(grid), withinPercentage(2e-4));
        }
    }

    @Test
    void thousandsOfOverloadedPairsTakeFewRowsAndABoundedReport() {
        Dispatched interval = run(
                        lattice(12, 0),
                        null,
                        by(Solver.EVENT_TRIGGERED).security(Security.N_1).insecurityPrice(0.01))
                .get(0);
        SecurityReport security = interval.result().security();
        assertThat(security.overloadedPairs()).isGreaterThan(5000);
        assertThat(security.pairs().stream().filter(pair -> pair.overloadMw() > 0.01))
                .hasSize(SecurityReport.MOST_OVERLOADS)
                .allMatch(pair -> Math.abs(pair.shadowPrice() - 0.01) < 1e-9);
        assertThat(interval.log().epochs()).allMatch(epoch -> epoch.monitored().size() < 1500);
        assertThat(interval.next().multipliers().keySet()).noneMatch(key -> key.startsWith("pair"));
    }

    @Test
    void aBranchIsGivenOnlyItsWorstHardPair() {
        Grid grid = lattice(6, 0);
        double[] flows = solve(grid, by(Solver.CENTRAL)).branches().stream()
                .mapToDouble(IntervalResult.BranchResult::flowMw)
                .toArray();
        Window secured = Grids.window(
                grid, null, by(Solver.CENTRAL).security(Security.N_1).build());
        Interval interval = secured.interval(0);
        double[][] outputs = {
            solve(grid, by(Solver.CENTRAL)).generators().stream()
                    .mapToDouble(IntervalResult.GeneratorResult::mw)
                    .toArray()
        };
        List<FlowLimit> rows =
                LimitRows.of(secured, WarmStart.COLD).violated(outputs, Set.of(), Integer.MAX_VALUE).stream()
                        .map(row -> (FlowLimit) row.limit())
                        .toList();
        SecurityAudit audit =
                new SecurityAudit(interval.study, interval.study.screen(interval.network, List.of()), flows);
        assertThat(audit.report(Map.of(), 0, 1).overloadedPairs()).isGreaterThan(5L * rows.size());
        assertThat(rows.stream().map(row -> row.branches()[0] * row.factors()[0]))
                .doesNotHaveDuplicates();
        assertThat(rows.stream().mapToDouble(row -> row.excessMw(flows)).max().orElseThrow())
                .isCloseTo(audit.worstOverloadMw, withinPercentage(1e-9));
    }

    @Test
    void theCentralSolverStopsBeforeItsProgramOutgrowsTheHeap() {
        Window window = window(lattice(8, 0));
        Deadline deadline = Deadline.in(60, () -> false);
        assertThat(new CentralSolver(window, LimitRows.of(window, WarmStart.COLD), deadline).solveDensely(1000))
                .isEqualTo(SolverOutcome.TOO_LARGE);
    }

    @Test
    void aSearchForTheCauseThatRunsOutOfTimeSaysWhatItHasFound() {
        Grid mesh = lattice(12, 0);
        Window window = window(mesh.withGenerators(mesh.generators().stream()
                .filter(unit -> unit.id().endsWith("0") || unit.id().endsWith("5"))
                .toList()));
        Explanation early = IntStream.range(1, 20)
                .mapToObj(AtomicInteger::new)
                .flatMap(passes ->
                        new Diagnosis(window, Deadline.in(60, () -> passes.decrementAndGet() < 0)).explain().stream())
                .findFirst()
                .orElseThrow();
        Explanation whole =
                new Diagnosis(window, Deadline.in(60, () -> false)).explain().orElseThrow();
        assertThat(early.sentence()).endsWith("so more may be missed.");
        assertThat(whole.sentence()).doesNotContain("stopped");
        assertThat(early.shortfall().mw()).isBetween(1.0, whole.shortfall().mw() + 1e-6);
    }

    private static Window window(Grid grid) {
        return Grids.window(grid, null, DispatchRequest.DEFAULT);
    }

    /** One linear program, with the flows of each loss from a network that really lacks the branch. */
    private static double optimumWithEachBranchRemoved(Grid grid) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        double[] loads = grid.buses().stream().mapToDouble(bus -> -bus.loadMw()).toArray();
        Expression balance = model.addExpression()
                .level(grid.buses().stream().mapToDouble(Bus::loadMw).sum());
        List<Variable> outputs = grid.generators().stream()
                .map(unit -> model.addVariable()
                        .lower(0)
                        .upper(unit.maxMw())
                        .weight(((Curve.Quadratic) unit.cost()).perMwh()))
                .toList();
        outputs.forEach(output -> balance.set(output, 1));
        for (int lost = -1; lost < grid.branches().size(); lost++) {
            BitSet out = new BitSet();
            if (lost >= 0) {
                out.set(lost);
            }
            Network network = new Network(grid, out);
            double[] flows = network.flows(loads);
            for (int branch = 0; branch < flows.length; branch++) {
                for (int sign : new int[] {1, -1}) {
                    double[] factors = network.shiftFactors(new int[] {branch}, new double[] {sign});
                    Expression limit = model.addExpression()
                            .upper(grid.branches().get(branch).ratingMw() - sign * flows[branch]);
                    for (int bus = 0; bus < factors.length; bus++) {
                        limit.set(outputs.get(bus), factors[bus]);
                    }
                    if (lost >= 0) {
                        limit.set(model.addVariable().lower(0).weight(INSECURITY_PRICE), -1);
                    }
                }
            }
        }
        return model.minimise().getValue();
    }
}
