package io.tacit.runs.queue;

import io.tacit.dispatch.Dispatcher;
import io.tacit.runs.RemoteOwners;
import io.tacit.runs.RunInput;
import jakarta.inject.Singleton;

/** The one place where the service makes a {@link Dispatcher}: for runs, replays, live ticks, checks and screening. */
@Singleton
public class Dispatchers {
    private final RemoteOwners owners;

    Dispatchers(RemoteOwners owners) {
        this.owners = owners;
    }

    /** Throws {@link InputException} when the parts of the input do not fit each other. */
    public Dispatcher open(RunInput input) {
        return open(input, false);
    }

    /** The owners of remote units are told whether their setpoints are {@code live} or those of a study. */
    public Dispatcher open(RunInput input, boolean live) {
        return Dispatcher.of(input.grid(), input.profile(), input.request(), owners.forRun(live));
    }
}
