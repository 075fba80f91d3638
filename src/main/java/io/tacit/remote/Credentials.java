package io.tacit.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.nats.client.AuthHandler;
import io.nats.client.NKey;
import io.nats.client.Nats;
import io.tacit.database.PrivateFiles;
import io.tacit.formats.Json;
import io.tacit.grid.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.Map;

/** A party's name and its NKey. The broker holds the public half only, and the secret half never crosses the network. */
final class Credentials {
    private static final int FORMAT_VERSION = 1;

    private final String party;
    private final NKey key;

    private Credentials(String party, NKey key) {
        this.party = party;
        this.key = key;
    }

    static Credentials create(String party) throws IOException {
        try {
            return new Credentials(party, NKey.createUser(new SecureRandom()));
        } catch (GeneralSecurityException unavailable) {
            throw new IllegalStateException(unavailable);
        }
    }

    static Credentials read(Path file) {
        try {
            JsonNode json = Json.parse(Files.readAllBytes(file));
            if (json.path("formatVersion").asInt() == FORMAT_VERSION) {
                return new Credentials(
                        json.path("owner").asText(Address.OPERATOR),
                        NKey.fromSeed(json.path("seed").asText().toCharArray()));
            }
        } catch (IOException unreadable) {
            throw new InputException(file.toString(), Files.exists(file) ? "cannot be read" : "there is no such file");
        } catch (InputException | IllegalArgumentException malformed) {
            // The parser's own message might quote the secret.
            throw notCredentials(file);
        }
        throw notCredentials(file);
    }

    private static InputException notCredentials(Path file) {
        return new InputException(file.toString(), "is not a credentials file that this version's broker-config wrote");
    }

    void write(Path file) throws IOException {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("formatVersion", FORMAT_VERSION);
        if (!party.equals(Address.OPERATOR)) {
            json.put("owner", party);
        }
        json.put("seed", new String(key.getSeed()));
        PrivateFiles.write(file, new String(Json.write(json), StandardCharsets.UTF_8) + "\n");
    }

    String party() {
        return party;
    }

    String publicKey() throws IOException {
        try {
            return new String(key.getPublicKey());
        } catch (GeneralSecurityException unavailable) {
            throw new IllegalStateException(unavailable);
        }
    }

    AuthHandler signer() {
        return Nats.staticCredentials(null, key.getSeed());
    }
}
