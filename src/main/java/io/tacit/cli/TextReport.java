package io.tacit.cli;

import io.tacit.dispatch.CommitmentResult;
import io.tacit.dispatch.CommitmentResult.Settlement;
import io.tacit.dispatch.IntervalResult;
import io.tacit.grid.Grid;
import io.tacit.runs.Totals;
import java.io.PrintWriter;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run for people to read: one interval in full, or a line for each of many. */
final class TextReport implements RunReport {

    private final PrintWriter out;
    private final IntervalDetails details;
    private final int count;
    private final boolean inFull;
    private final Map<String, Settlement> settlements = new LinkedHashMap<>();

    /** Infinite if a window has no bound. */
    private double widestGap;

    private final Map<IntervalResult.CertifiedBy, Integer> certifiers = new EnumMap<>(IntervalResult.CertifiedBy.class);

    TextReport(PrintWriter out, Grid grid, int count, boolean everything) {
        this.out = out;
        this.count = count;
        details = new IntervalDetails(out, grid, everything);
        inFull = everything || count == 1;
    }

    @Override
    public void add(IntervalResult interval) {
        if (interval.communication().certifiedBy() != null) {
            certifiers.merge(interval.communication().certifiedBy(), 1, Integer::sum);
        }
        CommitmentResult commitment = interval.commitment();
        if (commitment != null) {
            widestGap =
                    Math.max(widestGap, Objects.requireNonNullElse(commitment.relativeGap(), Double.POSITIVE_INFINITY));
            commitment.settlements().forEach(unit -> settlements.merge(unit.id(), unit, TextReport::sum));
        }
        if (inFull) {
            if (count > 1 || interval.start() != null) {
                String start = interval.start() == null ? "" : " from " + interval.start();
                out.println("Interval " + interval.index() + ": " + TextTable.figure(interval.minutes(), 0) + " minutes"
                        + start);
            }
            details.print(interval);
            out.print(count > 1 ? System.lineSeparator() : "");
            return;
        }
        if (interval.index() == 0) {
            print("#", "Start", "Status", "Demand MW", "Cost per h", "Low price", "High price", "Rounds", "Notes");
        }
        DoubleSummaryStatistics prices = interval.buses().stream()
                .flatMap(bus -> Stream.ofNullable(bus.price()))
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        print(
                interval.index(),
                Objects.toString(interval.start(), ""),
                interval.status(),
                TextTable.figure(interval.demandMw()),
                TextTable.figure(interval.costPerHour()),
                TextTable.figure(prices.getCount() == 0 ? null : prices.getMin()),
                TextTable.figure(prices.getCount() == 0 ? null : prices.getMax()),
                interval.communication().rounds(),
                TextTable.printable(String.join("; ", IntervalNotes.of(interval))));
    }

    private void print(Object... cells) {
        out.println(String.format(Locale.ROOT, "%5s  %-20s  %-13s  %12s  %14s  %10s  %10s  %7s  %s", cells)
                .stripTrailing());
    }

    @Override
    public void finish(Totals totals) {
        if (count == 1) {
            return;
        }
        if (!inFull) {
            details.printSettlements(List.copyOf(settlements.values()));
            out.println();
        }
        out.println(totals.optimalIntervals() + " of " + count + " intervals are optimal. Total cost "
                + TextTable.figure(totals.cost()) + ".");
        if (totals.heldIntervals() > 0) {
            out.println("The total is incomplete: it leaves out the units that were held in " + totals.heldIntervals()
                    + " of them.");
        }
        printIfAny("Of that for starts and stops", totals.startCost(), "");
        printIfAny("Make-whole payments", totals.makeWhole(), "");
        if (!settlements.isEmpty()) {
            out.println(
                    "Commitment: " + IntervalDetails.gapInWords(Double.isFinite(widestGap) ? widestGap : null) + ".");
        }
        printIfAny("Unserved", totals.unservedMwh(), " MWh");
        printIfAny("Short in best efforts", totals.shortMwh(), " MWh");
        printIfAny("Over in best efforts", totals.overMwh(), " MWh");
        printIfAny("Charged", totals.chargedMwh(), " MWh");
        printIfAny("Discharged", totals.dischargedMwh(), " MWh");
        printIfAny("Curtailed wind and sun", totals.curtailedMwh(), " MWh");
        printIfAny("Losses", totals.lossMwh(), " MWh");
        printIfAny("Lost in DC lines", totals.dcLossMwh(), " MWh");
        if (!certifiers.isEmpty()) {
            out.println("Certified by "
                    + certifiers.entrySet().stream()
                            .map(each -> each.getKey() + " in " + each.getValue())
                            .collect(Collectors.joining(", and by "))
                    + " of the intervals.");
        }
        totals.emissionTonnes()
                .forEach((pollutant, tonnes) ->
                        out.println(TextTable.printable(pollutant) + ": " + TextTable.figure(tonnes) + " t."));
    }

    private void printIfAny(String label, double amount, String unit) {
        if (amount >= TextTable.LEAST_SHOWN) {
            out.println(label + ": " + TextTable.figure(amount) + unit + ".");
        }
    }

    /** Each window is made whole by itself. */
    private static Settlement sum(Settlement one, Settlement other) {
        return new Settlement(
                one.id(),
                one.revenue() + other.revenue(),
                one.cost() + other.cost(),
                one.makeWhole() + other.makeWhole());
    }
}
