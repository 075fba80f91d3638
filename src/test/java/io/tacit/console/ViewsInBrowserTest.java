package io.tacit.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.tacit.api.Api.TRIANGLE;
import static io.tacit.api.Api.body;
import static io.tacit.api.Api.expect;
import static io.tacit.api.Api.files;
import static io.tacit.api.Api.forGrid;
import static io.tacit.api.Api.id;
import static io.tacit.api.Api.profile;
import static io.tacit.api.Api.request;
import static io.tacit.api.Api.solve;
import static io.tacit.api.Api.triangle;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.SelectOption;
import io.quarkus.test.junit.QuarkusTest;
import io.tacit.access.Caller;
import io.tacit.access.Keys;
import io.tacit.access.Role;
import io.tacit.access.Sessions;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** Each view, as an operator uses it. The figures are those of {@link io.tacit.api.Api#TRIANGLE}. */
@QuarkusTest
class ViewsInBrowserTest extends InBrowser {
    @Inject
    Keys keys;

    @Inject
    Sessions sessions;

    @Test
    void theLinkAndOneClickPutASampleDayOnScreen() {
        Caller newcomer = keys.authenticate(
                        keys.issue("newcomer", Role.OPERATOR).secret())
                .orElseThrow();
        page.navigate(home() + "#sign-in=" + sessions.issueLink(newcomer));
        assertThat(page).hasURL(home() + "#/");
        card("island-day").getByText("Dispatch").click();

        assertThat(figure("Certified optimal")).hasText("✓ 96 of 96");
        assertThat(figure("Fallback")).hasText("None");
        assertThat(card("Network").locator("canvas")).isVisible();
        assertThat(hover("Emissions of CO₂", 0.5, 0.5)).containsText("cap290.0 t/h");
        assertThat(hover("Generation and demand", 0.5, 0.5)).containsText("14 Jul 2026");

        card("Prices").locator("canvas").first().click();
        assertThat(card("Chosen interval")).containsText(Pattern.compile("Interval 4\\d ·"));
        page.getByLabel("Follow a bus").fill("Crater");
        page.keyboard().press("Enter");
        assertThat(card("Prices").locator(".legend")).containsText("bus Crater");
        assertThat(page.getByLabel("Follow a bus")).isFocused();

        page.getByLabel("Interval", new Page.GetByLabelOptions().setExact(true)).press("Home");
        assertThat(card("Chosen interval")).containsText("Interval 0 · 14 Jul 2026, 00:00 UTC");
        button("Later").press("Enter");
        assertThat(page).hasURL(Pattern.compile("interval=1&bus=Crater$"));
        page.getByLabel("Time zone").selectOption(new SelectOption().setIndex(1));
        assertThat(card("Chosen interval")).containsText("Interval 1 · 14 Jul 2026, 05:45 GMT+5:30");
    }

    @Test
    void aDiagnosticStandsBesideItsLineUntilTheFileIsMended() {
        open("import");
        page.locator(".drop").evaluate("""
                (zone, text) => {
                    const dataTransfer = new DataTransfer();
                    dataTransfer.items.add(new File([text], "triangle.m"));
                    zone.dispatchEvent(new DragEvent("drop", { dataTransfer }));
                }""", TRIANGLE.replace("2 3 0 0.1", "2 9 0 0.1"));
        assertThat(alert()).containsText("triangle.m, line 16");
        assertThat(alert().locator("mark")).containsText("2 9 0 0.1");

        page.locator("input[type=file]")
                .setInputFiles(new FilePayload("triangle.m", "text/plain", TRIANGLE.getBytes(UTF_8)));
        button("Import").click();
        assertThat(figure("Load")).hasText("150.0 MW");
        button("Branches").click();
        assertThat(rows("branches")).hasCount(3);
        page.getByLabel("Search").fill("l2");
        assertThat(rows("branches")).hasCount(1);
        page.reload();
        assertThat(rows("branches")).containsText(new String[] {"80.0"});
        assertThat(rows("branches")).hasCount(1);
    }

    @Test
    void aRunIsChangedComparedReplayedAndDownloaded() throws IOException {
        String grid = triangle();
        open("runs/" + solve(grid, "'label': 'As built'"));
        assertThat(figure("Cost of generation")).hasText("2,700 $");
        assertThat(rows("Binding lines").locator("td")).hasText(new String[] {"L2 1 → 3", "80.0", "60.00"});
        button("Screen every branch").click();
        assertThat(rows("Pairs of outage and branch").first().locator("td"))
                .hasText(new String[] {"L3", "L2", "150.0", "80.0", "70.0"});
        page.getByText("Download").press("Enter");
        page.keyboard().press("Tab");
        assertThat(link("JSON").first()).isFocused();
        Path schedule = page.waitForDownload(() -> link("CSV").first().click()).path();
        Assertions.assertThat(Files.readString(schedule))
                .startsWith("interval,")
                .contains("G2");

        link("Run again with changes").click();
        page.getByLabel("Label").fill("Line out");
        button("Add outage").click();
        page.getByLabel("Or branch").fill("L9");
        button("Start the run").click();
        assertThat(page.locator(".entry .refusal")).containsText("L9");
        screenshot("refusal");
        assertThat(page.getByLabel("Or branch")).hasAttribute("aria-invalid", "true");
        page.getByLabel("Or branch").fill("L2");
        button("Start the run").click();
        assertThat(figure("Cost of generation")).hasText("1,500 $");
        button("Replay").click();
        assertThat(page.getByText("The replay came out identical")).isVisible();

        link("History").click();
        page.locator("select[name=gridId]").selectOption(grid);
        assertThat(rows("Runs")).hasCount(3);
        page.getByLabel("Compare As built").check();
        page.getByLabel("Compare Line out").check();
        button("Compare").click();
        assertThat(figure("Cost")).hasText("−1,200 $");
        assertThat(card("What differed in the request")).containsText("branch L2");
        assertThat(card("Energy by generator")).containsText("−60.0");
        assertThat(rows("Mean price by bus").first()).containsText("−40.00");
    }

    @Test
    void theFormStartsFromTheLatestGridAndFromADayOfALongProfile() {
        String grid = triangle();
        String run = solve(grid, "");
        expect(200, body("{'generators': [{'id': 'G1', 'maxMw': 50}]}").patch("/grids/" + grid));
        open("new?like=" + run);
        assertThat(page.getByText("The grid has been edited since")).isVisible();
        button("Start the run").click();
        assertThat(figure("Cost of generation")).hasText("3,500 $");

        String month = IntStream.range(0, 720)
                .mapToObj(hour -> Instant.EPOCH.plusSeconds(3600L * hour) + ",100\n")
                .collect(Collectors.joining("", "time,load\n", ""));
        visit("new?grid="
                + id(expect(
                        201, files("triangle.m", TRIANGLE, "month.csv", month).post("/grids"))));
        assertThat(page.locator("input[name=intervals]")).hasValue("24");
    }

    @Test
    void anInfeasibleIntervalIsExplainedFirst() {
        String grid = triangle();
        open("runs/" + solve(grid, "'profileId': '" + profile(grid, 150, 260, 150) + "'"));

        assertThat(page.locator("main .notice, main .figures").first())
                .containsText("Interval 1 (14 Jul 2026, 00:15 UTC) is infeasible");
        assertThat(alert().locator("mark")).containsText(new String[] {"L2"});
        assertThat(card("Best effort")).isVisible();
        assertThat(rows("generators")).hasCount(2);
        assertThat(page.locator(".notice.bad")).hasCount(1);
        assertThat(figure("Unserved load")).hasText("Unknown");
        screenshot("infeasible");
        assertThat(figure("Certified optimal")).hasText("✕ 2 of 3");
        assertThat(card("Network")).containsText("named in the explanation");
    }

    @Test
    void reservesAndSecurityGoFromTheFormToTheRun() {
        open("new?grid=" + triangle());
        button("Add reserve").click();
        page.getByLabel("Reserve (MW)").fill("40");
        page.getByLabel("Loss of a branch").selectOption("n-1");
        page.getByLabel("Price of overload").fill("500");
        button("Start the run").click();

        assertThat(figure("N-1 security")).hasText("✕ Insecure");
        assertThat(alert()).containsText("Not secure in 1 interval");
        assertThat(card("Figures")).containsText(Pattern.compile("Upward reserve within 10 min.* of 40.0.MW"));
        assertThat(card("N-1 security")).containsText("500.00");
    }

    @Test
    void aSavingAppearsOnlyOnceThePeriodicSolveHasRun() {
        open("runs/" + solve(triangle(), "") + "/conversation/0");
        assertThat(page.locator("main canvas")).hasCount(5);
        assertThat(card("Side by side")).containsText("Not solved the other ways yet");

        button("Solve it the other ways").click();

        assertThat(card("Side by side"))
                .containsText(Pattern.compile("Event triggering and sleep sent \\d+.% fewer messages"));
        assertThat(rows("Side by side").nth(1).locator("td"))
                .hasText(new String[] {"Cost", "2,700.00 $/h", "2,700.00 $/h", "2,700.00 $/h", "2,700.00 $/h"});
        screenshot("side-by-side");
    }

    @Test
    void aRunShowsItsProgressAndCanBeCancelled() {
        open("new?grid=" + triangle());
        page.locator("input[name=intervals]").fill("10000");
        button("Start the run").click();
        assertThat(page.getByLabel("Progress")).hasAttribute("value", Pattern.compile("[1-9]"));

        button("Cancel the run").click();

        assertThat(page.getByText(Pattern.compile("The run was stopped after [\\d,]+ of 10,000 intervals")))
                .isVisible();
        assertThat(card("Generation and demand").locator("canvas")).isVisible();
    }

    @Test
    void theLivePageUpdatesByItselfAndSaysWhenItCannot() {
        String live = "/live-schedules/"
                + id(expect(
                        201,
                        forGrid(triangle(), "'paused': true, 'label': 'Evening'")
                                .post("/live-schedules")));
        try {
            open("live");
            assertThat(card("Evening")).containsText("paused");

            expect(200, request().post(live + "/resume"));
            assertThat(card("Evening").locator("tbody tr")).containsText(new String[] {"90.0", "60.0"});
            assertThat(card("Evening")).containsText("No load has been forecast or measured");

            page.context().setOffline(true);
            assertThat(alert()).containsText("This page is out of date");
            assertThat(card("Evening")).containsText("no contact");
            page.context().setOffline(false);
            assertThat(alert()).isHidden();
        } finally {
            expect(204, request().delete(live));
        }
    }

    @Test
    void aGridShowsWhichOfItsOwnersAreConnected() {
        String units = "generator,max_mw,owner\nG1,100,north\nG2,100,south\n";
        open("grids/" + id(expect(201, files("units.csv", units).post("/grids"))));
        assertThat(card("Owners")).containsText("No broker is set");

        String rollCall =
                "{'items': [{'name': 'north', 'connected': true, 'generators': ['G1']}], 'broker': {'connected': true}}";
        page.route(
                "**/api/v1/owners",
                route -> route.fulfill(new Route.FulfillOptions().setBody(rollCall.replace('\'', '"'))));
        page.reload();

        assertThat(rows("Owners")).containsText(new String[] {"north✓ connected", "south✕ not connected"});
    }

    @Test
    void whatIsMissingIsSaidPlainly() {
        open("runs/" + new UUID(0, 0));
        assertThat(alert()).containsText("There is no run");
        visit("runs?label=nobody+chose+this");
        assertThat(page.getByText("No run matches")).isVisible();
        visit("elsewhere");
        assertThat(page.locator("h1")).hasText("No such page");
    }
}
