package io.tacit.console;

import io.tacit.agents.Broadcasts;
import io.tacit.dispatch.CommunicationLog;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Who broadcast when, and who slept. A row is one agent or several in a row, and a column one round or several.
 *
 * @param rounds in the whole conversation
 * @param broadcasts by row and then column
 * @param asleep the rounds slept, summed over the row's agents, in the same order
 */
record Raster(
        int rounds,
        int fromRound,
        int untilRound,
        int roundsPerColumn,
        List<Row> rows,
        List<List<Integer>> broadcasts,
        List<List<Integer>> asleep) {
    static final int MOST_ROWS = 60;
    static final int MOST_COLUMNS = 320;

    /** Named after its first agent. */
    record Row(String agent, int agents) {}

    static Raster of(CommunicationLog conversation, List<String> agents, int fromRound, int untilRound) {
        Broadcasts log = conversation.broadcasts();
        int until = Math.min(untilRound, log.rounds());
        int from = Math.min(fromRound, until);
        int perColumn = Math.max(1, ceilDiv(until - from, MOST_COLUMNS));
        int perRow = Math.max(1, ceilDiv(agents.size(), MOST_ROWS));
        List<Row> rows = new ArrayList<>();
        List<List<Integer>> broadcasts = new ArrayList<>();
        List<List<Integer>> asleep = new ArrayList<>();
        for (int first = 0; first < agents.size(); first += perRow) {
            int end = Math.min(first + perRow, agents.size());
            int[] counts = new int[ceilDiv(until - from, perColumn)];
            int[] slept = new int[counts.length];
            for (int agent = first; agent < end; agent++) {
                log.roundsOf(agent, from, until).forEach(round -> counts[(round - from) / perColumn]++);
                for (CommunicationLog.Stretch sleep :
                        conversation.agents().get(agent).asleep()) {
                    IntStream.range(
                                    Math.max(from, sleep.firstRound()),
                                    Math.min(until, sleep.firstRound() + sleep.rounds()))
                            .forEach(round -> slept[(round - from) / perColumn]++);
                }
            }
            rows.add(new Row(agents.get(first), end - first));
            broadcasts.add(IntStream.of(counts).boxed().toList());
            asleep.add(IntStream.of(slept).boxed().toList());
        }
        return new Raster(log.rounds(), from, until, perColumn, rows, broadcasts, asleep);
    }

    static int ceilDiv(int count, int parts) {
        return (count + parts - 1) / parts;
    }
}
