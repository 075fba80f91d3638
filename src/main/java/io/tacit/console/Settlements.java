package io.tacit.console;

import io.tacit.dispatch.CommitmentResult;
import io.tacit.dispatch.IntervalResult;
import io.tacit.grid.Grid;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The generators' starts and money, summed over a run's windows.
 *
 * @param rows the first of the {@code units}, by falling make-whole payment and then revenue
 */
record Settlements(List<Row> rows, int units, int starts, double makeWhole) {
    private static final int MOST_ROWS = 200;

    /** The start cost includes stops, and is part of the cost. The last three are null for a remote unit. */
    record Row(
            String unit,
            int starts,
            int stops,
            double startCost,
            @Nullable Double revenue,
            @Nullable Double cost,
            @Nullable Double makeWhole) {}

    private static final class Account {
        private int starts;
        private int stops;
        private double startCost;
        private boolean settled;
        private double revenue;
        private double cost;
        private double makeWhole;

        Row row(String unit) {
            return settled
                    ? new Row(unit, starts, stops, startCost, revenue, cost, makeWhole)
                    : new Row(unit, starts, stops, startCost, null, null, null);
        }
    }

    static Settlements of(Grid grid, Stream<IntervalResult> intervals) {
        Map<String, Account> accounts = new LinkedHashMap<>();
        intervals
                .map(IntervalResult::commitment)
                .filter(Objects::nonNull)
                .forEach(commitment -> add(commitment, accounts));
        Map<String, String> labels = Labels.units(grid);
        Comparator<Account> rising = Comparator.<Account>comparingDouble(account -> account.makeWhole)
                .thenComparingDouble(account -> account.revenue);
        return new Settlements(
                accounts.entrySet().stream()
                        .sorted(Map.Entry.comparingByValue(rising.reversed()))
                        .limit(MOST_ROWS)
                        .map(unit -> unit.getValue().row(labels.getOrDefault(unit.getKey(), unit.getKey())))
                        .toList(),
                accounts.size(),
                accounts.values().stream().mapToInt(account -> account.starts).sum(),
                accounts.values().stream()
                        .mapToDouble(account -> account.makeWhole)
                        .sum());
    }

    private static void add(CommitmentResult commitment, Map<String, Account> accounts) {
        for (CommitmentResult.Switching start : commitment.starts()) {
            Account account = accounts.computeIfAbsent(start.id(), id -> new Account());
            account.starts++;
            account.startCost += start.cost();
        }
        for (CommitmentResult.Switching stop : commitment.stops()) {
            Account account = accounts.computeIfAbsent(stop.id(), id -> new Account());
            account.stops++;
            account.startCost += stop.cost();
        }
        for (CommitmentResult.Settlement money : commitment.settlements()) {
            Account account = accounts.computeIfAbsent(money.id(), id -> new Account());
            account.settled = true;
            account.revenue += money.revenue();
            account.cost += money.cost();
            account.makeWhole += money.makeWhole();
        }
    }
}
