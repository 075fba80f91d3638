package io.tacit.harness;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** Finds the programs that tests need, and decides what becomes of those tests without them. */
public final class Programs {
    private Programs() {}

    /** Debian keeps the broker in a folder that is not on every user's path. */
    public static Optional<Path> find(String program) {
        return Arrays.stream((System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator, -1))
                .map(place -> Path.of(place, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** They fail in CI, and are otherwise skipped. The message is printed, since Maven shows no reason for a skip. */
    public static void require(String program, boolean found) {
        if (!found) {
            String message = program + " is not installed";
            if ("true".equals(System.getenv("CI"))) {
                throw new AssertionError(message + ", and CI needs it");
            }
            System.out.println("Skipping tests: " + message);
            Assumptions.abort(message);
        }
    }
}
