package io.tacit.formats.input;

import io.tacit.formats.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.function.IOSupplier;

/** Lists the files within folders and archives, and holds all that is read to the limits. It never writes to disk. */
public final class Unpacker {
    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final byte[] GZIP = {0x1f, (byte) 0x8b};

    private final Diagnostics diagnostics;
    private final List<Source> sources = new ArrayList<>();
    private long unpacked;
    private int files;

    public Unpacker(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    public List<Source> sources() {
        return sources;
    }

    public void add(InputFile file) {
        add(file.name().replace('\\', '/'), file.content().length, () -> new ByteArrayInputStream(file.content()), 0);
    }

    public void add(Path path) {
        String name = String.valueOf(path.toAbsolutePath().normalize().getFileName());
        try {
            if (Files.isDirectory(path)) {
                addFolder(path, name);
            } else {
                add(name, Files.size(path), () -> Files.newInputStream(path), 0);
            }
        } catch (IOException unreadable) {
            diagnostics.in(path.toString()).error(describe(unreadable));
        }
    }

    private void addFolder(Path folder, String name) throws IOException {
        Map<String, Path> members = new TreeMap<>();
        Files.walkFileTree(
                folder, Set.of(FileVisitOption.FOLLOW_LINKS), ImportLimits.FOLDER_DEPTH, new SimpleFileVisitor<>() {
                    @Override
                    public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes unused) {
                        boolean hidden = !inner.equals(folder) && isHidden(String.valueOf(inner.getFileName()));
                        return hidden ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
                    }

                    @Override
                    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                        if (attributes.isRegularFile() && !isHidden(String.valueOf(file.getFileName()))) {
                            members.put(folder.relativize(file).toString().replace('\\', '/'), file);
                        }
                        return members.size() > ImportLimits.FILES
                                ? FileVisitResult.TERMINATE
                                : FileVisitResult.CONTINUE;
                    }
                });
        for (Map.Entry<String, Path> member : members.entrySet()) {
            add(
                    name + "/" + member.getKey(),
                    Files.size(member.getValue()),
                    () -> Files.newInputStream(member.getValue()),
                    0);
        }
    }

    /** What version control, macOS and an open spreadsheet leave beside the files. */
    private static boolean isHidden(String name) {
        return (name.startsWith(".") && !name.equals(".") && !name.equals(".."))
                || name.startsWith("~$")
                || name.equals("__MACOSX");
    }

    private void add(String name, long size, IOSupplier<InputStream> opener, int depth) {
        Place place = diagnostics.in(name);
        if (++files > ImportLimits.FILES) {
            throw place.fatal("an import may hold at most " + ImportLimits.FILES + " files");
        }
        Source source = new Source(name, place, () -> read(opener, size, place));
        if (source.isMember() && !Set.of("zip", "gz").contains(source.extension())) {
            sources.add(source);
            return;
        }
        if (depth > ImportLimits.ARCHIVE_DEPTH) {
            throw place.fatal("archives may be nested at most " + ImportLimits.ARCHIVE_DEPTH + " deep");
        }
        byte[] bytes = source.content().get();
        if (Texts.startsWith(bytes, GZIP)) {
            add(
                    name.replaceFirst("(?i)\\.gz$", ""),
                    0,
                    () -> new GZIPInputStream(new ByteArrayInputStream(bytes)),
                    depth + 1);
        } else if (isZip(bytes) && !isWorkbook(open(bytes, place))) {
            addArchive(name, open(bytes, place), depth + 1);
        } else {
            sources.add(new Source(name, place, () -> bytes));
        }
    }

    private void addArchive(String name, ZipFile zip, int depth) {
        if (depth > ImportLimits.ARCHIVE_DEPTH) {
            throw diagnostics.in(name).fatal("archives may be nested at most " + ImportLimits.ARCHIVE_DEPTH + " deep");
        }
        List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
        entries.sort(Comparator.comparing(ZipArchiveEntry::getName));
        for (ZipArchiveEntry entry : entries) {
            String member = entry.getName().replace('\\', '/');
            if (!entry.isDirectory() && Arrays.stream(member.split("/", -1)).noneMatch(Unpacker::isHidden)) {
                add(name + "/" + member, entry.getSize(), () -> verified(zip, entry), depth);
            }
        }
    }

    /** The zip reader does not check sums by itself, and a damaged figure must not pass for a sound one. */
    public static InputStream verified(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new IOException("its checksum is wrong");
                }
                return count;
            }
        };
    }

    public static boolean isZip(byte[] bytes) {
        return Texts.startsWith(bytes, ZIP);
    }

    public static boolean isWorkbook(ZipFile zip) {
        return zip.getEntry("[Content_Types].xml") != null;
    }

    /** Held in memory, so it needs no closing. */
    public static ZipFile open(byte[] bytes, Place place) {
        try {
            return ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                    .get();
        } catch (IOException | RuntimeException damaged) {
            throw place.fatal("the zip archive is damaged or cut short");
        }
    }

    /** The stated size allows a quick refusal, but is not trusted. */
    public byte[] read(IOSupplier<InputStream> opener, long statedSize, Place place) {
        requireRoom(statedSize, place);
        byte[] bytes;
        try (InputStream in = opener.get()) {
            bytes = in.readNBytes((int) Math.min(ImportLimits.FILE_BYTES, ImportLimits.UNPACKED_BYTES - unpacked) + 1);
        } catch (IOException | RuntimeException unreadable) {
            throw place.fatal(describe(unreadable));
        }
        requireRoom(bytes.length, place);
        unpacked += bytes.length;
        return bytes;
    }

    private void requireRoom(long size, Place place) {
        if (size > ImportLimits.FILE_BYTES) {
            throw place.fatal(
                    "a file may hold at most " + ImportLimits.megabytes(ImportLimits.FILE_BYTES) + " once unpacked");
        }
        if (unpacked + size > ImportLimits.UNPACKED_BYTES) {
            throw place.fatal("an import may hold at most " + ImportLimits.megabytes(ImportLimits.UNPACKED_BYTES)
                    + " once unpacked");
        }
    }

    private static String describe(Exception problem) {
        if (problem instanceof NoSuchFileException) {
            return "there is no such file or folder";
        }
        return "it cannot be read: "
                + (problem instanceof AccessDeniedException
                        ? "permission is denied"
                        : Objects.requireNonNullElse(problem.getMessage(), "it is damaged or cut short"));
    }
}
