package io.tacit.cli;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.tacit.access.InitialKey;
import io.tacit.access.Sessions;
import java.net.InetAddress;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Once the service answers, tells the person who started it how to get in. Its argument is the service's address. */
public final class Welcome implements QuarkusApplication {
    private final InitialKey initialKey;
    private final Sessions sessions;
    private final boolean offerLink;

    Welcome(
            InitialKey initialKey,
            Sessions sessions,
            @ConfigProperty(name = "tacit.sign-in-link") Optional<Boolean> offerLink,
            @ConfigProperty(name = "quarkus.http.host") InetAddress host) {
        this.initialKey = initialKey;
        this.sessions = sessions;
        // Beyond loopback, anyone who reads the log could use the link.
        this.offerLink = offerLink.orElse(host.isLoopbackAddress());
    }

    @Override
    public int run(String... arguments) {
        System.out.println(greeting(arguments[0]));
        Quarkus.waitForExit();
        return 0;
    }

    private String greeting(String url) {
        Optional<String> token = initialKey.holder().filter(holder -> offerLink).map(sessions::issueLink);
        String console = token.map(link -> "%s#sign-in=%s%n           (signs you in once, within %d minutes)"
                        .formatted(url, link, Sessions.LINK_LIFE.toMinutes()))
                .orElse(url);
        return String.join(
                "\n",
                "",
                "Tacit is ready.",
                "  Console  " + console,
                "  API      " + url + "q/swagger-ui",
                initialKey.whereabouts(),
                "");
    }
}
