package io.tacit.runs;

import io.tacit.dispatch.Dispatcher;
import jakarta.inject.Singleton;

/** The one place where the service makes a {@link Dispatcher}: for runs, replays, live ticks, checks and screening. */
@Singleton
class Dispatchers {
    private final RemoteOwners owners;

    Dispatchers(RemoteOwners owners) {
        this.owners = owners;
    }

    /** Throws {@link InputException} when the parts of the input do not fit each other. */
    Dispatcher open(RunInput input) {
        return open(input, false);
    }

    /** The owners of remote units are told whether their setpoints are {@code live} or those of a study. */
    Dispatcher open(RunInput input, boolean live) {
        return Dispatcher.of(input.grid(), input.profile(), input.request(), owners.forRun(live));
    }
}
