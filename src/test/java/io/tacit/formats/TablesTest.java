package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.plain;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.refusal;
import static io.tacit.formats.Fixtures.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    private static final String CLEAN = "generator,name,max_mw,cost_per_mwh\nA,Mühle,1234.5,20\nB,Dam,80,-1.25\n";

    @Test
    void aTableAloneIsOneBus() {
        Grid grid = read(file("units.csv", CLEAN)).grid();
        assertThat(grid.buses()).hasSize(1);
        assertThat(grid.generators())
                .containsExactly(
                        Generator.builder("A", "1")
                                .name("Mühle")
                                .maxMw(1234.5)
                                .cost(new Curve.Quadratic(0, 20, 0))
                                .build(),
                        Generator.builder("B", "1")
                                .name("Dam")
                                .maxMw(80)
                                .cost(new Curve.Quadratic(0, -1.25, 0))
                                .build());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFFsep=;\r\nGenerator;Name;Max (MW);Cost per MWh\r\nA;Mühle;1.234,5;20\r\n;;;\r\nB;Dam;80;-1,25\r\n",
                "Units, summer\n\nGENERATOR\tNAME\tMAX_MW\tCOST_PER_MWH\n\t\tMW\t$/MWh\nA\tMu\u0308hle\t1\u00a0234,5\t20\nB\tDam\t80\t1,25-\nTotal\t\t1314,5\t\n",
                "cost_per_mwh, max_mw, notes, name, generator,\r$20, \"1,234.5\", old, Mühle, A,\r(1.25), 8e1, , Dam, B,",
                "```csv\nunit|name|pmax|cost_per_mwh\nA|Mühle|1'234.5 MW|２０\nB|Dam|80.000|−1.25\n```\n"
            })
    void readsATableAsPeopleSaveIt(String messy) {
        assertThat(read(file("units.txt", messy)).grid())
                .isEqualTo(read(file("units.csv", CLEAN)).grid());
    }

    @ParameterizedTest
    @CsvSource({"UTF-16, Мусо,", "windows-1252, Évry,", "windows-1251, Мусо, windows-1251", "GBK, 从煌, GBK"})
    void readsAnyEncoding(String encoding, String name, String option) throws IOException {
        InputFile table =
                new InputFile("units.csv", CLEAN.replace("Mühle", name).getBytes(encoding));
        assertThat(Importer.read(List.of(table), ImportOptions.parse(null, null, null, option))
                        .grid()
                        .generators()
                        .get(0)
                        .name())
                .isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({"point, 1.25", "comma, 1250"})
    void anAmbiguousNumberNeedsTheOption(String mark, double maxMw) {
        InputFile table = file("units.csv", "generator;max_mw\nA;1.250\n");
        assertThat(refusal(table)).contains("units.csv:2", "1.25 or 1250", "--decimal-mark");
        assertThat(Importer.read(List.of(table), ImportOptions.parse(null, null, mark, null))
                        .grid()
                        .generators()
                        .get(0)
                        .maxMw())
                .isEqualTo(maxMw);
    }

    @Test
    void anotherNumberSettlesTheDecimalMark() {
        assertThat(read(file("units.csv", "generator;max_mw\nA;1.250\nB;0,5\n"))
                        .grid()
                        .generators())
                .extracting(Generator::maxMw)
                .containsExactly(1250.0, 0.5);
    }

    @Test
    void overridesOnlyTheCellsThatAreFilled() {
        Grid grid = read(file("a.csv", """
                        generator,bus,max_mw,cost_per_mwh,NOx_t_per_mwh,ramp_mw_per_min,initial_mw,reserve_price_per_mwh,reserve_max_mw,in_service
                        Old mill,,,15,0.002,0,100,3,25,
                        g2,,,,,,,,,no
                        Wind,35,50,0,,,,,,
                        """), plain("mpc.gen_name = {'Old mill'; 'B'; 'C'; 'C'};"))
                .grid();
        assertThat(grid.generators().get(0))
                .isEqualTo(Generator.builder("G1", "10")
                        .name("Old mill")
                        .minMw(20)
                        .maxMw(260)
                        .cost(new Curve.Quadratic(120, 15, 0.01))
                        .emissions(Map.of("nox", new Curve.Quadratic(0, 0.002, 0)))
                        .rampMwPerMin(0)
                        .initialMw(100.0)
                        .reservePricePerMwh(3)
                        .maxReserveMw(25)
                        .build());
        assertThat(grid.generators().get(1).inService()).isFalse();
        assertThat(grid.generators().get(4))
                .isEqualTo(Generator.builder("Wind", "35")
                        .maxMw(50)
                        .cost(Curve.ZERO)
                        .build());
    }

    @Test
    void anOwnerMakesAUnitRemoteAndDropsItsCost() {
        Grid remote = read(plain(""), file("owners.csv", "generator,owner\nG2,acme\n"))
                .grid();
        assertThat(remote.generators().get(1).owner()).isEqualTo("acme");
        assertThat(remote.generators().get(1).cost()).isNull();
        InputFile back = file("back.csv", "generator,owner,cost_points\nG2,none,0:0 40:880 120:3400\n");
        Generator local = Importer.readOnto(remote, List.of(back), ImportOptions.DEFAULT)
                .grid()
                .generators()
                .get(1);
        assertThat(local.owner()).isNull();
        assertThat(local.cost().at(80)).isEqualTo(2140);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            generator,max_mw/G1,lots            | t.csv:2: G1: 'lots' under max_mw is not a number
            generator,max_mw/G1,12,5            | t.csv:2: this row has 3 cells under 2 headings
            generator,max_mw/G1,1/G1,2          | t.csv:3: G1: this generator is listed twice, first on line 2
            generator,max_mw/G9,1               | t.csv:2: G9: the grid has no generator of this id or name
            generator,max_mw/C,100              | 'C' could be any of G3, G4
            generator,max_mw/,100               | t.csv:2: this row names no generator
            generator,max_mw/G1,5               | t.csv:2: G1: the minimum of 20 MW is above the maximum of 5 MW
            generator,mxa_mw/G1,5               | did you mean max_mw?
            generator,c02_t_per_mwh/G1,5        | spelled with a zero; did you mean co2?
            generator,co2_tons_per_mwh/G1,5     | emissions are in tonnes
            generator,max_mw,pmax/G1,5,6        | columns 2 and 3 both give max_mw
            generator,bus/G1,99                 | G1: there is no bus 99
            generator,in_service/G1,maybe       | 'maybe' under in_service
            generator,ramp_mw_per_min/G1,-1     | the ramp limit must be 0 or more
            generator,co2_t_per_mw2h/G1,-1      | the co2 curve is not convex
            generator,name/G1,"Mill             | t.csv:2: a quoted cell is never closed
            generator,max_mw                    | no rows of data
            branch,rating_mw/L9,5               | a new one needs from_bus and to_bus and reactance_pu
            apples,pears/1,2                    | no MATPOWER case, JSON grid or known table
            """)
    void refuses(String table, String reason) {
        assertThat(refusal(plain("mpc.gen_name = {'A'; 'B'; 'C'; 'C'};"), file("t.csv", table.replace('/', '\n'))))
                .contains(reason);
    }

    @Test
    void buildsAndEditsANetworkFromTables() {
        Grid grid = read(
                        file("c.csv", "generator,bus,max_mw,cost_per_mwh\nG,North,100,10\n"),
                        file("b.csv", "from_bus,to_bus,x,rating_mw\nN,S,0.1,0\nS,N,0.2,50\n"),
                        file("a.csv", "bus,name,area,load_mw,lat,lon\nN,North,hills,,50,8\nS,,,40,,\n"))
                .grid();
        assertThat(grid.buses())
                .containsExactly(
                        new Bus("N", "North", "hills", 0, 0, true, false, new Bus.Location(50, 8)), Bus.of("S", 40));
        assertThat(grid.branches())
                .containsExactly(
                        Branch.line("L1", "N", "S", 0.1, Double.POSITIVE_INFINITY),
                        Branch.line("L2", "S", "N", 0.2, 50));
        assertThat(grid.generators().get(0).bus()).isEqualTo("N");
        Grid edited = Importer.readOnto(
                        grid, List.of(file("d.csv", "branch,rating_mw\nL2,70\n")), ImportOptions.DEFAULT)
                .grid();
        assertThat(edited.branches().get(1)).isEqualTo(Branch.line("L2", "S", "N", 0.2, 70));
    }

    @Test
    void warnsOfWhatMayBeASlip() {
        Imported imported = read(file("buses.csv", "bus,area,colour,\n1,South,red,\n2,south,,5\n"));
        assertThat(warnings(imported)).contains("passed over: colour, column 4", "differ only in letter case");
    }

    @Test
    void tablesMayComeInAnyOrder() {
        InputFile emissions = file("units.csv", "generator,co2_t_per_mwh\nDam,0.5\n");
        assertThat(read(emissions, file("units.csv", CLEAN))).isEqualTo(read(file("units.csv", CLEAN), emissions));
    }

    @Test
    void readsEverySheetOfAWorkbook() {
        Imported imported = read(workbook());
        assertThat(imported.grid().generators())
                .extracting(Generator::id, Generator::maxMw)
                .containsExactly(tuple("101", 1.234));
        assertThat(imported.profile().starts()).containsExactly(Instant.parse("2026-03-04T00:05:00Z"));
        assertThat(warnings(imported)).contains("book.xlsx[Notes]: this sheet holds no known table");
    }

    static InputFile workbook() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", null)) {
            book.newWorksheet("Notes").value(0, 0, "Summer plan");
            Worksheet units = book.newWorksheet("Units");
            units.value(0, 0, "Our units");
            units.value(2, 1, "Generator");
            units.value(2, 2, "Max MW");
            units.value(3, 1, 101);
            units.value(3, 2, 1.234);
            Worksheet day = book.newWorksheet("Day");
            day.value(0, 0, "time");
            day.value(0, 1, "load");
            day.value(1, 0, LocalDateTime.of(2026, 3, 4, 0, 5));
            day.value(1, 1, 1);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return new InputFile("book.xlsx", bytes.toByteArray());
    }
}
