package io.tacit.console;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import io.tacit.harness.Programs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The Chromium on the PATH, driven by Playwright, which is kept from downloading a browser of its own. */
final class Chromium implements AutoCloseable {
    private static final List<String> NAMES = List.of("chromium", "chromium-browser", "google-chrome");

    private final Playwright playwright;
    final Browser browser;

    private Chromium(Path program) {
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(program)
                        .setArgs(List.of("--disable-gpu", "--disable-quic")));
    }

    /** Skips the tests when there is no Chromium, except in CI, where they fail. */
    static Chromium start() {
        Optional<Path> program =
                NAMES.stream().flatMap(name -> Programs.find(name).stream()).findFirst();
        Programs.require("Chromium", program.isPresent());
        return new Chromium(program.orElseThrow());
    }

    @Override
    public void close() {
        playwright.close();
    }
}
