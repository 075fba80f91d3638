package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.plain;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.refusal;
import static io.tacit.formats.Fixtures.resource;
import static io.tacit.formats.Fixtures.sample;
import static io.tacit.formats.Fixtures.text;
import static io.tacit.formats.Fixtures.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatpowerTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final Grid plain = read(plain("")).grid();

    @Test
    void readsElementsWithTheirIds() {
        assertThat(plain.name()).isEqualTo("plain");
        assertThat(plain.buses()).extracting(Bus::id).containsExactly("10", "20", "35", "40", "507");
        assertThat(plain.buses()).extracting(Bus::loadMw).containsExactly(0.0, 60.0, 140.0, 90.0, 110.0);
        assertThat(plain.generators().get(2))
                .isEqualTo(Generator.builder("G3", "40")
                        .minMw(10)
                        .maxMw(180)
                        .cost(new Curve.Quadratic(90, 31, 0.02))
                        .build());
        assertThat(plain.branches().get(5))
                .isEqualTo(Branch.line("L6", "20", "507", 0.09, 70).toBuilder()
                        .resistancePu(0.005)
                        .build());
    }

    @ParameterizedTest
    @ValueSource(strings = {"typed_by_hand.m", "windows_saved.m", "loads_in_kw.m"})
    void readsTheSameGridHoweverItIsWritten(String name) {
        Grid grid = read(resource(name)).grid();
        assertThat(grid)
                .usingRecursiveComparison()
                .ignoringFields("name", "buses.name")
                .isEqualTo(plain);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void keepsNamesInAnyEncoding(String encoding) throws IOException {
        byte[] bytes = text(resource("typed_by_hand.m")).replace('\n', '\r').getBytes(encoding);
        assertThat(read(new InputFile("case", bytes)).grid().buses())
                .extracting(Bus::name)
                .containsExactly("North; yard", "50% tap", "St. Ann's", "Mühle", "East ]");
    }

    @Test
    void keepsElementsOutOfService() {
        Grid grid = read(resource("switched_out.m")).grid();
        assertThat(grid.generators())
                .filteredOn(unit -> !unit.inService())
                .extracting(Generator::id)
                .containsExactly("G1");
        assertThat(grid.buses())
                .filteredOn(bus -> !bus.inService())
                .extracting(Bus::id)
                .containsExactly("90");
        assertThat(grid.branches())
                .filteredOn(branch -> !branch.inService())
                .extracting(Branch::id)
                .containsExactly("L7");
    }

    @Test
    void convertsOhmsAndPowerFactorsAfterTheTables() {
        Grid grid = read(plain("""
                define_constants;
                ohms = (mpc.bus(1, BASE_KV) * 1e3)^2 / (mpc.baseMVA * 1e6);
                mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / ohms;
                mpc.bus(:, PD) = mpc.bus(:, PD) * cos(acos(0.5));
                """)).grid();
        assertThat(grid.branches().get(0).reactancePu()).isCloseTo(0.05 / 529, within(1e-15));
        assertThat(grid.buses().get(1).loadMw()).isCloseTo(30, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "0 0, -Infinity, Infinity",
        "-360 360, -Infinity, Infinity",
        "-400 30, -Infinity, 30",
        "0 30, 0, 30",
        "-5 0, -5, 0"
    })
    void readsAngleLimits(String written, double min, double max) {
        Branch branch = read(plain("mpc.branch(1, 12:13) = [" + written + "];"))
                .grid()
                .branches()
                .get(0);
        assertThat(List.of(branch.minAngleDegrees(), branch.maxAngleDegrees())).containsExactly(min, max);
    }

    @ParameterizedTest
    @CsvSource({"0 0 0, Infinity", "2 50 90, 2", "0 50 90, 5", "0 0 90, 3"})
    void takesTheFirstRampThatIsGiven(String written, double perMinute) {
        assertThat(read(plain("mpc.gen(1, 17:19) = [" + written + "];"))
                        .grid()
                        .generators()
                        .get(0)
                        .rampMwPerMin())
                .isEqualTo(perMinute);
    }

    @Test
    void emergencyRatingIsRateCElseRateA() {
        List<Branch> branches = read(plain("mpc.branch(1, 8) = 180; mpc.branch(3, 6) = 0;"))
                .grid()
                .branches();
        assertThat(branches.subList(0, 3)).extracting(Branch::ratingMw).containsExactly(150.0, 110.0, NONE);
        assertThat(branches.subList(0, 3)).extracting(Branch::emergencyRatingMw).containsExactly(180.0, 110.0, NONE);
    }

    @Test
    void readsEveryCostModel() {
        Imported imported = read(resource("mixed_costs.m"));
        assertThat(imported.grid().generators())
                .extracting(unit -> Math.round(unit.cost().at(60)))
                .containsExactly(1000L, 1420L, 2022L, 75L);
        assertThat(warnings(imported)).contains("second half of gencost");
    }

    @Test
    void straightensACurveThatIsConcaveOnlyByRounding() {
        Imported imported = read(plain("mpc.gencost(2, 1:12) = [1 0 0 4, 0 0, 33.33 1000, 66.67 2000, 100 3000];"));
        assertThat(imported.grid().generators().get(1).cost().at(33.33)).isCloseTo(999.85, within(0.001));
        assertThat(warnings(imported)).contains("G2", "only by rounding");
        assertThat(refusal(plain("mpc.gencost(2, 1:10) = [1 0 0 3, 0 0, 50 1505, 100 3000];")))
                .contains("G2", "not convex", "at 50 MW");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mpc.areas = [1 10];               | plain.m:32: mpc.areas is ignored
            mpc.gencost = [];                 | there is no cost for G1, G2, G3, G4
            mpc.branch(2, 4) = 0;             | reactance of 0 is solved as 0.000001 per unit: L2
            mpc.branch([2 3 4], 11) = 0;      | connected to the load at bus 35
            mpc.gen(2, 8:10) = [0 10 20];     | G2: the minimum of 20 MW is above the maximum of 10 MW
            mpc.gen_name = {1; 2};            | mpc.gen_name is ignored
            """)
    void warns(String statement, String warning) {
        assertThat(warnings(read(plain(statement)))).contains(warning);
    }

    @Test
    void reportsEveryProblemAtOnce() {
        String refusal = refusal(
                plain("mpc.bus(3, 3) = NaN; mpc.gen(1, 10) = 300; mpc.branch(5, 2) = 570; mpc.gencost(4, 5) = -1;"));
        assertThat(refusal.lines())
                .containsExactlyInAnyOrder(
                        "plain.m:8: bus 35: the load must be a finite number, not NaN",
                        "plain.m:13: G1: the minimum of 300 MW is above the maximum of 260 MW",
                        "plain.m:23: L5: there is no bus 570",
                        "plain.m:30: G4: the cost is not convex: its quadratic coefficient is -1");
    }

    @Test
    void readsTheFirstVersionsSeparateTables() {
        String old = text(plain(""))
                .replace("function mpc", "function [baseMVA, bus, gen, branch, areas, gencost]")
                .replace("mpc.version = '2';", "")
                .replace("mpc.", "");
        assertThat(read(file("plain.m", old)).grid()).isEqualTo(plain);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain.mat", "compressed.mat"})
    void readsASavedWorkspace(String name) {
        Grid grid = read(resource(name)).grid();
        assertThat(grid)
                .usingRecursiveComparison()
                .ignoringFields("name")
                .isEqualTo(read(resource("typed_by_hand.m")).grid());
    }

    @Test
    void explainsAWorkspaceInHdf5() {
        assertThat(refusal(file("case.mat", "MATLAB 7.3 MAT-file, Platform"))).contains("-v7");
    }

    @Test
    void exportReadsBackAsTheSameGrid() {
        InputFile names = file(
                "names.csv", "generator,name,fuel,ramp_mw_per_min,max_mw\nG1,\"it's'; system('x'); %\",coal,0.3,Inf\n");
        Grid grid = read(resource("mixed_costs.m"), names).grid();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThat(MatpowerWriter.write(grid, out)).isEmpty();
        assertThat(read(file("mixed_costs.m", out.toString(StandardCharsets.UTF_8)))
                        .grid())
                .isEqualTo(grid);
    }

    @Test
    void exportSaysWhatTheFormatCannotHold() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<String> losses = MatpowerWriter.write(
                Importer.read(sample("island-day").files(), ImportOptions.DEFAULT)
                        .grid(),
                out);
        assertThat(losses).anyMatch(loss -> loss.startsWith("emission curves were left out for COAL1"));
        List<Bus> buses = read(new InputFile("day.m", out.toByteArray())).grid().buses();
        assertThat(buses).extracting(Bus::area).containsOnly("1", "2");
        assertThat(buses).filteredOn(Bus::reference).extracting(Bus::name).containsExactly("Harbour");
    }
}
