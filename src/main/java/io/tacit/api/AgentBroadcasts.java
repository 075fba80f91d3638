package io.tacit.api;

import io.tacit.dispatch.CommunicationLog;
import io.tacit.grid.InputException;
import io.tacit.runs.Page;
import java.util.ArrayList;
import java.util.List;

/** The rounds in which one agent broadcast, and all the stretches that it slept through. */
record AgentBroadcasts(String agent, List<Integer> rounds, List<CommunicationLog.Stretch> asleep) {
    /** A page ends with the agent that takes it past this many rounds. */
    private static final int ROUNDS_PER_PAGE = 200_000;

    static Page<AgentBroadcasts> page(
            CommunicationLog log, List<String> wanted, int fromRound, int untilRound, Paging paging) {
        List<String> ids =
                log.agents().stream().map(CommunicationLog.AgentLog::id).toList();
        for (String id : wanted) {
            if (!ids.contains(id)) {
                throw new InputException("agent", "this interval has no agent '" + id + "'");
            }
        }
        List<AgentBroadcasts> items = new ArrayList<>();
        int limit = paging.limit();
        int listed = 0;
        for (int agent = paging.position(); agent < ids.size(); agent++) {
            if (wanted.isEmpty() || wanted.contains(ids.get(agent))) {
                if (items.size() == limit || listed >= ROUNDS_PER_PAGE) {
                    return new Page<>(items, String.valueOf(agent));
                }
                List<Integer> rounds = log.broadcasts()
                        .roundsOf(agent, fromRound, untilRound)
                        .boxed()
                        .toList();
                items.add(new AgentBroadcasts(
                        ids.get(agent), rounds, log.agents().get(agent).asleep()));
                listed += rounds.size();
            }
        }
        return new Page<>(items, null);
    }
}
