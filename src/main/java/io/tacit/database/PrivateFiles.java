package io.tacit.database;

import java.io.IOException;
import java.nio.channels.FileChannel;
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
    private PrivateFiles() {}

    public static void write(Path file, String text) throws IOException {
        createFolders(parentOf(file));
        Path draft = newDraftOf(file);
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
        return Files.createDirectories(folder, permissions("rwx------"));
    }

    static Path create(Path file) throws IOException {
        return Files.createFile(file, permissions("rw-------"));
    }

    /** An empty file beside the one that it will become. */
    static Path newDraftOf(Path file) throws IOException {
        return Files.createTempFile(parentOf(file), ".tacit", ".tmp", permissions("rw-------"));
    }

    private static FileAttribute<?> permissions(String mode) {
        return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode));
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
        if (!Files.isSymbolicLink(path)) {
            try (FileChannel channel = FileChannel.open(path)) {
                channel.force(true);
            }
        }
    }
}
