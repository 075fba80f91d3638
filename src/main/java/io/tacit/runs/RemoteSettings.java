package io.tacit.runs;

import io.smallrye.config.ConfigMapping;
import java.nio.file.Path;
import java.util.Optional;

/** The settings under {@code tacit.broker}. Without a URL, grids with remote units cannot be dispatched. */
@ConfigMapping(prefix = "tacit.broker")
public interface RemoteSettings {
    Optional<String> url();

    /** The operator's file from {@code tacit broker-config}. */
    Optional<Path> credentials();

    /** The certificates to trust for TLS; the system's if absent. */
    Optional<Path> ca();
}
