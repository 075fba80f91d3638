package io.tacit.cli;

import io.tacit.grid.InputException;
import io.tacit.remote.BrokerConfig;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "broker-config",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Write the broker's configuration, and credentials for the operator and each owner.",
        footer = {
            "",
            "Credentials and settings already in the folder are kept, unless they are given again. An owner that is left out can no longer connect."
        })
final class BrokerConfigCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "OWNER",
            description = "A name from the owner column of the grid's generator table.")
    List<String> owners = List.of();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write (default: ${DEFAULT-VALUE}).")
    Path folder = Path.of("broker");

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            description = "Where the broker listens (default: as before, or 127.0.0.1:4222).")
    @Nullable
    String listen;

    @Option(
            names = "--tls-certificate",
            paramLabel = "FILE",
            description = "The broker's certificate chain, as a path on its machine.")
    @Nullable
    String certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "The certificate's private key, likewise.")
    @Nullable
    String key;

    @Option(names = "--no-tls", description = "Turn off the TLS that an earlier run turned on.")
    boolean withoutTls;

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public Integer call() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        if ((certificate == null) != (key == null)) {
            throw new InputException("--tls-certificate", "give it and --tls-key together");
        }
        if (withoutTls && certificate != null) {
            throw new InputException("--no-tls", "cannot go with --tls-certificate");
        }
        BrokerConfig.Listener listener;
        try {
            listener = BrokerConfig.update(
                    folder,
                    owners,
                    listen,
                    certificate == null || key == null ? null : new BrokerConfig.Tls(certificate, key),
                    withoutTls);
        } catch (IOException unwritable) {
            throw new InputException(folder.toString(), "cannot be written (" + unwritable.getMessage() + ")");
        }
        if (!listener.secured() && !listener.address().matches("(127\\.[\\d.]+|localhost|\\[::1]):\\d+")) {
            InputFiles.print(
                    List.of("without TLS, anybody on the network can read and change the agents' messages"),
                    command.getErr());
        }
        PrintWriter out = command.getOut();
        out.println("The broker listens on " + listener.address()
                + (listener.secured() ? ", with TLS." : ", without TLS."));
        out.println("Start the broker with: nats-server -c " + folder.resolve(BrokerConfig.FILE));
        out.println("Keep for the operator: " + BrokerConfig.operatorCredentials(folder));
        owners.stream()
                .distinct()
                .forEach(owner ->
                        out.println("Give to " + owner + " alone: " + BrokerConfig.ownerCredentials(folder, owner)));
        return CommandLine.ExitCode.OK;
    }
}
