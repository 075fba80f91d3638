package io.tacit.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.tacit.api.Api.expect;
import static io.tacit.api.Api.files;
import static io.tacit.api.Api.forGrid;
import static io.tacit.api.Api.get;
import static io.tacit.api.Api.id;
import static io.tacit.api.Api.profile;
import static io.tacit.api.Api.request;
import static io.tacit.api.Api.solve;
import static io.tacit.api.Api.triangle;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** Sleep, windows, storage and emergencies. */
@QuarkusTest
class WindowsInBrowserTest extends InBrowser {
    private static final String UNITS = """
    generator,fuel,max_mw,cost_per_mwh,co2_t_per_mwh
    Sun,solar,100,0,0
    Gas,gas,200,50,0.5
    """;

    private static final String BATTERY = """
    storage,charge_mw,discharge_mw,capacity_mwh,initial_mwh
    Battery,30,60,100,0
    """;

    /** The battery takes 30 of the 50 MW of sun that are over in each of two hours, and gives them back in the next two. */
    private static final String DAY = """
    time,load,available:Sun
    2026-07-14T12:00:00Z,50,100
    2026-07-14T13:00:00Z,50,100
    2026-07-14T14:00:00Z,100,0
    2026-07-14T15:00:00Z,100,0
    """;

    @Inject
    Clock clock;

    @Test
    void theConversationShowsWhoSleptAndWhoCertified() {
        String units = IntStream.rangeClosed(1, 24)
                .mapToObj(unit -> "U%d,100,%d,0.02\n".formatted(unit, 3 * unit))
                .collect(Collectors.joining());
        String grid = id(expect(
                201,
                files("units.csv", "generator,max_mw,cost_per_mwh,cost_per_mw2h\n" + units)
                        .post("/grids")));
        String run = solve(grid, "'demandMw': 1130");
        long sleepers = get("/runs/" + run + "/intervals/0/communication")
                .get("agents")
                .valueStream()
                .filter(agent -> !agent.get("asleep").isEmpty())
                .count();
        Assertions.assertThat(sleepers).isPositive();

        open("runs/" + run + "/conversation/0");
        assertThat(figure("Certified by")).hasText("The rounds");
        assertThat(figure("Slept")).hasText(sleepers + " of 24");
        assertThat(card("Who spoke when").locator(".legend")).containsText("asleep");
        assertThat(hover("Who spoke when", 0.95, 0.03)).containsText("Asleep100");
    }

    @Test
    void aConversationWithoutRoundsListsWhoAnswered() {
        open("runs/" + solve(triangle(), "'solver': 'coordinated'"));
        link("See the agents' conversation").click();

        assertThat(figure("Certified by")).hasText("Trial prices");
        assertThat(figure("Rounds")).hasText("0");
        assertThat(rows("Messages by agent")).hasCount(2);
        assertThat(card("Gap against messages").locator("canvas")).isVisible();
    }

    @Test
    void aBatteryGoesFromTheGridThroughTheFormToTheCharts() {
        open("grids/"
                + id(expect(
                        201,
                        files("units.csv", UNITS, "storage.csv", BATTERY, "day.csv", DAY)
                                .post("/grids"))));
        button("Stores").click();
        assertThat(rows("storage")).containsText(new String[] {"30.060.0100.0"});
        screenshot("grid");

        page.locator("main").getByText("New run").click();
        page.getByLabel("Horizon").fill("4");
        button("Add cap or budget").click();
        page.getByLabel("Or budget (t)").fill("500");
        button("Add reserve").click();
        page.getByLabel("Plus share of load").fill("0.1");
        page.getByLabel("Shortfall (").fill("900");
        button("Add outage").click();
        assertThat(page.getByLabel("Or store")).isVisible();
        screenshot("form");
        button("Remove this outage").click();
        button("Start the run").click();

        assertThat(figure("Cost of generation")).hasText("7,000 $");
        assertThat(figure("Curtailed")).hasText("40.0 MWh");
        assertThat(hover("Generation and demand", 0.2, 0.5)).containsText("charging−30.0 MW");
        assertThat(hover("Stored energy", 0.4, 0.5)).containsText("60.0 MWh");
        assertThat(hover("Value of stored energy", 0.6, 0.5)).containsText("50.00");
        assertThat(hover("Curtailed wind and sun", 0.2, 0.5)).containsText("20.0 MW");
        assertThat(card("Emissions of CO₂")).containsText("budget of 500.0 t");
        assertThat(card("Upward reserve within 10 min")).containsText("5.00 to 10.0 MW required");
        screenshot("battery");

        assertThat(card("Figures")).containsText("intervals 0 to 3");
        assertThat(card("Chosen interval")).containsText(Pattern.compile("Interval [23] ·"));
        link("See the agents' conversation").click();
        assertThat(page.locator(".heading")).containsText("intervals 0 to 3, solved together");
        assertThat(card("Who spoke when").locator("canvas")).isVisible();
    }

    /** G1 can rise by 15 MW an interval, so each MW of load in the first lets it replace a MW of G2 in the second. */
    @Test
    void aRampThatSetsAPriceIsNamed() {
        String grid = id(expect(
                201,
                files("units.csv", "generator,max_mw,cost_per_mwh,ramp_mw_per_min\nG1,200,10,1\nG2,200,30,\n")
                        .post("/grids")));
        open("runs/" + solve(grid, "'horizon': 2, 'profileId': '" + profile(grid, 50, 100) + "'") + "?interval=0");

        assertThat(page.getByText("A price here is set by")).containsText("the ramp of G1");
    }

    @Test
    void aLiveScheduleShowsItsPlanAndThenAnEmergency() {
        Instant hour = clock.instant().truncatedTo(ChronoUnit.HOURS);
        String forecast = IntStream.range(-1, 9)
                .mapToObj(row -> hour.plus(row, ChronoUnit.HOURS) + ",80," + (row < 2 ? 100 : 0) + "\n")
                .collect(Collectors.joining("", "time,load,available:Sun\n", ""));
        JsonNode grid = expect(
                201,
                files("units.csv", UNITS, "storage.csv", BATTERY, "day.csv", forecast)
                        .post("/grids"));
        String fields = "'periodSeconds': 3600, 'horizon': 4, 'label': 'Site', 'profileId': '"
                + grid.get("profileId").asText() + "'";
        String calm = id(expect(201, forGrid(id(grid), fields).post("/live-schedules")));
        String overloaded = id(expect(
                201,
                forGrid(
                                id(expect(201, files("units.csv", UNITS).post("/grids"))),
                                "'demandMw': 325, 'label': 'Overloaded'")
                        .post("/live-schedules")));
        try {
            open("live/" + calm);
            assertThat(card("Site").locator("thead")).containsText("Plan for");
            assertThat(rows("Setpoints").last()).containsText("Battery store, to");
            assertThat(figure("Demand")).hasText("80.0 MW");
            assertThat(card("The plan ahead")).containsText("the next 3 intervals");
            screenshot("plan");

            visit("live/" + overloaded);
            assertThat(alert()).containsText("Emergency: 25.0 MW short");
            assertThat(rows("Setpoints")).containsText(new String[] {"100.0", "200.0"});
            screenshot("emergency");
        } finally {
            expect(204, request().delete("/live-schedules/" + calm));
            expect(204, request().delete("/live-schedules/" + overloaded));
        }
    }

    /** Both have a schedule in the first and the last interval alone. At 150 MW the line costs 1,200 an hour. */
    @Test
    void runsAreComparedOverTheIntervalsThatBothSolved() {
        String grid = triangle();
        String day = "'solver': 'central', 'profileId': '" + profile(grid, 150, 260, 150) + "'";
        open("runs/" + solve(grid, day) + "/compare/" + solve(grid, day + ", 'outages': [{'branch': 'L2'}]"));

        assertThat(page.getByText("Compared over the 2 intervals")).isVisible();
        assertThat(figure("Cost")).hasText("−600 $");
        assertThat(hover("Cost over time", 0.2, 0.5)).containsText("1,500");
    }
}
