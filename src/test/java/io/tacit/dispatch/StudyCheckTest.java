package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.MIDNIGHT;
import static io.tacit.dispatch.Grids.by;
import static io.tacit.dispatch.Grids.load;
import static io.tacit.dispatch.Grids.oneBus;
import static io.tacit.dispatch.Grids.profile;
import static io.tacit.dispatch.Grids.run;
import static io.tacit.dispatch.Grids.solve;
import static io.tacit.dispatch.Grids.triangle;
import static io.tacit.dispatch.Grids.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Diagnostic;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.util.List;
import org.junit.jupiter.api.Test;

class StudyCheckTest {
    @Test
    void everyProblemIsNamedByItsField() {
        DispatchRequest request = DispatchRequest.builder()
                .loadScale(-1.0)
                .timeLimitSeconds(0)
                .emissionCaps(List.of(new DispatchRequest.EmissionCap("so2", 5, "north")))
                .outages(List.of(new DispatchRequest.Outage("G9", null, MIDNIGHT, null)))
                .insecurityPrice(5.0)
                .build();
        assertThatThrownBy(() -> Dispatcher.of(triangle(80), null, request))
                .isInstanceOfSatisfying(
                        InputException.class,
                        refused -> assertThat(refused.diagnostics())
                                .extracting(Diagnostic::element)
                                .containsExactlyInAnyOrder(
                                        "timeLimitSeconds",
                                        "loadScale",
                                        "emissionCaps[0].area",
                                        "emissionCaps[0].pollutant",
                                        "outages[0].generator",
                                        "outages[0]",
                                        "insecurityPrice"));
    }

    @Test
    void aGridWithoutCostsAsksForATable() {
        assertThatThrownBy(() -> solve(oneBus(5, unit("a", "1", 10, 0).cost(null)), by(Solver.CENTRAL)))
                .hasMessageContainingAll("no cost is given for a", "generator table");
    }

    @Test
    void aSpanOutsideTheProfileIsRefused() {
        Profile profile = profile(60, load(100, 110));
        assertThatThrownBy(() -> run(triangle(80), profile, by(Solver.CENTRAL).intervals(3)))
                .hasMessageStartingWith("intervals: must be from 1 to 2");
        assertThatThrownBy(() -> run(triangle(80), profile, by(Solver.CENTRAL).from(MIDNIGHT.plusSeconds(60))))
                .hasMessageContaining("the one that holds it starts at " + MIDNIGHT);
        assertThatThrownBy(() -> run(triangle(80), profile, by(Solver.CENTRAL).demandMw(5.0)))
                .hasMessageContaining("the profile already gives the load");
    }

    @Test
    void aLoadThatCannotBeSpreadIsRefusedBeforeAnyInterval() {
        Profile profile = profile(60, load(200, 100), new Series(Series.Kind.BUS_LOAD, "3", 200, 90));
        assertThatThrownBy(() -> Dispatcher.of(triangle(80), profile, DispatchRequest.DEFAULT))
                .hasMessageContainingAll("profile column load at 2026-07-14T01:00:00Z", "10 MW");
    }

    @Test
    void loadsAreNeverScaledToTheOppositeSign() {
        Grid grid = Grids.grid(
                List.of(Bus.of("1", -120), Bus.of("2", 100)),
                List.of(Branch.line("L", "1", "2", 0.1, 500)),
                unit("a", "1", 100, 10));
        assertThatThrownBy(() -> solve(grid, by(Solver.CENTRAL).demandMw(50.0)))
                .hasMessageContainingAll("demandMw", "flip their signs");
    }

    @Test
    void aLaterOutageThatLeavesNoSolutionIsRefusedAtOnce() {
        List<Branch> branches = List.of(
                Branch.line("coil", "1", "2", 0.1, 500),
                Branch.line("capacitor", "1", "2", -0.1, 500),
                Branch.line("L", "1", "2", 0.1, 500));
        Grid grid = Grids.grid(List.of(Bus.of("1", 0), Bus.of("2", 10)), branches, unit("a", "1", 100, 10));
        var later = List.of(new DispatchRequest.Outage(null, "L", MIDNIGHT.plusSeconds(7200), null));
        assertThatThrownBy(() -> Dispatcher.of(
                        grid,
                        null,
                        by(Solver.CENTRAL)
                                .from(MIDNIGHT)
                                .intervals(3)
                                .outages(later)
                                .build()))
                .hasMessageContaining("cancel");
        assertThat(Dispatcher.of(
                                grid,
                                null,
                                by(Solver.CENTRAL)
                                        .from(MIDNIGHT)
                                        .intervals(2)
                                        .outages(later)
                                        .build())
                        .warnings())
                .containsExactly("outages[0] falls outside the run, and has no effect.");
    }
}
