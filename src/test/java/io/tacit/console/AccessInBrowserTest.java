package io.tacit.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.tacit.api.Api.get;
import static io.tacit.api.Api.triangle;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.options.FilePayload;
import io.quarkus.test.junit.QuarkusTest;
import io.tacit.access.Keys;
import io.tacit.access.Role;
import jakarta.inject.Inject;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** Signing in, roles, and text that would like to be markup. */
@QuarkusTest
class AccessInBrowserTest extends InBrowser {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    @Inject
    Keys keys;

    @Test
    void aKeyOpensASessionThatScriptsCannotReadAndThatEndsWithTheKey() {
        Keys.Issued key = keys.issue("console shift", Role.OPERATOR);
        visit("runs");
        page.getByLabel("Key").fill("guess");
        button("Sign in").click();
        assertThat(alert()).containsText("The key is unknown");

        open("runs", key.secret());
        page.reload();
        assertThat(page.locator("h1")).hasText("History");
        Assertions.assertThat(page.evaluate("document.cookie + JSON.stringify([localStorage, sessionStorage])"))
                .isEqualTo("[{},{}]");

        keys.revoke(key.key().id);
        link("Grids").click();
        assertThat(page.getByText("The session has ended")).isVisible();
    }

    @Test
    void signingOutEndsTheSession() {
        open("");
        button("Sign out").click();
        assertThat(button("Sign in")).isVisible();
        page.reload();
        assertThat(button("Sign in")).isVisible();
    }

    @Test
    void aViewerCannotStartARunEvenWithTheButtonForced() {
        String grid = triangle();
        open("new?grid=" + grid, keys.issue("console visitor", Role.VIEWER).secret());
        assertThat(page.getByText("A viewer cannot start a run")).isVisible();
        assertThat(button("Start the run")).isDisabled();

        button("Start the run").evaluate("button => button.disabled = false");
        int status = page.waitForResponse(
                        "**/api/v1/runs", () -> button("Start the run").click())
                .status();

        Assertions.assertThat(status).isEqualTo(403);
        assertThat(alert()).containsText("A viewer may look at everything, but change nothing.");
        Assertions.assertThat(get("/runs?gridId=" + grid).get("items")).isEmpty();
    }

    @Test
    void aGeneratorNamedLikeMarkupStaysTextInTablesLegendsAndTooltips() {
        String units = "generator,fuel,max_mw,cost_per_mwh\n%s,%<s,200,10\n{a|b},gas,10,30\n".formatted(MARKUP);
        open("import");
        page.locator("input[type=file]")
                .setInputFiles(new FilePayload(MARKUP + ".csv", "text/csv", units.getBytes(UTF_8)));
        button("Import").click();
        assertThat(rows("generators").first()).containsText(MARKUP);
        assertThat(hover("Merit order", 0.4, 0.5)).containsText(MARKUP);

        page.locator("main").getByText("New run").click();
        page.getByLabel("Or set the total").fill("150");
        page.getByLabel("Intervals").fill("3");
        page.getByLabel("Label").fill(MARKUP);
        button("Start the run").click();
        assertThat(page.locator("h1")).hasText(MARKUP);
        assertThat(rows("generators").first()).containsText(MARKUP);
        assertThat(card("Generation and demand").locator(".legend")).containsText(MARKUP);
        assertThat(hover("Generation and demand", 0.5, 0.5)).containsText(MARKUP + "150.0 MW");
        assertThat(page.locator("main img")).hasCount(0);

        link("See the agents' conversation").click();
        assertThat(hover("Who spoke when", 0.6, 0.2)).containsText(MARKUP);
        assertThat(hover("Prices converging", 0.5, 0.5)).containsText(MARKUP);
        assertThat(page.locator("main img")).hasCount(0);
    }

    @Test
    void theBrowserItselfRefusesToMakeMarkupFromAString() {
        open("");
        Object refusal = page.evaluate(
                "markup => { try { document.body.innerHTML = markup } catch (error) { return error.name } }", MARKUP);

        Assertions.assertThat(refusal).isEqualTo("TypeError");
        page.waitForCondition(() -> !faults.isEmpty());
        Assertions.assertThat(faults).allMatch(fault -> fault.contains("TrustedHTML"));
        faults.clear();
    }
}
