package io.tacit.remote;

import io.tacit.grid.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes the configuration of {@code nats-server}, and credentials for the operator and each owner. */
public final class BrokerConfig {
    public static final String FILE = "nats-server.conf";

    private static final int LONGEST_NAME = 64;

    /** In bytes, on the usual file systems. */
    private static final int LONGEST_FILE_NAME = 255;

    /** The broker's certificate chain and its private key, as paths on the broker's machine. */
    public record Tls(String certificate, String key) {}

    /** Where the broker listens, and whether with TLS. */
    public record Listener(String address, boolean secured) {}

    private BrokerConfig() {}

    public static Path operatorCredentials(Path folder) {
        return folder.resolve("operator.json");
    }

    /** A name that is too long once escaped is cut short, and told from others by a digest. */
    public static Path ownerCredentials(Path folder, String owner) {
        String name = "owner-" + Address.token(owner) + ".json";
        if (name.length() > LONGEST_FILE_NAME) {
            UUID digest = UUID.nameUUIDFromBytes(owner.getBytes(StandardCharsets.UTF_8));
            name = name.substring(0, 60).replaceFirst("%.?$", "") + "~" + digest + ".json";
        }
        return folder.resolve(name);
    }

    /**
     * Credentials already in the folder are kept, so writing again adds owners, and shuts out those left off the list.
     *
     * @param listen {@code HOST:PORT}
     * @throws InputException for a name or an address that cannot be used
     */
    public static void write(Path folder, Collection<String> owners, String listen, @Nullable Tls tls)
            throws IOException {
        write(folder, owners, ServerSettings.DEFAULT.withListen(checked(listen)).withTls(block(tls)));
    }

    /**
     * The same, but every setting of a configuration already in the folder is kept, unless it is given here.
     *
     * @param withoutTls turns TLS off, if {@code tls} is null
     */
    public static Listener update(
            Path folder, Collection<String> owners, @Nullable String listen, @Nullable Tls tls, boolean withoutTls)
            throws IOException {
        ServerSettings settings = ServerSettings.read(folder.resolve(FILE));
        settings = listen == null ? settings : settings.withListen(checked(listen));
        settings = tls == null && !withoutTls ? settings : settings.withTls(block(tls));
        write(folder, owners, settings);
        return new Listener(settings.listen(), !settings.tls().isEmpty());
    }

    private static String checked(String listen) {
        if (!listen.matches("([\\w.-]+|\\[[\\p{XDigit}:]+]):\\d{1,5}")
                || Integer.parseInt(listen.replaceFirst(".*:", "")) > 0xffff) {
            throw new InputException("listen", "must look like 127.0.0.1:4222");
        }
        return listen;
    }

    private static String block(@Nullable Tls tls) {
        return tls == null
                ? ""
                : "tls {\n  cert_file: %s\n  key_file: %s\n}\n".formatted(quoted(tls.certificate()), quoted(tls.key()));
    }

    private static void write(Path folder, Collection<String> owners, ServerSettings settings) throws IOException {
        for (String owner : owners) {
            if (owner.isBlank()
                    || owner.length() > LONGEST_NAME
                    || owner.chars().anyMatch(Character::isISOControl)) {
                throw new InputException("owner", "a name must be 1 to " + LONGEST_NAME + " printable characters");
            }
        }
        StringBuilder users = new StringBuilder(user(credentials(operatorCredentials(folder), Address.OPERATOR)));
        for (String owner : new TreeSet<>(owners)) {
            users.append(user(credentials(ownerCredentials(folder, owner), owner)));
        }
        Files.writeString(folder.resolve(FILE), """
                %slisten: %s
                %sauthorization {
                  users: [
                %s  ]
                }
                """.formatted(
                        settings.others(), quoted(settings.listen()), settings.tls(), users));
    }

    private static Credentials credentials(Path file, String party) throws IOException {
        if (!Files.exists(file)) {
            Credentials.create(party).write(file);
        }
        Credentials credentials = Credentials.read(file);
        if (!credentials.party().equals(party)) {
            throw new InputException(file.toString(), "holds somebody else's credentials; move it away");
        }
        return credentials;
    }

    private static String user(Credentials credentials) throws IOException {
        String party = credentials.party();
        String rollCalls = party.equals(Address.OPERATOR) ? "" : ", " + quoted(Address.rollCalls());
        return """
                    {
                      nkey: %s
                      permissions: { publish: [%s], subscribe: [%s%s] }
                    }
                """.formatted(
                credentials.publicKey(), quoted(Address.outbox(party)), quoted(Address.inbox(party, "*")), rollCalls);
    }

    private static String quoted(String text) {
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw new InputException("tls", "a path must not hold a control character");
        }
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
