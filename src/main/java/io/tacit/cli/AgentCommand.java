package io.tacit.cli;

import io.tacit.dispatch.Portfolio;
import io.tacit.formats.Imported;
import io.tacit.formats.Json;
import io.tacit.remote.Notice;
import io.tacit.remote.OwnerAgent;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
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

/** Hosts an owner's generators until it is stopped. Setpoints go to standard output, and all else to standard error. */
@Command(
        name = "agent",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Run an owner's generators as agents, from a generator table whose costs stay on this machine.")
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
        Imported table = files.read();
        // An owner's table need not give limits: the operator's grid does.
        InputFiles.print(
                InputFiles.warningsOf(table).stream()
                        .filter(warning -> !warning.contains("no max_mw"))
                        .toList(),
                command.getErr());
        Portfolio portfolio = new Portfolio(table.grid().generators());
        Printer printer = new Printer(command.getOut(), command.getErr());
        OwnerAgent agent = OwnerAgent.start(broker.settings(), portfolio, printer);
        try (agent) {
            printer.outputLost.await();
        }
        command.getErr().println("The output was closed or is full, so setpoints have nowhere to go.");
        return CommandLine.ExitCode.SOFTWARE;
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

    private static String describe(Notice notice) {
        StringBuilder text = new StringBuilder(notice.live() ? "Live" : "Study, interval " + notice.interval())
                .append(": ")
                .append(TextTable.figure(notice.minutes()))
                .append(" minutes")
                .append(notice.start() == null ? "" : " from " + notice.start());
        for (Notice.Setpoint unit : notice.generators()) {
            text.append(System.lineSeparator())
                    .append("  ")
                    .append(unit.id())
                    .append(": ")
                    .append(TextTable.figure(unit.mw()))
                    .append(" MW")
                    .append(unit.price() == null ? "" : " at " + TextTable.figure(unit.price()) + " per MWh")
                    .append(reserve(unit.reserveUpMw(), "up"))
                    .append(reserve(unit.reserveDownMw(), "down"));
        }
        return text.toString();
    }

    private static String reserve(double mw, String direction) {
        return mw < TextTable.LEAST_SHOWN ? "" : ", " + TextTable.figure(mw) + " MW of reserve " + direction;
    }
}
