package io.tacit.cli;

import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.Solver;
import io.tacit.grid.Grid;
import io.tacit.runs.Totals;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** A run for people to read: one interval in full, or a line for each of many. */
final class TextReport implements RunReport {

    private final PrintWriter out;
    private final IntervalDetails details;
    private final int count;
    private final boolean inFull;

    TextReport(PrintWriter out, Grid grid, int count, boolean everything) {
        this.out = out;
        this.count = count;
        details = new IntervalDetails(out, grid, everything);
        inFull = everything || count == 1;
    }

    @Override
    public void add(IntervalResult interval) {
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
                TextTable.printable(String.join("; ", notes(interval))));
    }

    private static List<String> notes(IntervalResult interval) {
        List<String> notes = new ArrayList<>();
        if (interval.explanation() != null) {
            notes.add(interval.explanation());
        }
        if (interval.security() != null && !interval.security().secure()) {
            notes.add("NOT SECURE");
        }
        if (!interval.heldGenerators().isEmpty()) {
            notes.add(interval.heldGenerators().size() + " held, cost incomplete");
        }
        if (interval.unservedMw() >= TextTable.LEAST_SHOWN) {
            notes.add(TextTable.figure(interval.unservedMw()) + " MW unserved");
        }
        interval.emissions().stream()
                .filter(emission -> emission.pricePerTonne() >= TextTable.LEAST_SHOWN)
                .forEach(emission -> notes.add(
                        emission.pollutant() + " at " + TextTable.figure(emission.pricePerTonne()) + " per t"));
        if (interval.solvedBy() == Solver.CENTRAL) {
            notes.add("central solver");
        }
        return notes;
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
        out.print(inFull ? "" : System.lineSeparator());
        out.println(totals.optimalIntervals() + " of " + count + " intervals are optimal. Total cost "
                + TextTable.figure(totals.cost()) + ".");
        if (totals.heldIntervals() > 0) {
            out.println("The total is incomplete: it leaves out the units that were held in " + totals.heldIntervals()
                    + " of them.");
        }
        if (totals.unservedMwh() >= TextTable.LEAST_SHOWN) {
            out.println("Unserved: " + TextTable.figure(totals.unservedMwh()) + " MWh.");
        }
        totals.emissionTonnes()
                .forEach((pollutant, tonnes) ->
                        out.println(TextTable.printable(pollutant) + ": " + TextTable.figure(tonnes) + " t."));
    }
}
