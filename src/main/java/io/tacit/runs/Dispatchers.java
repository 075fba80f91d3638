package io.tacit.runs;

import io.tacit.dispatch.Dispatcher;
import jakarta.inject.Singleton;

/** The one place where the service makes a {@link Dispatcher}: for runs, replays, live ticks, checks and screening. */
@Singleton
class Dispatchers {
    /** Throws {@link InputException} when the parts of the input do not fit each other. */
    Dispatcher open(RunInput input) {
        return Dispatcher.of(input.grid(), input.profile(), input.request());
    }
}
