package io.tacit.database;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Files that only their owner can read, and that appear whole or not at all, even after a power cut. */
public final class PrivateFiles {
    private static final boolean POSIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("posix");

    private PrivateFiles() {}

    public static void write(Path file, String text) throws IOException {
        Path folder = createFolders(parentOf(file));
        Path draft = Files.createTempFile(folder, ".tacit", ".tmp"); // made 0600
        try {
            Files.writeString(draft, text);
            publish(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    static Path parentOf(Path file) {
        return file.toAbsolutePath().resolveSibling(".").normalize();
    }

    /** A folder that is already there keeps its permissions. */
    static Path createFolders(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            return folder;
        }
        FileAttribute<?>[] ownerOnly = POSIX
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))
                }
                : new FileAttribute<?>[0];
        return Files.createDirectories(folder, ownerOnly);
    }

    /** Gives a finished file or folder its name. */
    static void publish(Path draft, Path target) throws IOException {
        for (Path path : deepestFirst(draft)) {
            sync(path);
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        sync(parentOf(target));
    }

    static void delete(Path fileOrFolder) throws IOException {
        if (Files.exists(fileOrFolder)) {
            for (Path path : deepestFirst(fileOrFolder)) {
                Files.deleteIfExists(path);
            }
        }
    }

    private static List<Path> deepestFirst(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }

    private static void sync(Path path) throws IOException {
        if (POSIX && !Files.isSymbolicLink(path)) {
            try (FileChannel channel = FileChannel.open(path)) {
                channel.force(true);
            }
        }
    }
}
