package io.tacit.cli;

import io.tacit.database.Backup;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Copy the embedded database into a file. The service may keep running.")
final class BackupCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "The zip file to create.")
    Path file = Path.of("");

    @Mixin
    final DataOption data = new DataOption();

    @Override
    public void run() {
        Backup.write(data.folder, file);
        System.out.println("Backed up " + data.folder + " to " + file);
    }
}
