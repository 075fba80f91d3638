package io.tacit.cli;

import io.tacit.dispatch.Portfolio;
import io.tacit.formats.Imported;
import io.tacit.formats.Json;
import io.tacit.remote.Notice;
import io.tacit.remote.OwnerAgent;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Hosts an owner's units until it is stopped. Setpoints go to standard output, and all else to standard error. */
@Command(
        name = "agent",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Run an owner's generators and stores as agents, from tables whose costs stay on this machine.")
final class AgentCommand implements Callable<Integer> {
    @Mixin
    BrokerOptions broker = new BrokerOptions();

    @Option(names = "--json", description = "Print each interval's setpoints as one line of JSON.")
    boolean json;

    @Mixin
    InputFiles files = new InputFiles();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public Integer call() throws InterruptedException {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        Portfolio portfolio = portfolio(files.readOwners(), command.getErr());
        Printer printer = new Printer(command.getOut(), command.getErr());
        OwnerAgent agent = OwnerAgent.start(broker.settings(), portfolio, printer);
        try (agent) {
            printer.outputLost.await();
        }
        command.getErr().println("The output was closed or is full, so setpoints have nowhere to go.");
        return CommandLine.ExitCode.SOFTWARE;
    }

    static Portfolio portfolio(Imported tables, PrintWriter err) {
        // An owner's table need not give limits: the operator's grid does.
        InputFiles.print(
                InputFiles.warningsOf(tables).stream()
                        .filter(warning -> !warning.contains("no max_mw"))
                        .toList(),
                err);
        return new Portfolio(tables.grid().generators(), tables.grid().storage());
    }

    private final class Printer implements OwnerAgent.Listener {
        final CountDownLatch outputLost = new CountDownLatch(1);

        private final PrintWriter out;
        private final PrintWriter err;

        Printer(PrintWriter out, PrintWriter err) {
            this.out = out;
            this.err = err;
        }

        @Override
        public void setpoints(Notice notice) {
            out.println(json ? new String(Json.write(notice), StandardCharsets.UTF_8) : describe(notice));
            if (out.checkError()) {
                outputLost.countDown();
                throw new IllegalStateException("the setpoints could not be written");
            }
        }

        @Override
        public void note(String sentence) {
            err.println(TextTable.printable(sentence));
        }
    }

    static String describe(Notice notice) {
        StringBuilder text = new StringBuilder(notice.live() ? "Live" : "Study, interval " + notice.interval())
                .append(": ")
                .append(TextTable.figure(notice.minutes()))
                .append(" minutes")
                .append(notice.start() == null ? "" : " from " + notice.start());
        if (notice.emergency()) {
            text.append(". EMERGENCY: ").append(describeImbalance(notice.imbalanceMw()));
        }
        for (Notice.Setpoint unit : notice.generators()) {
            text.append(System.lineSeparator())
                    .append("  " + unit.id() + ": ")
                    .append(unit.off() ? "off" : TextTable.figure(unit.mw()) + " MW")
                    .append(price(unit.price()))
                    .append(reserve(unit.reserveUpMw(), "up"))
                    .append(reserve(unit.reserveDownMw(), "down"));
        }
        for (Notice.StoreSetpoint store : notice.storage()) {
            text.append(System.lineSeparator())
                    .append("  " + store.id() + ": ")
                    .append(describePower(store))
                    .append(price(store.price()))
                    .append(store.spillMw() < TextTable.LEAST_SHOWN ? "" : ", spill " + megawatts(store.spillMw()))
                    .append(", ending with " + TextTable.figure(store.energyMwh()) + " MWh")
                    .append(reserve(store.reserveUpMw(), "up"))
                    .append(reserve(store.reserveDownMw(), "down"));
        }
        return text.toString();
    }

    private static String describeImbalance(double mw) {
        return Math.abs(mw) < TextTable.LEAST_SHOWN
                ? "the system is in balance, but cannot keep every limit"
                : "the system is " + megawatts(Math.abs(mw)) + (mw > 0 ? " short" : " over");
    }

    private static String describePower(Notice.StoreSetpoint store) {
        List<String> ways = new ArrayList<>();
        if (store.chargeMw() >= TextTable.LEAST_SHOWN) {
            ways.add("charge " + megawatts(store.chargeMw()));
        }
        if (store.dischargeMw() >= TextTable.LEAST_SHOWN) {
            ways.add("discharge " + megawatts(store.dischargeMw()));
        }
        return ways.isEmpty() ? "idle" : String.join(" and ", ways);
    }

    private static String megawatts(double mw) {
        return TextTable.figure(mw) + " MW";
    }

    private static String price(@Nullable Double perMwh) {
        return perMwh == null ? "" : " at " + TextTable.figure(perMwh) + " per MWh";
    }

    private static String reserve(double mw, String direction) {
        return mw < TextTable.LEAST_SHOWN ? "" : ", " + TextTable.figure(mw) + " MW of reserve " + direction;
    }
}
