package io.tacit.console;

import io.tacit.agents.Broadcasts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Who broadcast when. A row is one agent or several in a row, and a column one round or several.
 *
 * @param rounds in the whole conversation
 * @param broadcasts by row and then column
 */
record Raster(
        int rounds,
        int fromRound,
        int untilRound,
        int roundsPerColumn,
        List<Row> rows,
        List<List<Integer>> broadcasts) {
    static final int MOST_ROWS = 60;
    static final int MOST_COLUMNS = 320;

    /** Named after its first agent. */
    record Row(String agent, int agents) {}

    static Raster of(Broadcasts log, List<String> agents, int fromRound, int untilRound) {
        int until = Math.min(untilRound, log.rounds());
        int from = Math.min(fromRound, until);
        int perColumn = Math.max(1, ceilDiv(until - from, MOST_COLUMNS));
        int perRow = Math.max(1, ceilDiv(agents.size(), MOST_ROWS));
        List<Row> rows = new ArrayList<>();
        List<List<Integer>> broadcasts = new ArrayList<>();
        for (int first = 0; first < agents.size(); first += perRow) {
            int end = Math.min(first + perRow, agents.size());
            int[] counts = new int[ceilDiv(until - from, perColumn)];
            for (int agent = first; agent < end; agent++) {
                log.roundsOf(agent, from, until).forEach(round -> counts[(round - from) / perColumn]++);
            }
            rows.add(new Row(agents.get(first), end - first));
            broadcasts.add(IntStream.of(counts).boxed().toList());
        }
        return new Raster(log.rounds(), from, until, perColumn, rows, broadcasts);
    }

    static int ceilDiv(int count, int parts) {
        return (count + parts - 1) / parts;
    }
}
