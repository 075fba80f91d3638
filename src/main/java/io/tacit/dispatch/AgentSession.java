package io.tacit.dispatch;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One solve by the agents: who took part from afar, and what was sent so far. An attempt with losses has several. */
final class AgentSession {
    final RemoteUnits remoteUnits;
    IntervalResult.Communication communication = IntervalResult.Communication.NONE;

    @Nullable
    CommunicationLog log;

    private Optional<Owners.Traffic> traffic = Optional.empty();

    AgentSession(RemoteUnits remoteUnits) {
        this.remoteUnits = remoteUnits;
    }

    /** Lets its owners go, if it has not yet, and returns what their meeting sent. */
    Optional<Owners.Traffic> close() {
        traffic = traffic.or(remoteUnits::close);
        return traffic;
    }
}
