package io.tacit.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.tacit.api.Api.TRIANGLE;
import static io.tacit.api.Api.expect;
import static io.tacit.api.Api.files;
import static io.tacit.api.Api.get;
import static io.tacit.api.Api.id;
import static io.tacit.api.Api.solve;
import static io.tacit.api.Api.triangle;

import com.microsoft.playwright.Locator;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** Losses, DC lines and the explanation of a price. The figures are those of {@link io.tacit.api.Api#TRIANGLE}. */
@QuarkusTest
class PricesInBrowserTest extends InBrowser {
    private static final String DC_LINE = "dc_line,from_bus,to_bus,min_mw,max_mw,loss_share\nLink,1,3,0,20,0.05\n";

    @Test
    void aClickOnABusOrALineExplainsItsPrice() {
        open("runs/" + solve(triangle(), ""));
        clickMap(2, 2);
        assertThat(rows("Parts of the price"))
                .hasText(new String[] {"Price50.00", "Energy, as at bus 110.00", "Limit of L240.00"});
        assertThat(rows("Marginal units")).containsText(new String[] {"G1", "G2"});
        assertThat(card("Network").locator(".legend")).containsText("has a share in the price");

        clickMap(1, 2);
        assertThat(rows("Parts of the price").last()).hasText("Limit of L220.0040.00+20.00");
        screenshot("line");

        button("Close").click();
        assertThat(card("Figures")).isVisible();
        button("Buses").click();
        button("30.00").press("Enter");
        assertThat(card("Why this price")).containsText("at bus 2 costs 30.00");
    }

    @Test
    void aDcLineIsOnTheMapAndInTheTables() {
        String grid =
                id(expect(201, files("triangle.m", TRIANGLE, "dc.csv", DC_LINE).post("/grids")));
        open("grids/" + grid + "?table=dc-lines");
        assertThat(rows("dc-lines")).containsText(new String[] {"5.0 %"});

        visit("runs/" + solve(grid, "") + "?table=dc-lines");
        assertThat(card("Network").locator(".legend")).containsText("DC line");
        assertThat(rows("dc-lines").locator("td")).hasText(new String[] {"Link", "1 → 3", "20.0", "1.00", "37.50"});
    }

    @Test
    void lossesGoFromTheFormToThePrices() {
        open("new?grid="
                + id(expect(
                        201,
                        files("triangle.m", TRIANGLE.replace(" 0 0.1 0 ", " 0.02 0.1 0 "))
                                .post("/grids"))));
        page.getByLabel("Count the network's losses").check();
        button("Start the run").click();
        assertThat(figure("Certified optimal")).hasText("✓ 1 of 1");
        String run = page.url().replaceAll(".*/runs/([\\w-]+).*", "$1");
        var interval = get("/runs/" + run + "/intervals/0");

        assertThat(figure("Losses")).hasText(hundredths(interval.get("lossMw").asDouble()) + " MWh");
        button("Buses").click();
        assertThat(rows("buses").last().locator("td").nth(4))
                .hasText(hundredths(interval.at("/buses/2/lossPrice").asDouble()));
    }

    /** The one unit loses 0.001 p², so it gives 100 MW for a load of 90, and 1 / (1 − 0.2) MW for one more. */
    @Test
    void lossCoefficientsGivePenaltyFactors() {
        String grid = id(expect(
                201,
                files(
                                "units.csv",
                                "generator,max_mw,cost_per_mwh\nCoal,200,20\n",
                                "losses.csv",
                                "loss_coefficients,Coal\nCoal,0.001\n")
                        .post("/grids")));
        open("runs/" + solve(grid, "'demandMw': 90, 'losses': true"));

        assertThat(rows("generators").locator("td").last()).hasText("1.2500");
    }

    private static String hundredths(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }

    /** Clicks half way between two nodes, which are counted from 0. */
    private void clickMap(int one, int other) {
        assertThat(page.locator("[aria-busy=true]")).hasCount(0);
        Locator map = card("Network").locator(".chart:has(canvas)");
        List<?> place = (List<?>) map.evaluate("""
    (chart, ends) => {
        const [a, b] = ends.map((end) => echarts.getInstanceByDom(chart).getOption().series[0].data[end]);
        return [(a.x + b.x) / 2, (a.y + b.y) / 2];
    }""", List.of(one, other));
        map.click(new Locator.ClickOptions()
                .setPosition(((Number) place.get(0)).doubleValue(), ((Number) place.get(1)).doubleValue()));
    }
}
