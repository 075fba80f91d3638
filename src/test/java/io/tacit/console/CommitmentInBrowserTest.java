package io.tacit.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.tacit.api.Api.expect;
import static io.tacit.api.Api.files;
import static io.tacit.api.Api.get;
import static io.tacit.api.Api.id;
import static io.tacit.api.Api.profile;
import static io.tacit.api.Api.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Route;
import io.quarkus.test.junit.QuarkusTest;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

@QuarkusTest
class CommitmentInBrowserTest extends InBrowser {
    /** Together they cannot go below 90 MW. */
    private static final String UNITS = """
    generator,min_mw,max_mw,cost_per_mwh,start_cost,initial_h
    Base,50,100,10,0,5
    Peak,40,100,30,500,-5
    """;

    /** Peak gives 50 MW for half an hour at its own cost, which leaves its start unpaid. */
    @Test
    void oneClickMendsAShortfallOfMinimumGeneration() {
        open("runs/" + day());
        assertThat(alert()).containsText("at best 30.0 MW over");
        screenshot("minimum-generation");
        button("Run again, choosing which units run").click();

        assertThat(figure("Certified optimal")).hasText("✓ 4 of 4");
        assertThat(rows("Starts and payments").first().locator("td"))
                .hasText(new String[] {"Peak", "1", "1", "750", "1,250", "500", "500"});
        assertThat(card("Which unit runs when")).containsText("1 unit starts or stops, 1 always on");
        assertThat(hover("Which unit runs when", 0.2, 0.63)).containsText("off");
        assertThat(hover("Which unit runs when", 0.45, 0.63)).containsText("50.0 MW");
    }

    /** A real search is over too soon to watch, so the run's state is given here. */
    @Test
    void theGapClosesWhileTheUnitsAreChosen() {
        String id = day();
        ObjectNode run = (ObjectNode) get("/runs/" + id);
        ObjectNode search = run.put("status", "running")
                .putObject("progress")
                .put("done", 0)
                .put("total", 4)
                .putObject("commitment");
        search.put("seconds", 1).put("cost", 2000).put("bound", 1800).put("relativeGap", 0.1);
        AtomicReference<String> state = new AtomicReference<>(run.toString());
        page.route("**/api/v1/runs/" + id, route -> route.fulfill(new Route.FulfillOptions().setBody(state.get())));
        open("runs/" + id);
        assertThat(card("Choosing which units run")).containsText("within 10.00 % of the bound");

        search.put("seconds", 3).put("cost", 1900).put("bound", 1881).put("relativeGap", 0.01);
        state.set(run.toString());

        assertThat(card("Choosing which units run")).containsText("costs 1,900 $, within 1.00 %");
        assertThat(hover("Choosing which units run", 0.35, 0.5)).containsText("Bound1,800");
    }

    private static String day() {
        String grid = id(expect(201, files("units.csv", UNITS).post("/grids")));
        return solve(grid, "'profileId': '" + profile(grid, 60, 150, 150, 60) + "'");
    }
}
