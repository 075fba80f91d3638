package io.tacit.remote;

import io.tacit.dispatch.Owners;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Who can no longer be counted on in a session, and why. The {@link Exchange} guards it. */
final class Liveness {
    private static final int MOST_REFUSALS = 3;

    private final Map<String, String> absent = new TreeMap<>();
    private final Map<String, String> restarted = new TreeMap<>();
    private final Map<String, Integer> unansweredProbes = new HashMap<>();
    /** Malformed frames since the last good message. */
    private final Map<String, Integer> refusals = new HashMap<>();

    private final Set<String> heard = new HashSet<>();
    private final Set<String> silent = new HashSet<>();
    private final Set<String> suspects = new HashSet<>();
    private int probesWithoutBroker;

    /** These get less time, until they are heard. */
    void suspect(Set<String> parties) {
        suspects.addAll(parties);
    }

    /** Adds the parties that fell silent, and takes out the others that were heard. */
    void updateSuspects(Set<String> known) {
        known.removeAll(heard);
        known.addAll(silent);
    }

    void heard(String party) {
        unansweredProbes.remove(party);
        heard.add(party);
    }

    void understood(String party) {
        refusals.remove(party);
    }

    void refused(String party, FrameReader.Malformed malformed) {
        if (refusals.merge(party, 1, Integer::sum) >= MOST_REFUSALS) {
            absent(party, "keeps sending frames with " + malformed.problem());
        }
    }

    /** An outage of the broker is not held against a party, which gets its full time once the broker is back. */
    void probed(Set<String> parties, boolean connected, Timeouts timeouts) {
        probesWithoutBroker = connected ? 0 : probesWithoutBroker + 1;
        for (String party : parties) {
            boolean suspect = suspects.contains(party) && !heard.contains(party);
            int unanswered = connected || suspect ? unansweredProbes.getOrDefault(party, 0) + 1 : 0;
            unansweredProbes.put(party, unanswered);
            int allowed = suspect ? Math.min(timeouts.probes(), Timeouts.PROBES_OF_A_SUSPECT) : timeouts.probes();
            if (unanswered > allowed || probesWithoutBroker > timeouts.probesWithoutBroker()) {
                silent.add(party);
                absent(party, connected ? "does not answer" : "cannot be reached without the broker");
            }
        }
    }

    /** The operator cannot tell which of two owners is right, and one must not be able to put another out for free. */
    void complained(String owner, String blamed, String reason) {
        if (blamed.equals(owner)) {
            absent(owner, reason);
        } else if (blamed.equals(Address.OPERATOR)) {
            absent(owner, "reports that the operator " + reason);
        } else {
            absent(blamed, reason + " (as " + owner + " reports)");
            absent(owner, "could not go on with " + blamed);
        }
    }

    void restarted(String party) {
        restarted.put(party, "was restarted");
    }

    void absent(String party, String reason) {
        absent.putIfAbsent(party, reason);
    }

    void requireEverybody() {
        if (!restarted.isEmpty()) {
            throw new Owners.Absence(restarted, true);
        }
        if (!absent.isEmpty()) {
            throw new Owners.Absence(absent, false);
        }
    }
}
