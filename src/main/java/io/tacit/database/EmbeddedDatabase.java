package io.tacit.database;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jboss.logging.Logger;

/** A durable, password-protected PostgreSQL in the data folder, started again whenever it dies. */
public final class EmbeddedDatabase implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(EmbeddedDatabase.class);

    private static final Duration RETRY_PAUSE = Duration.ofMillis(500);
    /** A killed server's workers keep its memory until they notice, and no new server starts before then. */
    private static final int START_ATTEMPTS = 20;

    private final DataFolder folder;
    private final Postmaster postmaster;
    private final int port;
    private final Login login;
    private final ScheduledExecutorService watchdog = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "database-watchdog");
        thread.setDaemon(true);
        return thread;
    });

    private Process server;
    private boolean restartFailed;

    @SuppressWarnings("FutureReturnValueIgnored") // the task ends with the watchdog
    private EmbeddedDatabase(DataFolder folder) throws IOException {
        this.folder = folder;
        folder.deleteDrafts();
        PostgresPrograms programs = PostgresPrograms.unpackInto(folder);
        Cluster cluster = Cluster.in(folder.root());
        if (!cluster.exists()) {
            cluster.create(folder, programs);
        }
        postmaster = new Postmaster(cluster, programs);
        port = Postmaster.freePort();
        login = cluster.login(port);
        server = startWithRetries(postmaster, port);
        watchdog.scheduleWithFixedDelay(this::restartIfDead, 0, RETRY_PAUSE.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Creates the database if the folder has none. Throws {@link DatabaseException} if another Tacit is using it. */
    public static EmbeddedDatabase start(Path dataFolder) {
        try {
            return start(DataFolder.lock(dataFolder));
        } catch (IOException failure) {
            throw new DatabaseException("The database in " + dataFolder + " cannot start", failure);
        }
    }

    static EmbeddedDatabase start(DataFolder folder) throws IOException {
        try {
            return new EmbeddedDatabase(folder);
        } catch (IOException | RuntimeException failure) {
            folder.close();
            throw failure;
        }
    }

    /** Stays the same when the server is started again. */
    public Login login() {
        return login;
    }

    @Override
    public synchronized void close() {
        if (watchdog.isShutdown()) {
            return;
        }
        watchdog.shutdown();
        try (folder) {
            postmaster.stop();
        } catch (IOException failure) {
            throw new DatabaseException("The database in " + folder.root() + " cannot stop", failure);
        }
    }

    private synchronized void restartIfDead() {
        if (watchdog.isShutdown() || server.isAlive()) {
            return;
        }
        try {
            server = postmaster.start(port);
            restartFailed = false;
            LOG.warn("The embedded database had stopped, and is running again");
        } catch (IOException failure) {
            if (!restartFailed) {
                LOG.errorf("The embedded database has stopped. Trying until it starts: %s", failure.getMessage());
            }
            restartFailed = true;
        }
    }

    private static Process startWithRetries(Postmaster postmaster, int port) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                return postmaster.start(port);
            } catch (IOException failure) {
                if (attempt == START_ATTEMPTS) {
                    throw failure;
                }
                LockSupport.parkNanos(RETRY_PAUSE.toNanos());
            }
        }
    }
}
