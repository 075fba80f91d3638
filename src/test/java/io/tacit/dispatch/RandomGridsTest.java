package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.by;
import static io.tacit.dispatch.Grids.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.grid.Bus;
import io.tacit.grid.Grid;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RandomGridsTest {
    @Test
    void theAgentsAgreeWithTheCentralSolver() {
        Set<Shortfall.Cause> causes = new HashSet<>();
        for (int seed = 0; seed < 400; seed++) {
            RandomStudies study = new RandomStudies(seed, 30);
            IntervalResult agents = solve(study.grid, study.request.toBuilder());
            IntervalResult central = solve(study.grid, study.request.toBuilder().solver(Solver.CENTRAL));
            assertThat(agents.status())
                    .as("seed %d: %s", seed, agents.explanation())
                    .isEqualTo(central.status())
                    .isNotEqualTo(IntervalResult.Status.NOT_CONVERGED);
            if (agents.shortfall() != null) {
                causes.add(agents.shortfall().cause());
            } else if (study.request.insecurityPrice() == null) {
                assertThat(study.objective(agents))
                        .as("seed %d", seed)
                        .isCloseTo(
                                study.objective(central),
                                within(2e-6 * Math.max(1, Math.abs(study.objective(central)))));
            }
        }
        assertThat(causes).contains(Shortfall.Cause.LOAD_POCKET, Shortfall.Cause.EMISSION_CAP, Shortfall.Cause.RESERVE);
    }

    @Test
    void theRoundsAloneReachTheCertificate() {
        for (int seed = 0; seed < 25; seed++) {
            Grid grid = new RandomStudies(seed, 15).grid;
            assertThat(solve(grid, by(Solver.EVENT_TRIGGERED).closingSteps(false))
                            .status())
                    .as("seed %d", seed)
                    .isEqualTo(solve(grid, by(Solver.CENTRAL)).status());
        }
    }

    /** The cost is convex in a bus's load, so the price lies between the slopes on its two sides. */
    @ParameterizedTest
    @EnumSource(names = {"EVENT_TRIGGERED", "CENTRAL"})
    void pricesMatchFiniteDifferences(Solver solver) {
        int congested = 0;
        for (int seed = 0; seed < 60; seed++) {
            RandomStudies study = new RandomStudies(seed, 20);
            DispatchRequest.Builder request = study.request.toBuilder()
                    .solver(solver)
                    .insecurityPrice(null)
                    .lostLoadPrice(null);
            IntervalResult base = solve(study.grid, request);
            int bus = seed % study.grid.buses().size();
            double step = 1e-3 * Math.abs(base.demandMw()) + 1e-3;
            IntervalResult more = solve(withLoad(study.grid, bus, step), request);
            IntervalResult less = solve(withLoad(study.grid, bus, -step), request);
            if (more.costPerHour() != null && less.costPerHour() != null) {
                double price = base.buses().get(bus).price();
                double slack = 1e-3 * (1 + Math.abs(price));
                assertThat(price)
                        .as("seed %d", seed)
                        .isBetween(
                                (study.objective(base) - study.objective(less)) / step - slack,
                                (study.objective(more) - study.objective(base)) / step + slack);
                congested += Math.abs(base.buses().get(bus).congestionPrice()) > slack ? 1 : 0;
            }
        }
        assertThat(congested).isGreaterThan(5);
    }

    private static Grid withLoad(Grid grid, int index, double moreMw) {
        List<Bus> buses = new ArrayList<>(grid.buses());
        Bus bus = buses.get(index);
        buses.set(index, new Bus(bus.id(), null, bus.area(), bus.loadMw() + moreMw, 0, true, bus.reference(), null));
        return new Grid(grid.name(), grid.baseMva(), buses, grid.generators(), grid.branches());
    }
}
