package io.tacit.cli;

import io.tacit.grid.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IORunnable;

/** Writes a file whole or not at all, so that a failure never damages the one that it would replace. */
final class OutputFile {
    private OutputFile() {}

    static void write(Path target, IOConsumer<OutputStream> content) {
        Path scratch = scratchIn(folderOf(target));
        attempt(target, () -> {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(scratch))) {
                content.accept(out);
            }
            Files.move(scratch, target, StandardCopyOption.ATOMIC_MOVE);
        });
    }

    /** An empty hidden file, which is gone when the program ends. Creates the folder. */
    static Path scratchIn(Path folder) {
        Path scratch = folder.resolve(".tacit-" + UUID.randomUUID());
        attempt(folder, () -> Files.createFile(Files.createDirectories(folder).resolve(scratch.getFileName())));
        scratch.toFile().deleteOnExit();
        return scratch;
    }

    static Path folderOf(Path file) {
        return Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
    }

    static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith("." + extension);
    }

    /** Turns a failure to write into a plain message. */
    static void attempt(Path target, IORunnable step) {
        try {
            step.run();
        } catch (IOException | UncheckedIOException failed) {
            String reason = failed instanceof AccessDeniedException
                    ? "permission is denied"
                    : failed instanceof FileAlreadyExistsException
                            ? "a file stands where a folder is needed"
                            : failed.getMessage();
            throw new InputException(target.toString(), "it cannot be written: " + reason);
        }
    }
}
