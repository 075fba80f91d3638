package io.tacit.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.distributed.UnitProblem;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.grid.Grid;
import io.tacit.highs.HighsLp;
import io.tacit.highs.HighsStatus;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** An agent's own set over a window, against HiGHS. */
class TrajectoryTest {
    /** Generators and stores with ramps, energies and reserves, at a straight cost so that each variable is one segment. */
    private static List<UnitProgram> programs() {
        return IntStream.range(0, 12)
                .mapToObj(seed -> {
                    RandomWindows study = new RandomWindows(5 * seed);
                    Grid grid = study.grid.withStorage(study.grid.storage().stream()
                            .map(store ->
                                    store.toBuilder().cyclic(seed % 2 == 1).build())
                            .toList());
                    return Grids.window(
                            grid, study.profile, study.request(Solver.CENTRAL).build());
                })
                .flatMap(window -> window.units.stream().map(Unit::program))
                .filter(program -> !program.limits().isEmpty())
                .toList();
    }

    private static double leastOver(UnitProgram program, double[] costs) {
        try (HighsLp lp = new HighsLp()) {
            for (int v = 0; v < costs.length; v++) {
                lp.addColumn(
                        costs[v],
                        program.variables().get(v).lower(),
                        program.variables().get(v).upper());
            }
            program.limits()
                    .forEach(limit -> lp.addRow(limit.lower(), limit.upper(), limit.variables(), limit.factors()));
            assertThat(lp.solve(10, () -> false)).isEqualTo(HighsStatus.OPTIMAL);
            return lp.objective();
        }
    }

    private static double[] values(UnitProgram program, UnitProblem problem, double[] x) {
        double[] quantities = new double[program.stages() * program.perStage()];
        problem.quantities(x, quantities);
        return program.shownBy()
                .map(shown ->
                        Arrays.stream(shown).mapToDouble(k -> quantities[k]).toArray())
                .orElseGet(() -> problem.plan(x));
    }

    /** A point of a convex set is the projection of y when no point of the set lies further along y less that point. */
    @Test
    void theProjectionIsExact() {
        Random random = new Random(5);
        for (UnitProgram program : programs()) {
            UnitProblem problem = new UnitProblem(program, Offer.linear(1));
            int[] moving = IntStream.range(0, program.variables().size())
                    .filter(v -> v == 0
                            || program.variables().get(v).upper()
                                    > program.variables().get(v).lower())
                    .toArray();
            double[] atZero = values(program, problem, new double[moving.length]);
            double[] atOne = values(
                    program,
                    problem,
                    DoubleStream.generate(() -> 1).limit(moving.length).toArray());
            for (int trial = 0; trial < 3; trial++) {
                double[] given = random.doubles(moving.length, -40, 90).toArray();
                double[] nearest = given.clone();
                problem.project(nearest);
                double[] values = values(program, problem, nearest);
                assertThat(program.limits()).allMatch(limit -> limit.excess(values) < 1e-7);
                double[] costs = new double[values.length];
                for (int s = 0; s < moving.length; s++) {
                    costs[moving[s]] = (nearest[s] - given[s]) / (atOne[moving[s]] - atZero[moving[s]]);
                }
                assertThat(IntStream.range(0, values.length)
                                .mapToDouble(v -> costs[v] * values[v])
                                .sum())
                        .isCloseTo(leastOver(program, costs), within(1e-5));
            }
        }
    }

    @Test
    void theLowerBoundAtAnyPricesIsTight() {
        Random random = new Random(6);
        for (UnitProgram program : programs()) {
            double[] prices = random.doubles((long) program.stages() * program.perStage(), -60, 10)
                    .toArray();
            double[] costs = program.variables().stream()
                    .mapToDouble(variable -> Offer.linear(20).costOf(variable).slopeAbove(0)
                            + variable.terms().stream()
                                    .mapToDouble(term -> prices[variable.stage() * program.perStage() + term.quantity()]
                                            * term.curve().slopeAbove(0))
                                    .sum())
                    .toArray();
            assertThat(new UnitProblem(program, Offer.linear(20)).least(1, prices))
                    .isCloseTo(leastOver(program, costs), within(1e-4));
        }
    }
}
