package io.tacit.remote;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * A frame's subject, {@code tacit.TO.FROM.SESSION}. The broker lets a party publish only with its own name as sender,
 * and subscribe only with its own name as receiver, so the rights never change with the graph.
 */
record Address(String to, String from, String session) {
    /** No owner has an empty name. */
    static final String OPERATOR = "";

    /** Every owner, as a receiver. No owner's name holds a control character. */
    static final String EVERYONE = "\n";

    /** Empty for a subject of another form. */
    static Optional<Address> parse(String subject) {
        String[] tokens = subject.split("\\.", -1);
        try {
            return tokens.length == 4
                    ? Optional.of(new Address(party(tokens[1]), party(tokens[2]), tokens[3]))
                    : Optional.empty();
        } catch (IllegalArgumentException badEscape) {
            return Optional.empty();
        }
    }

    /** Matches what is sent to a party; a session of {@code *} matches all. */
    static String inbox(String party, String session) {
        return "tacit." + token(party) + ".*." + session;
    }

    static String outbox(String party) {
        return "tacit.*." + token(party) + ".*";
    }

    static String rollCalls() {
        return new Address(EVERYONE, OPERATOR, "*").subject();
    }

    /** Free of dots, wildcards, blanks, quotes and slashes, whatever the name. */
    static String token(String party) {
        return switch (party) {
            case OPERATOR -> "~";
            case EVERYONE -> "~all";
            default ->
                URLEncoder.encode(party, StandardCharsets.UTF_8)
                        .replace(".", "%2E")
                        .replace("*", "%2A");
        };
    }

    private static String party(String token) {
        return switch (token) {
            case "~" -> OPERATOR;
            case "~all" -> EVERYONE;
            default -> URLDecoder.decode(token, StandardCharsets.UTF_8);
        };
    }

    String subject() {
        return "tacit." + token(to) + "." + token(from) + "." + session;
    }

    Address reply() {
        return new Address(from, to, session);
    }

    /** The size of {@code PUB subject length CRLF payload CRLF}, which is what a sender writes to its socket. */
    int bytesOnWire(int payload) {
        return subject().length() + Integer.toString(payload).length() + payload + 9;
    }
}
