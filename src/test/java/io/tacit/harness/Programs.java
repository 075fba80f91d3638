package io.tacit.harness;

import org.junit.jupiter.api.Assumptions;

/** What becomes of tests that need a program which the machine lacks. */
public final class Programs {
    private Programs() {}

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
