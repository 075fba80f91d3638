package io.tacit.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.options.FilePayload;
import io.quarkus.test.junit.QuarkusTest;
import io.tacit.api.Api;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ImportInBrowserTest extends InBrowser {
    private void choose(String name, String text) {
        page.locator("input[type=file]").setInputFiles(new FilePayload(name, "text/csv", text.getBytes(UTF_8)));
    }

    private void map(String heading, String name) {
        page.getByLabel("Map " + heading + " to").fill(name);
        page.keyboard().press("Enter");
    }

    @Test
    void aTableOfUnknownHeadingsIsMappedAndImported() {
        open("import");
        choose("werke.csv", "Werk,Leistung (kW),<b>Kosten</b>\nMühle,5000,30\n");
        assertThat(alert()).containsText("its headings are Werk, Leistung (kW), <b>Kosten</b>");
        assertThat(rows("Columns of werke.csv").nth(1)).containsText("5000");

        map("Leistung (kW)", "max_mw");
        map("<b>Kosten</b>", "cost_per_mwh");
        assertThat(card("werke.csv")).containsText("Read as a generator table");
        assertThat(rows("Columns of werke.csv").nth(1)).containsText("max_mw divided by 1000");
        button("Import").click();

        assertThat(rows("generators").first()).containsText("Mühle");
        assertThat(rows("generators").first()).containsText("5.0");
    }

    @Test
    void aProfileIsPreviewedWithItsHole() {
        String grid = Api.triangle();
        open("grids/" + grid + "/import");
        choose(
                "day.csv",
                "time,load\n2026-01-14T00:00Z,1\n2026-01-14T01:00Z,1\n2026-07-14T00:00Z,2\n2026-07-14T01:00Z,2\n");
        assertThat(page.locator(".notice.warning")).containsText("there is a hole before this row");

        page.locator("summary").last().click();
        page.getByLabel("A hole in the times").selectOption("skip");
        assertThat(page.locator(".notice.warning")).containsText("which is left out");
        button("Add as a profile").click();

        assertThat(figure("Load")).isVisible();
        Assertions.assertThat(Api.get("/grids/" + grid + "/profiles").toString())
                .contains("which is left out");
    }
}
