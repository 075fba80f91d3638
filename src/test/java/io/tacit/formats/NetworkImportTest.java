package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.matpower;
import static io.tacit.formats.Fixtures.plain;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.readAllEquipment;
import static io.tacit.formats.Fixtures.refusal;
import static io.tacit.formats.Fixtures.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.grid.Branch;
import io.tacit.grid.DcLine;
import io.tacit.grid.Grid;
import io.tacit.grid.Series;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Resistances, DC lines and loss coefficients. */
class NetworkImportTest {
    private static final String LINE = "mpc.dcline = [10 507 1 0 0 0 0 1 1 0 40 0 0 0 0 0.5 0.02];";
    private static final String TOGGLE = " mpc = toggle_dcline(mpc, 'on');";
    private static final DcLine EXPECTED = new DcLine("DC1", null, "10", "507", true, 0, 40, 0.02, 0.5, 0);
    private static final InputFile UNITS =
            file("units.csv", "generator,name,max_mw,cost_per_mwh\nA,,200,10\nB,Bay,200,12\n");

    private static InputFile losses(String lines) {
        return file("b.csv", lines.replace('/', '\n'));
    }

    @Test
    void resistancesComeFromACaseOrATable() {
        Grid grid = read(
                        plain(""),
                        file("r.csv", "branch,resistance_pu\nL2,0.01\n"),
                        file("x.csv", "branch,x\nL1,0.3\n"))
                .grid();
        assertThat(grid.branches()).extracting(Branch::resistancePu).startsWith(0.005, 0.01, 0.005);
        assertThat(GridJson.read(GridJson.write(grid))).isEqualTo(grid);
        assertThat(read(matpower(grid, new ArrayList<>())).grid()).isEqualTo(grid);
    }

    @Test
    void aColumnOfZerosIsNoResistance() {
        assertThat(read(plain("mpc.branch(:, 3) = 0;")).grid().branches())
                .allMatch(branch -> branch.resistancePu() == null);
        assertThat(read(plain("mpc.branch(1, 3) = 0;")).grid().branches().get(0).resistancePu())
                .isZero();
    }

    @Test
    void aDcLineTableAddsLinesThatAProfileCanSwitch() {
        Imported imported = read(
                plain("mpc.branch([5 6], 11) = 0; mpc.gen(4, 8) = 0;"),
                file(
                        "dc.csv",
                        "DC line,name,from,to,min_mw,max_mw,loss_share,loss_mw,cost_per_mwh\nK,Cable,10,507,-30,120,0.03,0.4,0.1\n"),
                file("day.csv", "time,on:Cable\n2026-07-14T00:00:00Z,0\n"));
        assertThat(imported.grid().dcLines())
                .containsExactly(new DcLine("K", "Cable", "10", "507", true, -30, 120, 0.03, 0.4, 0.1));
        assertThat(imported.profile().series()).containsExactly(new Series(Series.Kind.ON, "K", 0));
        assertThat(imported.warnings())
                .as("bus 507 is supplied through the line")
                .isEmpty();
        assertThat(GridJson.read(GridJson.write(imported.grid()))).isEqualTo(imported.grid());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10,99,0,5,0,0   | there is no bus 99
            10,10,0,5,0,0   | both ends are at bus 10
            10,20,6,5,0,0   | no flow lies between the limits of 6 and 5 MW
            10,20,0,,0,0    | the grid has no such DC line, and a new one needs max_mw
            10,20,0,5,3,0   | the loss share must be from 0 to below 1
            10,20,-5,5,0,-1 | a negative cost is not convex
            """)
    void refusesADcLineThatCannotBeMeant(String cells, String problem) {
        assertThat(refusal(
                        plain(""),
                        file(
                                "dc.csv",
                                "dc_line,from_bus,to_bus,min_mw,max_mw,loss_share,cost_per_mwh\nK," + cells + "\n")))
                .contains("dc.csv:2: K: " + problem);
    }

    @Test
    void aCasesDcLineRunsOnRequestOrWhenToggled() {
        Imported idle = read(plain(LINE));
        assertThat(idle.grid().dcLines())
                .containsExactly(EXPECTED.toBuilder().inService(false).build());
        assertThat(warnings(idle)).contains("DC lines are out of service unless --all-equipment", "DC1");
        assertThat(readAllEquipment(plain(LINE)).grid().dcLines()).containsExactly(EXPECTED);
        assertThat(read(plain(LINE + TOGGLE)).grid().dcLines()).containsExactly(EXPECTED);
        assertThat(read(plain(LINE + TOGGLE)).warnings()).isEmpty();
        assertThat(read(plain(LINE + TOGGLE + TOGGLE.replace("'on'", "'off'"))).grid())
                .isEqualTo(idle.grid());
        assertThat(read(plain(LINE + " mpc.dcline(3) = 0;" + TOGGLE)).grid()).isEqualTo(idle.grid());
    }

    @Test
    void warnsWhereMatpowerWouldDiffer() {
        String reversible = LINE + " mpc.dcline(10) = -40;";
        assertThat(warnings(read(plain(reversible + TOGGLE))))
                .contains("plain.m:32: DC1", "may differ from MATPOWER's");
        assertThat(warnings(read(plain(reversible)))).doesNotContain("MATPOWER's");
        String lossless = reversible + " mpc.dcline(16:17) = 0;" + TOGGLE;
        assertThat(read(plain(lossless)).warnings()).isEmpty();
        assertThat(warnings(read(plain(lossless + " mpc.dclinecost = [2 0 0 2 7 0];"))))
                .contains("costs -7 in MATPOWER, but here 7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mpc.dclinecost = [2 0 0 3 0.1 7 0];            | DC1: a DC line has one cost for each MWh sent
            mpc.dclinecost = [1 0 0 3 0 0 10 10 40 100];   | DC1: a DC line has one cost for each MWh sent
            mpc.dclinecost = [2 0 0 1 0; 2 0 0 1 0];       | mpc.dclinecost needs one row for each of mpc.dcline
            mpc.dcline = [10 20 1];                        | mpc.dcline must be a matrix with at least 17 columns
            mpc.dcline(2) = 99;                            | DC1: there is no bus 99
            """)
    void aBadDcLineRefusesItsCaseOnlyIfItWouldRun(String statement, String problem) {
        assertThat(refusal(plain(LINE + statement + TOGGLE))).contains(problem);
        Imported imported = read(plain(LINE + statement));
        assertThat(imported.grid().dcLines()).isEmpty();
        assertThat(warnings(imported)).contains(problem);
    }

    @ParameterizedTest
    @CsvSource({"0, 40, 7.3", "-40, 40, 0.1", "-40, 0, 2", "-Inf, Inf, 0"})
    void aWrittenCaseKeepsADcLineAndItsCost(String min, String max, String cost) {
        Grid grid = read(
                        plain(""),
                        file(
                                "dc.csv",
                                "dc_line,from_bus,to_bus,min_mw,max_mw,cost_per_mwh\nDC1,10,507,"
                                        + String.join(",", min, max, cost)))
                .grid();
        List<String> omissions = new ArrayList<>();
        Imported back = read(matpower(grid, omissions));
        assertThat(back.grid()).isEqualTo(grid);
        assertThat(back.warnings()).isEmpty();
        assertThat(omissions).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            loss_coefficients,A,B/A,0.0002,0.0001/B,0.0001,0.0003/B0,0.01,-0.02/B00,3,
            Loss coefficients;A;Bay/b00;;3/Bay;;0,0003/A;0,0002;0,0001/b0;0,01;-0,02
            loss_coefficients,A,B/A,0.0002,0.0002/B,0,0.0003/B0,0.01,-0.02/B00,3,
            loss_coefficients_pu,A,B/A,0.02,0.01/B,0.01,0.03/B0,0.01,-0.02/B00,0.03,
            """)
    void lossCoefficientsGiveKronsLoss(String table) {
        Grid grid = read(losses(table), UNITS).grid();
        // 2 + 2 · 0.5 + 0.75 from B, 1 − 1 from B0, and 3.
        assertThat(grid.lossCoefficients().lossMw(id -> id.equals("A") ? 100 : 50))
                .isCloseTo(6.75, within(1e-12));
        assertThat(grid.lossCoefficients().b0()).containsExactly(0.01, -0.02);
        assertThat(GridJson.read(GridJson.write(grid))).isEqualTo(grid);
        List<String> omissions = new ArrayList<>();
        matpower(grid, omissions);
        assertThat(omissions).contains("the loss coefficients were left out");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            loss_coefficients,A,C/A,1,0/C,0,1          | b.csv:1: there is no generator C
            loss_coefficients,A,B/A,1,0                | B needs a row for each column, and has none for B
            loss_coefficients,A/A,1/B1,2               | b.csv:3: a row begins with one of the generators in the header
            loss_coefficients,A,B/A,1,2/B,2,1          | B is not positive semidefinite; check the row of B
            loss_coefficients,A,B/A,1,0/B,0,1/B00,1,1  | B00 is one number
            loss_coefficients,A/A,Inf                  | every loss coefficient must be a finite number
            """)
    void refusesLossCoefficientsThatCannotBeMeant(String table, String problem) {
        assertThat(refusal(UNITS, losses(table))).contains(problem);
    }

    @Test
    void lossCoefficientsAreNotForANetwork() {
        assertThat(refusal(plain(""), losses("loss_coefficients,G1/G1,0.001"))).contains("need a grid of one bus");
    }
}
