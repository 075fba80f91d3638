package io.tacit.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import io.tacit.database.DatabaseException;
import io.tacit.formats.Json;
import io.tacit.grid.InputException;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code tacit} command. Exit status 2 means that the input was refused, and 1 that Tacit itself failed. */
@QuarkusMain
@Command(
        name = "tacit",
        description = "Economic dispatch by event-triggered agents.",
        synopsisSubcommandLabel = "COMMAND")
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            ServeCommand.class,
            SolveCommand.class,
            CheckCommand.class,
            ConvertCommand.class,
            AgentCommand.class,
            BrokerConfigCommand.class,
            BackupCommand.class,
            RestoreCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String... arguments) {
        configureParser();
        System.setOut(utf8(FileDescriptor.out));
        System.setErr(utf8(FileDescriptor.err));
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    /** Returns the exit status. Commands print to their {@code CommandLine}'s writers, which are these. */
    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        // Picocli and Jackson take about as long to start, so each gets a core.
        Thread json = new Thread(() -> prepareJson(arguments), "prepare-json");
        json.setDaemon(true);
        json.start();
        CommandLine commands = new CommandLine(new Main());
        commandsFor(arguments).forEach(commands::addSubcommand);
        commands.setOut(out)
                .setExecutionStrategy(parsed -> {
                    await(json);
                    return new CommandLine.RunLast().execute(parsed);
                })
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, all) -> explainUsage(mistake))
                .setExecutionExceptionHandler((failure, command, parsed) -> explainFailure(failure, err));
        commands.getCommandSpec().versionProvider(() -> new String[] {"Tacit " + version()});
        try {
            return commands.execute(arguments);
        } catch (OutOfMemoryError exhausted) {
            err.println("Tacit ran out of memory. Give it more, as in TACIT_JAVA_OPTS=-Xmx8g.");
            return CommandLine.ExitCode.SOFTWARE;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Spares picocli the search for classes that no option has. */
    static void configureParser() {
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*");
    }

    /** Picocli inspects every command that it is given, so it gets all only when the first argument names none. */
    private static List<Class<?>> commandsFor(String... arguments) {
        for (Class<?> command : COMMANDS) {
            if (arguments.length > 0
                    && command.getAnnotation(Command.class).name().equals(arguments[0])) {
                return List.of(command);
            }
        }
        return COMMANDS;
    }

    private static void prepareJson(String... arguments) {
        for (String argument : arguments) {
            if (argument.equals("--json") || argument.startsWith("--request")) {
                Json.parse(new byte[] {'{', '}'});
            }
        }
    }

    /** Two threads that initialise the same classes in another order could wait for each other for ever. */
    private static void await(Thread thread) {
        try {
            thread.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static int explainUsage(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        err.println(mistake.getMessage());
        if (!UnmatchedArgumentException.printSuggestions(mistake, err) && command.getParent() == null) {
            command.usage(err);
        } else {
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return CommandLine.ExitCode.USAGE;
    }

    private static int explainFailure(Exception failure, PrintWriter err) throws Exception {
        if (!(failure instanceof InputException || failure instanceof DatabaseException)) {
            throw failure;
        }
        err.println(failure.getMessage());
        return failure instanceof InputException ? CommandLine.ExitCode.USAGE : CommandLine.ExitCode.SOFTWARE;
    }

    private static String version() {
        return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(not packaged)");
    }

    private static PrintStream utf8(FileDescriptor stream) {
        return new PrintStream(new BufferedOutputStream(new FileOutputStream(stream)), true, StandardCharsets.UTF_8);
    }
}
