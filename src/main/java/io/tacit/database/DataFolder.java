package io.tacit.database;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A data folder that this process has to itself. The system releases the lock however the process ends. */
final class DataFolder implements AutoCloseable {
    private static final String DRAFT_PREFIX = ".tacit-draft-";

    /** Closing any channel to a file drops the process's lock on it, so a second attempt must not open one. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    static DataFolder lock(Path folder) throws IOException {
        return tryLock(folder)
                .orElseThrow(() -> new DatabaseException("Another Tacit is using the data folder " + folder
                        + ". Stop it, or choose another with --data."));
    }

    /** Empty when a live Tacit holds the folder. */
    static Optional<DataFolder> tryLock(Path folder) throws IOException {
        Path root = PrivateFiles.createFolders(folder).toRealPath();
        synchronized (HELD) {
            if (HELD.contains(root)) {
                return Optional.empty();
            }
            FileChannel lock =
                    FileChannel.open(root.resolve("tacit.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                return Optional.empty();
            }
            HELD.add(root);
            return Optional.of(new DataFolder(root, lock));
        }
    }

    Path root() {
        return root;
    }

    /** A new folder to build something in, before {@link PrivateFiles#publish} names it. */
    Path newDraft() throws IOException {
        return Files.createTempDirectory(root, DRAFT_PREFIX);
    }

    /** Removes what a killed process left half built. */
    void deleteDrafts() throws IOException {
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(root, DRAFT_PREFIX + "*")) {
            for (Path draft : drafts) {
                try {
                    PrivateFiles.delete(draft);
                } catch (IOException | UncheckedIOException stillWritten) {
                    // An orphaned initdb is finishing its work there; the next start removes it.
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
        HELD.remove(root);
    }
}
