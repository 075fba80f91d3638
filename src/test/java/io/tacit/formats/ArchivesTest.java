package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.plain;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.refusal;
import static io.tacit.formats.Fixtures.resource;
import static io.tacit.formats.Fixtures.zip;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacit.formats.input.ImportLimits;
import io.tacit.grid.Diagnostic;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchivesTest {
    @Test
    void passesOverWhatElseAnArchiveHolds() {
        Imported imported = read(zip(
                "all.zip",
                file("README.md", "mpc.bus = ["),
                file("__MACOSX/._plain.m", "x"),
                file("prices.csv", "a,b\n1,2\n"),
                zip("inner.zip", plain(""))));
        assertThat(imported.grid()).isEqualTo(read(plain("")).grid());
        assertThat(imported.warnings()).extracting(Diagnostic::file).containsExactly("all.zip/prices.csv");
    }

    @Test
    void readsAFolderAndGzip(@TempDir Path folder) throws IOException {
        try (GZIPOutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("plain.m.gz")))) {
            out.write(plain("").content());
        }
        assertThat(Importer.readPaths(List.of(folder), ImportOptions.DEFAULT).grid())
                .isEqualTo(read(plain("")).grid());
    }

    @Test
    void reportsTheProblemsOfEveryFile() {
        assertThat(refusal(plain("oops"), file("empty.csv", ""), file("request.json", "{}"))
                        .lines())
                .hasSize(3);
        assertThat(refusal(plain(""), resource("mixed_costs.m"))).contains("one grid", "plain.m, mixed_costs.m");
    }

    @Test
    void refusesArchivesNestedTooDeep() {
        InputFile threeDeep = zip("a.zip", zip("b.zip", zip("c.zip", plain(""))));
        assertThat(read(threeDeep).grid().buses()).hasSize(5);
        assertThat(refusal(zip("d.zip", threeDeep))).contains("nested at most 3 deep");
    }

    @Test
    void refusesAnEntryThatStatesTooLargeASize() {
        assertThat(refusal(withDirectoryField(24, ImportLimits.FILE_BYTES + 1))).contains("at most 256 MB");
    }

    @Test
    void refusesAnEntryWithTheWrongChecksum() {
        assertThat(refusal(withDirectoryField(16, 12345))).contains("checksum");
    }

    private static InputFile withDirectoryField(int offset, int value) {
        byte[] bytes = zip("a.zip", plain("")).content();
        int entry = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + offset, value);
        return new InputFile("a.zip", bytes);
    }

    @Test
    void refusesTablesBeyondTheLimits() {
        assertThat(refusal(file("long.csv", "time,load\n" + "1,1\n".repeat(ImportLimits.ROWS))))
                .contains("at most 2000000 rows");
        assertThat(refusal(file("wide.csv", "time,load\n" + ",".repeat(ImportLimits.COLUMNS))))
                .contains("16384 columns");
    }

    @Test
    void listsOnlySoManyErrors() {
        assertThat(refusal(plain(""), file("bad.csv", "time,load\n" + "soon,1\n".repeat(1000)))
                        .lines())
                .hasSize(201)
                .endsWith("800 more errors");
    }
}
