package io.tacit.remote;

import io.tacit.grid.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * All of the broker's configuration but its users, as it is written.
 *
 * @param listen {@code HOST:PORT}
 * @param tls its block; empty for none
 * @param others the remaining lines, those added by hand among them
 */
record ServerSettings(String listen, String tls, String others) {
    static final ServerSettings DEFAULT = new ServerSettings("127.0.0.1:4222", "", """
            # Written by tacit broker-config. It holds no secret.
            # Subjects are tacit.TO.FROM.SESSION, and ~ is the operator.
            max_payload: 32MB
            """);

    private static final Pattern LISTEN = Pattern.compile("(?m)^listen[ :=]+\"?([^\"\\s]+)\"?.*\\R?");
    private static final Pattern TLS = block("tls");
    private static final Pattern USERS = block("authorization");

    /** On one line, or up to a brace that starts a line. */
    private static Pattern block(String name) {
        return Pattern.compile("(?m)^" + name + "[ :=]*\\{(?:[^\\r\\n]*} *$|(?s:.*?)^}.*)\\R?");
    }

    /** The defaults where there is no file. Throws {@link InputException} rather than lose a setting. */
    static ServerSettings read(Path file) throws IOException {
        if (!Files.exists(file)) {
            return DEFAULT;
        }
        String text = USERS.matcher(Files.readString(file)).replaceFirst("");
        Matcher tls = TLS.matcher(text);
        String secured = tls.find() ? tls.group().strip() + "\n" : "";
        Matcher listen = LISTEN.matcher(tls.replaceFirst(""));
        String address = listen.find() ? listen.group(1) : "";
        String others = listen.replaceFirst("").strip() + "\n";
        if (address.isEmpty()
                || Pattern.compile("(?m)^[^#\\n]*\\bnkey\\b").matcher(others).find()) {
            throw new InputException(
                    file.toString(),
                    "its listen line and its authorization block must each start a line, or its settings cannot be kept; mend it, or move it away");
        }
        return new ServerSettings(address, secured, others);
    }

    ServerSettings withListen(String address) {
        return new ServerSettings(address, tls, others);
    }

    ServerSettings withTls(String block) {
        return new ServerSettings(listen, block, others);
    }
}
