package io.tacit.console;

import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.SecurityReport;
import io.tacit.dispatch.Shortfall;
import io.tacit.grid.Grid;
import io.tacit.runs.IntervalSummary;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An interval without its lists of elements.
 *
 * @param prices by rising price: every bus's, or on a large grid those at evenly spaced ranks, both ends included
 * @param pricedBuses how many buses have a price
 * @param priceSetBy the first of the {@code priceSetters}
 */
record IntervalOutline(
        IntervalSummary summary,
        @Nullable Shortfall shortfall,
        @Nullable SecurityReport security,
        List<IntervalResult.BranchGroupResult> branchGroups,
        List<BusPrice> prices,
        int pricedBuses,
        List<Setter> priceSetBy,
        int priceSetters) {
    static final int MOST_PRICES = 150;
    private static final int MOST_SETTERS = 8;

    record Setter(String unit, IntervalResult.PriceSetter.Cause cause) {}

    record BusPrice(String bus, double price) {}

    static IntervalOutline of(Grid grid, IntervalSummary summary, IntervalResult result) {
        List<BusPrice> all = new IntervalTables(grid, result)
                .buses()
                .filter(bus -> bus.price() != null)
                .map(bus -> new BusPrice(
                        Objects.requireNonNullElse(bus.name(), bus.id()), Objects.requireNonNull(bus.price())))
                .sorted(Comparator.comparingDouble(BusPrice::price))
                .toList();
        List<BusPrice> shown = all.size() <= MOST_PRICES
                ? all
                : IntStream.range(0, MOST_PRICES)
                        .mapToObj(rank -> all.get(rank * (all.size() - 1) / (MOST_PRICES - 1)))
                        .toList();
        Map<String, String> units = Labels.units(grid);
        return new IntervalOutline(
                summary,
                result.shortfall(),
                result.security(),
                result.branchGroups(),
                shown,
                all.size(),
                result.priceSetBy().stream()
                        .limit(MOST_SETTERS)
                        .map(setter -> new Setter(units.getOrDefault(setter.id(), setter.id()), setter.cause()))
                        .toList(),
                result.priceSetBy().size());
    }
}
