package io.tacit.cli;

import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.PriceExplanation;
import io.tacit.runs.Totals;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Adds to a report why one bus has its price, in each interval in which it has one. */
final class PriceReport implements RunReport {
    private final RunReport report;
    private final Dispatcher dispatcher;
    private final String bus;
    private final PrintWriter out;
    private final PrintWriter err;
    private final List<PriceExplanation> explanations = new ArrayList<>();

    /** Refuses an unknown bus at once, before anything is solved. */
    PriceReport(RunReport report, Dispatcher dispatcher, String bus, PrintWriter out, PrintWriter err) {
        this.report = report;
        this.dispatcher = dispatcher;
        this.bus = dispatcher.busId(bus);
        this.out = out;
        this.err = err;
    }

    @Override
    public void add(IntervalResult interval) {
        report.add(interval);
        if (interval.buses().stream().anyMatch(priced -> priced.id().equals(bus) && priced.price() != null)) {
            explanations.add(dispatcher.explainPrice(interval, bus));
        } else {
            InputFiles.print(List.of("bus " + bus + " has no price to explain in interval " + interval.index()), err);
        }
    }

    @Override
    public void finish(Totals totals) {
        if (report instanceof JsonReport json) {
            json.also("priceExplanations", explanations);
            json.finish(totals);
        } else {
            report.finish(totals);
            explanations.forEach(this::print);
        }
    }

    private void print(PriceExplanation why) {
        out.println();
        out.println(TextTable.printable("The price at bus " + why.bus()
                + (dispatcher.intervalCount() > 1 ? " in interval " + why.interval() : "") + " is "
                + TextTable.figure(why.price()) + " per MWh."));
        TextTable parts = new TextTable(1, "Part", "Shadow price", "Shift factor", "Per MWh");
        parts.add("Energy, at bus " + why.referenceBus(), null, null, TextTable.figure(why.energyPrice()));
        if (why.lossPrice() != null) {
            parts.add("Losses", null, null, TextTable.figure(why.lossPrice()));
        }
        for (PriceExplanation.LimitShare share : why.shares()) {
            boolean limit = share.id() != null;
            parts.add(
                    nameOf(share),
                    limit ? TextTable.figure(share.shadowPrice()) : null,
                    limit ? TextTable.figure(share.shiftFactor(), 4) : null,
                    TextTable.figure(share.share()));
        }
        parts.print(out);
        TextTable units = new TextTable(3, "Marginal unit", "Kind", "Bus", "MW", "Price there");
        why.marginalUnits()
                .forEach(unit -> units.add(
                        unit.id(),
                        unit.kind().toString(),
                        unit.bus(),
                        TextTable.figure(unit.mw()),
                        TextTable.figure(unit.price())));
        units.print(out);
    }

    private static String nameOf(PriceExplanation.LimitShare share) {
        return switch (share.kind()) {
            case BRANCH -> "Branch " + share.id();
            case GROUP -> "Group " + share.id();
            case CONTINGENCY -> "Branch " + share.id() + " after the loss of " + share.outage();
            case LOST_LOAD -> "Capped at the price of lost load";
            case OTHER -> "Other limits";
        };
    }
}
