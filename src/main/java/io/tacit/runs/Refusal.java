package io.tacit.runs;

import io.tacit.Internal;

/** Sound input that the service cannot act on as things stand. The message is for the user. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Reason {
        NOT_FOUND,
        /** It existed, and retention removed it. */
        GONE,
        CONFLICT,
        /** A limit on waiting work is reached; the same call may succeed later. */
        BUSY
    }

    private final Reason reason;

    public Refusal(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    @Internal
    public static Refusal missing(String what) {
        return new Refusal(Reason.NOT_FOUND, "There is no " + what + ".");
    }

    static Refusal conflict(String message) {
        return new Refusal(Reason.CONFLICT, message);
    }

    public Reason reason() {
        return reason;
    }
}
