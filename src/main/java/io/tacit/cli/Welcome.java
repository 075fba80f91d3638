package io.tacit.cli;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;

/** Once the service answers, tells the person who started it how to get in. Its argument is the service's address. */
public final class Welcome implements QuarkusApplication {
    @Override
    public int run(String... arguments) {
        System.out.println("Tacit is ready at " + arguments[0]);
        Quarkus.waitForExit();
        return 0;
    }
}
