package io.tacit.highs;

import com.sun.jna.Native;
import io.tacit.highs.HighsMip.Ending;
import io.tacit.highs.HighsMip.Observer;
import io.tacit.highs.HighsMip.Standing;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a {@link MipWorker}. Only a thread of its own touches the pipes, so a stuck child cannot block the caller. */
final class MipProcess {
    private static final long POLL_MILLIS = 20;
    private static final long EXIT_SECONDS = 2;

    /** The last report has a status. */
    private record Report(Standing standing, @Nullable HighsStatus status, String failure) {}

    private final Process child;
    private final BlockingQueue<Report> reports = new ArrayBlockingQueue<>(64);

    private MipProcess(Process child) {
        this.child = child;
    }

    static Ending solve(HighsMip program, double seconds, BooleanSupplier stop, Observer observer) {
        long started = System.nanoTime();
        MipProcess process;
        try {
            process = new MipProcess(start());
        } catch (IOException failure) {
            return new Ending(
                    HighsStatus.FAILED,
                    Standing.NOTHING,
                    "The process for HiGHS could not be started: " + failure.getMessage());
        }
        Thread pipes = new Thread(() -> process.exchange(program), "highs-pipes");
        pipes.setDaemon(true);
        try {
            pipes.start();
            return process.follow(() -> (System.nanoTime() - started) / 1e9 >= seconds, stop, observer);
        } finally {
            process.kill();
            pipes.interrupt();
        }
    }

    static Process start() throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                // Standard output carries the reports, and a crash must leave no files.
                "-Xlog:disable",
                "-XX:+SuppressFatalErrorMessage",
                "-XX:-CreateCoredumpOnCrash"));
        for (String property : List.of("java.io.tmpdir", "jna.tmpdir")) {
            if (System.getProperty(property) != null) {
                command.add("-D" + property + "=" + System.getProperty(property));
            }
        }
        command.addAll(List.of("-cp", classpath(), MipWorker.class.getName()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        // The parent's agents and debugging ports are not the child's.
        List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS").forEach(builder.environment()::remove);
        return builder.start();
    }

    /** Quarkus and test runners have class loaders of their own, so {@code java.class.path} does not serve. */
    private static String classpath() throws IOException {
        List<String> roots = new ArrayList<>();
        for (String resource : List.of(classFile(MipWorker.class), classFile(Native.class), Highs.resource())) {
            roots.add(rootOf(resource));
        }
        return roots.stream().distinct().collect(Collectors.joining(File.pathSeparator));
    }

    private static String classFile(Class<?> type) {
        return type.getName().replace('.', '/') + ".class";
    }

    /** The jar or folder that holds a resource. */
    private static String rootOf(String resource) throws IOException {
        URL url = MipProcess.class.getClassLoader().getResource(resource);
        String address = String.valueOf(url);
        if (!address.endsWith(resource) || Stream.of("file:", "jar:file:").noneMatch(address::startsWith)) {
            throw new IOException(resource + " is in neither a jar nor a folder, but at " + address);
        }
        String root = address.substring(0, address.length() - resource.length()).replaceAll("^jar:|!/$", "");
        return URI.create(root.replace(" ", "%20")).getPath();
    }

    private Ending follow(BooleanSupplier late, BooleanSupplier stop, Observer observer) {
        Standing standing = Standing.NOTHING;
        try {
            while (!stop.getAsBoolean()) {
                if (late.getAsBoolean()) {
                    return new Ending(HighsStatus.TIME_LIMIT, standing, "");
                }
                Report report = reports.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (report != null) {
                    standing = report.standing();
                    if (report.status() != null) {
                        return new Ending(report.status(), standing, report.failure());
                    }
                    if (observer.enough(standing)) {
                        break;
                    }
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        return new Ending(HighsStatus.STOPPED, standing, "");
    }

    private void exchange(HighsMip program) {
        try {
            try {
                program.write(new DataOutputStream(child.getOutputStream()));
            } catch (IOException ignored) {
                // The child has ended early, and its output says why.
            }
            Report report = new Report(Standing.NOTHING, null, "");
            DataInputStream in = new DataInputStream(child.getInputStream());
            while (report.status() == null) {
                report = next(in, report.standing());
                reports.put(report);
            }
        } catch (InterruptedException ignored) {
            // The caller has left.
        }
    }

    private Report next(DataInputStream in, Standing last) throws InterruptedException {
        try {
            return switch (in.read()) {
                case MipWire.SOLUTION ->
                    new Report(new Standing(in.readDouble(), MipWire.doubles(in), last.bound()), null, "");
                case MipWire.BOUND ->
                    new Report(new Standing(last.objective(), last.values(), in.readDouble()), null, "");
                case MipWire.END -> new Report(last, HighsStatus.valueOf(in.readUTF()), in.readUTF());
                default -> died(last);
            };
        } catch (IOException | RuntimeException broken) {
            return died(last);
        }
    }

    private Report died(Standing last) throws InterruptedException {
        String how = child.waitFor(EXIT_SECONDS, TimeUnit.SECONDS)
                ? "ended with exit status " + child.exitValue() + ", as after a crash or a lack of memory."
                : "stopped making sense.";
        return new Report(last, HighsStatus.FAILED, "The process that runs HiGHS " + how);
    }

    private void kill() {
        // The handle only signals, where Process.destroy would wait for a write in progress before it closes the pipes.
        child.toHandle().destroyForcibly();
        try {
            child.waitFor(EXIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
