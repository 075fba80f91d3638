package io.tacit.access;

import java.security.SecureRandom;
import java.util.Base64;
import org.apache.commons.codec.digest.DigestUtils;

/** Makes secrets and their hashes. Nobody can guess 256 random bits, so a fast unsalted hash is enough. */
final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    /** The prefix tells people and secret scanners what they have found. */
    static String generate(String prefix) {
        byte[] bits = new byte[32];
        RANDOM.nextBytes(bits);
        return prefix + Base64.getUrlEncoder().withoutPadding().encodeToString(bits);
    }

    static String hash(String secret) {
        return DigestUtils.sha256Hex(secret);
    }
}
