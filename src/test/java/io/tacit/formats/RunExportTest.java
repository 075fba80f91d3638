package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.formats.sheet.WorkbookWriter;
import io.tacit.grid.Grid;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunExportTest {
    private static final String FORMULA = "=HYPERLINK(\"x\",<b>&1)";
    private static final Grid GRID = Importer.readOnto(
                    Importer.read(sample("secure-ring").files(), ImportOptions.DEFAULT)
                            .grid(),
                    List.of(file("more.csv", "generator;name;co2_t_per_mwh\nG1;" + FORMULA + ";0.5\n")),
                    ImportOptions.DEFAULT)
            .grid();
    private static final List<RunExport.Item> RUN = SamplesTest.run(
            GRID,
            null,
            sample("secure-ring").request().toBuilder()
                    .from(Instant.parse("2026-07-14T00:00:00Z"))
                    .intervals(2)
                    .build());

    private static List<Map<String, String>> csv(RunExport.Table table) throws IOException {
        return csv(table, GRID, RUN);
    }

    private static List<Map<String, String>> csv(RunExport.Table table, Grid grid, List<RunExport.Item> run)
            throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RunExport.csv(table, grid, run, out);
        try (CSVParser parser = CSVParser.parse(
                out.toString(StandardCharsets.UTF_8),
                CSVFormat.RFC4180.builder().setHeader().get())) {
            return parser.stream()
                    .peek(row -> assertThat(row.isConsistent()).isTrue())
                    .map(row -> row.toMap())
                    .toList();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "INTERVALS, 2",
        "SCHEDULE, 10",
        "PRICES, 18",
        "FLOWS, 22",
        "EMISSIONS, 2",
        "RESERVES, 2",
        "SECURITY, 4",
        "COMMUNICATION, 10"
    })
    void hasARowForEachElementAndInterval(RunExport.Table table, int rows) throws IOException {
        assertThat(csv(table))
                .hasSize(rows)
                .last()
                .satisfies(row -> assertThat(row).containsEntry("start_utc", "2026-07-14T01:00:00Z"));
    }

    @Test
    void theLogAccountsForEveryBroadcast() throws IOException {
        long sent = RUN.stream()
                .mapToLong(item -> item.result().communication().broadcasts())
                .sum();
        assertThat(csv(RunExport.Table.BROADCASTS)).hasSize((int) sent);
        assertThat(csv(RunExport.Table.EPOCHS).stream()
                        .mapToLong(row -> Long.parseLong(row.get("broadcasts")))
                        .sum())
                .isEqualTo(sent);
    }

    @Test
    void inCsvAFormulaStaysTextAndANegativeNumberANumber() throws IOException {
        assertThat(csv(RunExport.Table.SCHEDULE).get(0)).containsEntry("name", "'" + FORMULA);
        assertThat(Double.parseDouble(csv(RunExport.Table.FLOWS).get(3).get("flow_mw")))
                .isNegative()
                .isEqualTo(RUN.get(0).result().branches().get(3).flowMw());
    }

    @Test
    void inAWorkbookCellsKeepTheirTypes() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RunExport.xlsx(List.of(RunExport.Table.values()), GRID, RUN, out);
        try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(out.toByteArray()))) {
            Row first = book.findSheet("schedule").orElseThrow().read().get(1);
            assertThat(first.getCell(1).asDate()).isEqualTo("2026-07-14T00:00");
            assertThat(first.getCell(4).getType()).isEqualTo(CellType.STRING);
            assertThat(first.getCellText(4)).isEqualTo(FORMULA);
            assertThat(first.getCell(7).asNumber().doubleValue())
                    .isEqualTo(RUN.get(0).result().generators().get(0).mw());
        }
    }

    @Test
    void aLongTableGoesOnInAFurtherSheet() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        WorkbookWriter writer = new WorkbookWriter(out, 3000);
        writer.startTable("flows", List.of("n"));
        IntStream.range(0, 3001).forEach(n -> writer.row(List.of(n)));
        writer.finish();
        try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(out.toByteArray()))) {
            assertThat(book.findSheet("flows").orElseThrow().read()).hasSize(3000);
            assertThat(book.findSheet("flows 2").orElseThrow().read())
                    .extracting(row -> row.getCellText(0))
                    .containsExactly("n", "2999", "3000");
        }
    }

    @Test
    void sleepAddsUpToEachAgentsRoundsAsleep() throws IOException {
        Imported regions = Importer.read(sample("three-regions").files(), ImportOptions.DEFAULT);
        List<RunExport.Item> run = SamplesTest.run(regions.grid(), null, DispatchRequest.DEFAULT);
        assertThat(sum(csv(RunExport.Table.SLEEP, regions.grid(), run), "rounds"))
                .isPositive()
                .isEqualTo(sum(csv(RunExport.Table.COMMUNICATION, regions.grid(), run), "rounds_asleep"));
    }

    @Test
    void storageAndCurtailmentAreExported() throws IOException {
        Imported site = Importer.read(sample("microgrid").files(), ImportOptions.DEFAULT);
        List<RunExport.Item> day = SamplesTest.run(site.grid(), site.profile(), DispatchRequest.DEFAULT);
        Map<String, String> full =
                csv(RunExport.Table.STORAGE, site.grid(), day).get(16);
        assertThat(full).containsEntry("name", "Site battery");
        assertThat(Double.parseDouble(full.get("energy_mwh"))).isCloseTo(6, within(0.01));
        assertThat(sum(csv(RunExport.Table.SCHEDULE, site.grid(), day), "curtailed_mwh"))
                .isCloseTo(6.184, within(0.01));
        assertThat(csv(RunExport.Table.INTERVALS, site.grid(), day).get(9))
                .containsEntry("price_set_by", "BATTERY (storage)")
                .containsEntry("window_first", "0");
    }

    private static double sum(List<Map<String, String>> rows, String column) {
        return rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .sum();
    }
}
