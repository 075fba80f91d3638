package io.tacit.cli;

import io.tacit.dispatch.Carryover;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.Owners;
import io.tacit.formats.Imported;
import io.tacit.grid.Bus;
import io.tacit.grid.InputException;
import io.tacit.remote.Broker;
import io.tacit.runs.IntervalSummary;
import io.tacit.runs.RunInput;
import io.tacit.runs.Totals;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Dispatches files with no server. Each interval is printed as it finishes, so memory stays flat over a long run. */
@Command(
        name = "solve",
        description = "Dispatch a grid from files, with no server.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Exit status: 0 every interval is optimal, 2 the input is refused, 3 an interval is infeasible or did not converge."
        })
final class SolveCommand implements Callable<Integer> {
    private static final int NOT_ALL_OPTIMAL = 3;

    @Mixin
    RequestOptions request = new RequestOptions();

    @Option(names = "--json", description = "Print the result as JSON, and nothing else.")
    boolean json;

    @Option(names = "--details", description = "List every generator, bus and branch of every interval.")
    boolean details;

    @Option(
            names = "--explain",
            paramLabel = "BUS",
            description =
                    "Explain this bus's price: energy, losses, each binding limit's share, and the marginal units.")
    @Nullable
    String explained;

    @Option(
            names = "--progress",
            negatable = true,
            description = "Draw a progress bar on standard error (default: on a terminal).")
    @Nullable
    Boolean progress;

    @Mixin
    ExportOptions export = new ExportOptions();

    @Mixin
    BrokerOptions broker = new BrokerOptions();

    @Mixin
    InputFiles files = new InputFiles();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public Integer call() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        DispatchRequest asked = request.request();
        Imported imported = files.read();
        List<String> warnings = new ArrayList<>(InputFiles.warningsOf(imported));
        InputFiles.print(warnings, command.getErr());
        requireLoad(imported, asked);
        boolean remote = imported.grid().generators().stream().anyMatch(unit -> unit.owner() != null)
                || imported.grid().storage().stream().anyMatch(store -> store.owner() != null);
        if (!remote || !broker.given()) {
            return solve(imported, asked, null, warnings, command);
        }
        try (Broker connection = Broker.connect(broker.settings(), note -> {})) {
            connection.trouble().ifPresent(trouble -> {
                throw new InputException("--broker", trouble);
            });
            return solve(imported, asked, connection.forStudies(), warnings, command);
        }
    }

    private int solve(
            Imported imported,
            DispatchRequest asked,
            @Nullable Owners owners,
            List<String> warnings,
            CommandLine command) {
        Dispatcher dispatcher = Dispatcher.of(imported.grid(), imported.profile(), asked, owners);
        InputFiles.print(dispatcher.warnings(), command.getErr());
        warnings.addAll(dispatcher.warnings());
        PrintWriter out = command.getOut();
        try (ExportOptions.Export exported = export.open(imported.grid(), files)) {
            RunReport report = json
                    ? new JsonReport(out, warnings)
                    : new TextReport(out, imported.grid(), dispatcher.intervalCount(), details);
            if (explained != null) {
                report = new PriceReport(report, dispatcher, explained, out, command.getErr());
            }
            int status = run(
                    new RunInput(imported.grid(), imported.profile(), asked), dispatcher, report, exported, command);
            exported.finish();
            return status;
        }
    }

    /** A table alone has no load, and a schedule for none is never what was meant. */
    private static void requireLoad(Imported imported, DispatchRequest asked) {
        List<Bus> buses = imported.grid().buses();
        boolean unloaded =
                buses.size() == 1 && buses.get(0).loadMw() == 0 && buses.get(0).shuntMw() == 0;
        boolean bids = imported.grid().generators().stream().anyMatch(unit -> unit.minMw() < 0);
        if (unloaded && !bids && imported.profile() == null && asked.demandMw() == null) {
            throw new InputException(
                    "demandMw", "there is no load to serve; give --demand MW, or a profile with a load column");
        }
    }

    private int run(
            RunInput input,
            Dispatcher dispatcher,
            RunReport report,
            ExportOptions.Export exported,
            CommandLine command) {
        int count = dispatcher.intervalCount();
        ProgressBar bar = new ProgressBar(
                command.getErr(),
                count,
                progress == null ? (count > 1 || input.request().commitment()) && ProgressBar.onTerminal() : progress);
        dispatcher.onCommitmentProgress(bar::show);
        Totals totals = Totals.NONE;
        Carryover carried = dispatcher.start();
        for (int index = 0; index < count; index++) {
            bar.show(index);
            Dispatched done = dispatcher.dispatch(index, carried, () -> false);
            bar.clear();
            String prefix = count > 1 ? "interval " + index + ": " : "";
            InputFiles.print(
                    done.result().warnings().stream().map(prefix::concat).toList(), command.getErr());
            report.add(done.result());
            exported.add(done);
            totals = totals.plus(IntervalSummary.of(
                    done.result(), input.grid(), input.request().solver()));
            carried = done.next();
            if (command.getOut().checkError()) {
                command.getErr()
                        .println("The output was closed or is full, so the run stopped after interval " + index + ".");
                return CommandLine.ExitCode.SOFTWARE;
            }
        }
        report.finish(totals);
        return totals.optimalIntervals() == count ? CommandLine.ExitCode.OK : NOT_ALL_OPTIMAL;
    }
}
