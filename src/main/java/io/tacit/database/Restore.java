package io.tacit.database;

import io.tacit.grid.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Turns a {@link Backup} into the embedded database of a data folder that has none. */
public final class Restore {
    private Restore() {}

    /** The database appears only once every checksum has held and PostgreSQL has recovered it. */
    public static void into(Path dataFolder, Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file.toString(), "there is no such file");
        }
        try (ZipFile zip = open(file);
                DataFolder folder = DataFolder.lock(dataFolder)) {
            restore(zip, folder);
        } catch (ZipException | EOFException damage) {
            throw new InputException(file.toString(), "is damaged, or is no backup: " + damage.getMessage());
        } catch (IOException failure) {
            throw new DatabaseException("The restore failed", failure);
        }
    }

    private static ZipFile open(Path file) throws IOException {
        ZipFile zip = new ZipFile(file.toFile());
        if (!Backup.FORMAT.equals(zip.getComment())) {
            zip.close();
            throw new ZipException("it is not marked \"" + Backup.FORMAT + "\"");
        }
        return zip;
    }

    private static void restore(ZipFile zip, DataFolder folder) throws IOException {
        Cluster target = Cluster.in(folder.root());
        if (target.exists()) {
            throw new InputException(
                    "--data",
                    folder.root() + " already holds a database. Restore into a new folder, or move " + target.folder()
                            + " away first");
        }
        Cluster draft = new Cluster(folder.newDraft());
        try {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                unpack(zip, entry, draft.folder());
            }
            Postmaster postmaster = new Postmaster(draft, PostgresPrograms.unpackInto(folder));
            postmaster.start(Postmaster.freePort());
            postmaster.stop();
            PrivateFiles.publish(draft.folder(), target.folder());
        } finally {
            PrivateFiles.delete(draft.folder());
        }
    }

    private static void unpack(ZipFile zip, ZipEntry entry, Path root) throws IOException {
        Path target = root.resolve(entry.getName()).normalize();
        if (!target.startsWith(root)) {
            throw new ZipException(entry.getName() + " lies outside the database");
        }
        if (entry.isDirectory()) {
            PrivateFiles.createFolders(target);
            return;
        }
        try (CheckedInputStream content = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                OutputStream copy = Files.newOutputStream(PrivateFiles.create(target))) {
            content.transferTo(copy);
            if (content.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("the checksum of " + entry.getName() + " is wrong");
            }
        }
    }
}
