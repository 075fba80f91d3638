package io.tacit.cli;

import io.tacit.database.Restore;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Fill a new data folder from a backup.")
final class RestoreCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "A file made by 'tacit backup'.")
    Path file = Path.of("");

    @Mixin
    final DataOption data = new DataOption();

    @Override
    public void run() {
        Restore.into(data.folder, file);
        System.out.println("Restored " + file + " into " + data.folder + ". The keys of that time open it.");
    }
}
