package io.tacit.runs.queue;

import java.util.UUID;

/** A worker's claim on a run. The token fences it: once another claim or a cancel replaces it, no write succeeds. */
final class Lease {
    private final UUID runId;
    private final UUID token;
    private volatile boolean abandoned;

    Lease(UUID runId, UUID token) {
        this.runId = runId;
        this.token = token;
    }

    UUID runId() {
        return runId;
    }

    UUID token() {
        return token;
    }

    /** Tells the worker to stop solving. */
    void abandon() {
        abandoned = true;
    }

    boolean abandoned() {
        return abandoned;
    }
}
