package io.tacit.formats;

import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tacit.grid.Diagnostic;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.function.Uncheck;

/** Small files, and short ways to import them. */
final class Fixtures {
    private Fixtures() {}

    static InputFile file(String name, String text) {
        return new InputFile(name, text.getBytes(StandardCharsets.UTF_8));
    }

    static InputFile resource(String name) {
        try (InputStream in = Fixtures.class.getResourceAsStream("/formats/" + name)) {
            return new InputFile(name, in.readAllBytes());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    static String text(InputFile file) {
        return new String(file.content(), StandardCharsets.UTF_8);
    }

    /** Five buses and four units in 31 lines, and then these statements. */
    static InputFile plain(String statements) {
        return file("plain.m", text(resource("plain.m")) + statements);
    }

    static Imported read(InputFile... files) {
        return Importer.read(List.of(files), ImportOptions.DEFAULT);
    }

    static Imported readAllEquipment(InputFile... files) {
        return Importer.read(List.of(files), ImportOptions.DEFAULT.withAllEquipment(true));
    }

    static InputFile matpower(Grid grid, List<String> omissions) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        omissions.addAll(MatpowerWriter.write(grid, out));
        return new InputFile(grid.name() + ".m", out.toByteArray());
    }

    static String refusal(InputFile... files) {
        return assertThrows(InputException.class, () -> read(files)).getMessage();
    }

    static String warnings(Imported imported) {
        return imported.warnings().stream().map(Diagnostic::describe).collect(Collectors.joining("\n"));
    }

    static InputFile zip(String name, InputFile... members) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Uncheck.run(() -> {
            try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
                for (InputFile member : members) {
                    ZipEntry entry = new ZipEntry(member.name());
                    entry.setTime(0);
                    zip.putNextEntry(entry);
                    zip.write(member.content());
                }
            }
        });
        return new InputFile(name, bytes.toByteArray());
    }

    static Samples.Sample sample(String name) {
        return Samples.all().stream()
                .filter(sample -> sample.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
