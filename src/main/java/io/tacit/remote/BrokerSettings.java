package io.tacit.remote;

import io.tacit.grid.InputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How to reach the broker.
 *
 * @param url {@code nats://HOST:PORT}, or {@code tls://HOST:PORT} to insist on TLS
 * @param credentials a file that {@link BrokerConfig} wrote
 * @param authority a PEM file of the certificates to trust for TLS; null for the system's
 */
public record BrokerSettings(
        String url, Path credentials, @Nullable Path authority) {
    /** Throws {@link InputException} for a URL of another form. */
    public BrokerSettings {
        if (!isWellFormed(url)) {
            throw new InputException(
                    "broker", "the address must look like nats://HOST:4222 or tls://HOST:4222, with no password in it");
        }
        if (authority != null && !url.startsWith("tls:")) {
            throw new InputException(
                    "broker", "a certificate authority is given, so the address must start with tls://");
        }
    }

    private static boolean isWellFormed(String url) {
        try {
            URI uri = new URI(url);
            return url.matches("(nats|tls)://[^/@?#,]+/?") && uri.getHost() != null && uri.getPort() <= 0xffff;
        } catch (URISyntaxException malformed) {
            return false;
        }
    }
}
