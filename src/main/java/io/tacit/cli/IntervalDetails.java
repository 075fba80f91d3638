package io.tacit.cli;

import static io.tacit.cli.TextTable.figure;

import io.tacit.dispatch.Certificate;
import io.tacit.dispatch.CommitmentResult;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.SecurityReport;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Storage;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints one interval as tables. Of a long table it shows the rows that matter most, unless asked for everything. */
final class IntervalDetails {
    private static final int MOST_ROWS = 30;

    private final PrintWriter out;
    private final int mostRows;
    private final Map<String, Generator> generators;
    private final Map<String, Storage> stores;
    private final Map<String, DcLine> dcLines;
    private final Map<String, Bus> buses;
    private final Map<String, Branch> branches;

    IntervalDetails(PrintWriter out, Grid grid, boolean everything) {
        this.out = out;
        mostRows = everything ? Integer.MAX_VALUE : MOST_ROWS;
        generators = grid.generators().stream().collect(Collectors.toMap(Generator::id, unit -> unit));
        stores = grid.storage().stream().collect(Collectors.toMap(Storage::id, store -> store));
        dcLines = grid.dcLines().stream().collect(Collectors.toMap(DcLine::id, line -> line));
        buses = grid.buses().stream().collect(Collectors.toMap(Bus::id, bus -> bus));
        branches = grid.branches().stream().collect(Collectors.toMap(Branch::id, branch -> branch));
    }

    void print(IntervalResult interval) {
        if (interval.status() != IntervalResult.Status.OPTIMAL) {
            out.println(interval.status() + ": " + TextTable.printable(String.valueOf(interval.explanation())));
            IntervalResult.BestEffort effort = interval.bestEffort();
            if (effort != null) {
                out.println("The best effort, which is no schedule, is " + IntervalNotes.imbalance(effort) + ":");
                printGenerators(effort.generators());
                printStorage(effort.storage());
                printDcLines(effort.dcLines());
            }
            return;
        }
        out.println("optimal: " + figure(interval.demandMw()) + " MW of demand at a cost of "
                + figure(interval.costPerHour()) + " per hour");
        if (!interval.heldGenerators().isEmpty()) {
            out.println("Held, and left out of that cost: "
                    + TextTable.printable(String.join(", ", interval.heldGenerators())));
        }
        printIfAny("Unserved load, MW: ", interval.unservedMw());
        printIfAny("Reserves cost, per hour: ", interval.reserveCostPerHour());
        printIfAny("Priced emissions cost, per hour: ", interval.emissionCostPerHour());
        printIfAny("Starts and stops cost: ", interval.startCost());
        printIfAny("Losses, MW: ", interval.lossMw());
        printIfAny("Curtailed wind and sun, MW: ", interval.curtailedMw());
        printGenerators(interval.generators());
        printStorage(interval.storage());
        printBuses(interval);
        IntervalNotes.priceSetters(interval).forEach(note -> out.println("A " + TextTable.printable(note) + "."));
        printFlows(interval);
        printDcLines(interval.dcLines());
        printRequirements(interval);
        if (interval.commitment() != null) {
            printCommitment(interval.commitment());
        }
        if (interval.security() != null) {
            printSecurity(interval.security());
        }
        printProof(interval);
    }

    private void printIfAny(String label, double amount) {
        if (amount >= TextTable.LEAST_SHOWN) {
            out.println(label + figure(amount));
        }
    }

    private void printGenerators(List<IntervalResult.GeneratorResult> outputs) {
        TextTable table = new TextTable(
                4,
                "Generator",
                "Name",
                "Bus",
                "Fuel",
                "MW",
                "Curtailed MW",
                "Reserve up",
                "Reserve down",
                "Penalty factor");
        print(table, outputs, result -> Math.abs(result.mw()), "largest outputs", result -> {
            Generator unit = Objects.requireNonNull(generators.get(result.id()));
            table.add(
                    unit.id(),
                    unit.name(),
                    unit.bus(),
                    unit.fuel(),
                    figure(result.mw()),
                    unlessZero(result.curtailedMw()),
                    unlessZero(result.reserveUpMw()),
                    unlessZero(result.reserveDownMw()),
                    figure(result.penaltyFactor(), 4));
        });
    }

    private void printStorage(List<IntervalResult.StorageResult> results) {
        TextTable table = new TextTable(
                3,
                "Store",
                "Name",
                "Bus",
                "Charge MW",
                "Discharge MW",
                "Spill MW",
                "Energy MWh",
                "Value per MWh",
                "Reserve up",
                "Reserve down");
        print(table, results, result -> result.chargeMw() + result.dischargeMw(), "busiest stores", result -> {
            Storage store = Objects.requireNonNull(stores.get(result.id()));
            table.add(
                    store.id(),
                    store.name(),
                    store.bus(),
                    figure(result.chargeMw()),
                    figure(result.dischargeMw()),
                    unlessZero(result.spillMw()),
                    figure(result.energyMwh()),
                    figure(result.valuePerMwh()),
                    unlessZero(result.reserveUpMw()),
                    unlessZero(result.reserveDownMw()));
        });
    }

    private void printDcLines(List<IntervalResult.DcLineResult> results) {
        TextTable table = new TextTable(3, "DC line", "From", "To", "Sent MW", "Loss MW", "Shadow price");
        print(table, results, result -> Math.abs(result.flowMw()), "largest flows", result -> {
            DcLine line = Objects.requireNonNull(dcLines.get(result.id()));
            table.add(
                    line.id(),
                    line.fromBus(),
                    line.toBus(),
                    figure(result.flowMw()),
                    unlessZero(result.lossMw()),
                    unlessZero(result.shadowPrice()));
        });
    }

    private void printBuses(IntervalResult interval) {
        TextTable table =
                new TextTable(2, "Bus", "Name", "Demand MW", "Unserved MW", "Price", "Energy", "Congestion", "Loss");
        ToDoubleFunction<IntervalResult.BusResult> congestion =
                result -> Math.abs(Objects.requireNonNullElse(result.congestionPrice(), 0.0));
        print(
                table,
                interval.buses(),
                congestion,
                "most congested prices",
                result -> table.add(
                        result.id(),
                        Objects.requireNonNull(buses.get(result.id())).name(),
                        figure(result.demandMw()),
                        unlessZero(result.unservedMw()),
                        figure(result.price()),
                        figure(result.energyPrice()),
                        figure(result.congestionPrice()),
                        figure(result.lossPrice())));
    }

    private void printFlows(IntervalResult interval) {
        TextTable table = new TextTable(3, "Branch", "From", "To", "Flow MW", "Limit MW", "Shadow price");
        ToDoubleFunction<IntervalResult.BranchResult> loading = result -> result.limitMw() == null
                ? 0
                : Math.abs(result.flowMw() / result.limitMw()) + Math.abs(result.shadowPrice());
        print(table, interval.branches(), loading, "most loaded branches", result -> {
            Branch branch = Objects.requireNonNull(branches.get(result.id()));
            table.add(
                    branch.id(),
                    branch.fromBus(),
                    branch.toBus(),
                    figure(result.flowMw()),
                    figure(result.limitMw()),
                    unlessZero(result.shadowPrice()));
        });
        TextTable groups = new TextTable(1, "Branch group", "Flow MW", "Min MW", "Max MW", "Shadow price");
        interval.branchGroups()
                .forEach(group -> groups.add(
                        group.id(),
                        figure(group.flowMw()),
                        figure(group.minMw()),
                        figure(group.maxMw()),
                        figure(group.shadowPrice())));
        groups.print(out);
    }

    private void printRequirements(IntervalResult interval) {
        TextTable emissions = new TextTable(2, "Pollutant", "Area", "t per h", "Cap", "Budget t", "Price per t");
        interval.emissions()
                .forEach(total -> emissions.add(
                        total.pollutant(),
                        total.area(),
                        figure(total.tonnesPerHour(), 3),
                        figure(total.capTonnesPerHour(), 3),
                        figure(total.budgetTonnes(), 3),
                        unlessZero(total.pricePerTonne())));
        emissions.print(out);
        TextTable reserves = new TextTable(2, "Reserve", "Area", "Minutes", "Required MW", "Held MW", "Price");
        interval.reserves()
                .forEach(reserve -> reserves.add(
                        reserve.direction().toString(),
                        reserve.area(),
                        figure(reserve.minutes(), 0),
                        figure(reserve.requiredMw()),
                        figure(reserve.heldMw()),
                        figure(reserve.pricePerMwh())));
        reserves.print(out);
    }

    private void printCommitment(CommitmentResult commitment) {
        TextTable switching = new TextTable(2, "Generator", "Change", "Cost");
        commitment.starts().forEach(start -> switching.add(start.id(), "starts", figure(start.cost())));
        commitment.stops().forEach(stop -> switching.add(stop.id(), "stops", figure(stop.cost())));
        switching.print(out);
        printSettlements(commitment.settlements());
        out.println();
        out.println("Commitment: " + gapInWords(commitment.relativeGap()));
    }

    void printSettlements(List<CommitmentResult.Settlement> settlements) {
        TextTable table = new TextTable(1, "Generator", "Revenue", "Cost", "Make-whole payment");
        print(
                table,
                settlements,
                CommitmentResult.Settlement::makeWhole,
                "largest payments",
                unit -> table.add(unit.id(), figure(unit.revenue()), figure(unit.cost()), figure(unit.makeWhole())));
    }

    static String gapInWords(@Nullable Double gap) {
        return gap == null ? "no bound was proven" : "within " + figure(100 * gap, 3) + "% of the least possible cost";
    }

    private void printSecurity(SecurityReport report) {
        out.println();
        out.println(
                "N-1: " + (report.secure() ? "secure" : "NOT SECURE, with " + report.overloadedPairs() + " overloads")
                        + " after screening " + report.screenedOutages() + " outages");
        if (!report.skippedOutages().isEmpty()) {
            String some = report.skippedOutages().stream().limit(mostRows).collect(Collectors.joining(", "));
            out.println("Skipped, since each would split an island ("
                    + report.skippedOutages().size() + "): " + TextTable.printable(some)
                    + (report.skippedOutages().size() > mostRows ? ", ..." : ""));
        }
        TextTable table =
                new TextTable(2, "After losing", "Branch", "Flow MW", "Limit MW", "Overload MW", "Shadow price");
        print(
                table,
                report.pairs(),
                pair -> pair.overloadMw() + pair.shadowPrice(),
                "worst pairs",
                pair -> table.add(
                        pair.outage(),
                        pair.branch(),
                        figure(pair.flowMw()),
                        figure(pair.limitMw()),
                        unlessZero(pair.overloadMw()),
                        figure(pair.shadowPrice())));
    }

    private void printProof(IntervalResult interval) {
        out.println();
        Certificate proof = interval.certificate();
        if (proof != null) {
            out.printf(
                    Locale.ROOT,
                    "Certificate: relative gap %.1e, balance error %.4f MW, worst overload %.4f MW%n",
                    proof.relativeGap(),
                    proof.balanceErrorMw(),
                    proof.worstOverloadMw());
        }
        IntervalResult.WindowResult window = interval.window();
        if (window != null && window.first() != interval.index()) {
            out.println("Solved together with interval " + window.first());
            return;
        }
        IntervalResult.Communication sent = interval.communication();
        String messages = sent.agents() == 0
                ? ""
                : String.format(
                        Locale.ROOT,
                        "; %,d agents, %,d rounds, %,d broadcasts, %,d other messages",
                        sent.agents(),
                        sent.rounds(),
                        sent.broadcasts(),
                        sent.coordinationMessages());
        out.println("Solved by " + interval.solvedBy() + " in " + figure(interval.solveMillis(), 0) + " ms"
                + (window == null ? "" : ", for a window of " + window.intervals() + " intervals") + messages
                + (sent.certifiedBy() == null ? "" : "; certified by " + sent.certifiedBy()));
    }

    private <T> void print(
            TextTable table, List<T> rows, ToDoubleFunction<T> weight, String heaviest, Consumer<T> add) {
        boolean cut = rows.size() > mostRows;
        (cut
                        ? rows.stream()
                                .sorted(Comparator.comparingDouble(weight).reversed())
                                .limit(mostRows)
                        : rows.stream())
                .forEachOrdered(add);
        table.print(out);
        if (cut) {
            boolean ranked = rows.stream().anyMatch(row -> weight.applyAsDouble(row) > 0);
            out.println("(the " + (ranked ? mostRows + " " + heaviest : "first " + mostRows) + " of " + rows.size()
                    + "; --details lists all)");
        }
    }

    private static String unlessZero(double amount) {
        return Math.abs(amount) < TextTable.LEAST_SHOWN ? "" : figure(amount);
    }
}
