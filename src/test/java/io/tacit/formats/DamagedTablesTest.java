package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.resource;
import static io.tacit.formats.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.tacit.grid.Diagnostic;
import io.tacit.grid.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever stands in a few of a table's cells, it is refused with a reason or gives intervals that follow each other. */
class DamagedTablesTest {
    private static final int TRIALS = 150;
    private static final InputFile UNITS = file("units.csv", "generator,max_mw,cost_per_mwh\nWind,120,0\nGas,400,50\n");
    private static final List<String> CELLS = List.of(
            "",
            "0",
            "1",
            "-1",
            "24",
            "25",
            "0.5",
            "1e300",
            "Inf",
            "n/a",
            "24:00",
            "02:00 DST",
            "08:00-09:00",
            "31/02/2026",
            "13/01/2026",
            "2026-10-25 02:00",
            "9999-12-31T23:00Z",
            "4999999",
            "time",
            "date",
            "hour",
            "period",
            "end_time",
            "day",
            "month",
            "minute",
            "zone",
            "load",
            "load (kWh)",
            "Wind (%)",
            "name",
            "a",
            "n",
            "c0",
            "ramp",
            "EST",
            "%");

    static Stream<String> tables() {
        return Stream.concat(
                Stream.of(
                                "entsoe",
                                "entsoe_mtu",
                                "pjm",
                                "ercot",
                                "ercot_native",
                                "nyiso",
                                "aemo",
                                "gb",
                                "eia930",
                                "opsd")
                        .map(name ->
                                text(resource("published/" + name + ".csv")).replace("\"", "")),
                Stream.of(
                        ",Hour,Demand,Wind\n0,1,100,0.5\n1,2,150,1\n",
                        "Year,Month,Day,Time,Load\n2026,7,14,08:00-09:00,1\n2026,7,14,09:00-10:00,2\n",
                        "Unit,Capacity,Min,a,b,c,Ramp,heat rate,fuel price\nA,100,0.2,0.01,30,500,40,7,4\n",
                        "model,startup,shutdown,n,c2,c1,c0\n2,0,0,3,0.01,10,1\n2,0,0,2,30,0,0\n"));
    }

    @ParameterizedTest
    @MethodSource("tables")
    void isReadOrRefused(String table) {
        Random random = new Random(table.hashCode());
        for (int trial = 0; trial < TRIALS; trial++) {
            List<List<String>> rows = table.lines()
                    .<List<String>>map(line -> new ArrayList<>(List.of(line.split(",", -1))))
                    .toList();
            for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
                List<String> row = rows.get(random.nextInt(rows.size()));
                row.set(random.nextInt(row.size()), CELLS.get(random.nextInt(CELLS.size())));
            }
            String damaged = rows.stream().map(row -> String.join(",", row)).collect(Collectors.joining("\n"));
            ImportReport report = assertDoesNotThrow(
                    () -> Importer.check(
                            null, List.of(UNITS, file("t.csv", damaged)), ImportOptions.DEFAULT.withGaps("skip")),
                    damaged);
            if (report.imported() == null) {
                assertThat(report.diagnostics())
                        .as(damaged)
                        .extracting(Diagnostic::severity)
                        .contains(Diagnostic.Severity.ERROR);
            } else if (report.imported().profile() != null) {
                Profile profile = report.imported().profile();
                for (int row = 0; row < profile.size(); row++) {
                    assertThat(profile.endOf(row))
                            .as(damaged)
                            .isAfter(profile.starts().get(row));
                }
            }
        }
    }
}
