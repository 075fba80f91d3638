package io.tacit.cli;

import io.tacit.dispatch.CommitmentProgress;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** One line on standard error that is drawn over itself. */
final class ProgressBar {
    private static final int WIDTH = 30;

    private final PrintWriter err;
    private final int total;
    private final boolean visible;
    private final long started = System.nanoTime();
    private int drawn;

    ProgressBar(PrintWriter err, int total, boolean visible) {
        this.err = err;
        this.total = total;
        this.visible = visible;
    }

    /** Java only tells whether input and output both are terminals; Linux also tells of standard error. */
    @SuppressWarnings(
            "SystemConsoleNull") // Console.isTerminal needs Java 22; without it a bar may be drawn needlessly.
    static boolean onTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }

    void show(int done) {
        int filled = (int) ((long) WIDTH * done / total);
        String left = done == 0
                ? ""
                : ", about "
                        + Duration.ofNanos(System.nanoTime() - started)
                                .multipliedBy(total - done)
                                .dividedBy(done)
                                .toSeconds()
                        + " s left";
        String line = "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + done + " of " + total
                + " intervals" + left;
        replaceWith(line);
    }

    void show(CommitmentProgress search) {
        Double gap = search.relativeGap();
        replaceWith("Commitment from interval " + search.interval() + ": "
                + (search.cost() == null ? "none yet" : "cost " + TextTable.figure(search.cost(), 0))
                + (gap == null ? "" : ", gap " + TextTable.figure(100 * gap, 3) + "%")
                + ", " + TextTable.figure(search.seconds(), 0) + " s" + (search.finished() ? "; dispatching" : ""));
    }

    private void replaceWith(String line) {
        draw(line + " ".repeat(Math.max(drawn - line.length(), 0)));
        drawn = line.length();
    }

    /** Makes room for other output. */
    void clear() {
        draw(" ".repeat(drawn) + "\r");
    }

    private void draw(String line) {
        if (visible) {
            err.print("\r" + line);
            err.flush();
        }
    }
}
