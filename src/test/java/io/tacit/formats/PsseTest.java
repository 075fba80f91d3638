package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.readAllEquipment;
import static io.tacit.formats.Fixtures.refusal;
import static io.tacit.formats.Fixtures.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PsseTest {
    /** A line from 1 to 2, a transformer from 2 to 3, and one of three windings between 1, 3 and 14. */
    static final String VERSION_33 = """
            0, 100.0, 33, 0, 0, 50.0 / PSS(R)E-33
            Four buses, with a / in the title

            1,'O'NEIL/A, B', 400.0,3, 1,1,1, 1.0, 0.0
            2,'EAST', 400.0,1, 2,1,1, 1.1, 0.0
            3,'TOWN', 100.0,2, 2
            14,'WORKS', 20.0
            0 / END OF BUS DATA, BEGIN LOAD DATA
            2,'1 ',1,,, 50.0, 5.0, 10.0, 0.0, 100.0, 0.0
            2,'2 ',0,1,1, 999.0
            3 '1' 1 1 1 30.0
            0 / END OF LOAD DATA, BEGIN FIXED SHUNT DATA
            3,'1',1, 2.0, 19.0
            0 / END OF FIXED SHUNT DATA, BEGIN GENERATOR DATA
            1,'A ', 0,0,0,0,1,0,100,0,1,0,0,1, 1,100, 300.0, 10.0
            3,' 2', 0,0,0,0,1,0,100,0,1,0,0,1, 0,100, 50.0, 0.0
            0 / END OF GENERATOR DATA, BEGIN BRANCH DATA
            1,-2,'1 ', 1.0E-2, 0.1, 0.0, 200.0, 220.0, 250.0, 0.01,0,0,0, 1
            0 / END OF BRANCH DATA, BEGIN TRANSFORMER DATA
            1,3,14,'T ',1,1,1,0,0,2,'',1
            0.004,0.2,100, 0.002,0.1,100, 0.004,0.16,100
            1.0,0,0, 90,0,0
            1.05,0,0, 60,0,0
            1.0,0,30, 30,0,0
            2,3,0,'1 ',1,1,1,0,0,2,'',1
            0, 0.08, 200
            1.02, 420, -5, 150, 0, 0
            1.0, 0
            0 / END OF TRANSFORMER DATA, BEGIN AREA DATA
            0 / END OF AREA DATA, BEGIN TWO-TERMINAL DC DATA
            'NORTH',2,5.0, 200.0, 500.0
            1,1,20,15
            3,1,20,15
            0 / END OF TWO-TERMINAL DC DATA, BEGIN VSC DC LINE DATA
            'LIGHT',1,0.7
            2,2,1, 20.0
            3,1,1, 150.0
            0 / END OF VSC DC LINE DATA
            0 / impedance correction
            0 / multi-terminal
            0 / multi-section
            0 / zones
            0 / transfers
            0 / owners
            'SVC',2,0,1
            0 / FACTS
            Q
            """;

    private static final String VERSION_30 = """
            0 100.0 / PSS/E-30.3


            1 'A' 400 3 0 0 7 1 1.0
            2 'B' 400 1 2.0 19 7 1 1.1
            0
            2 '1' 1 1 1 50 5 10
            0
            1 '1' 0 0 0 0 1 0 100 0 1 0 0 1 1 100 300 10
            0
            1 2 '1' 0.01 0.1 0 200 220 250
            0
            0
            """;

    static final String VERSION_35 = """
            @!IC,SBASE,REV
            0, 100.0, 35, 0, 1, 60.0


            GENERAL, THRSHZ=0.0001
            RATING, 1, "RATE1", "RATING SET 1"
            0 / END OF SYSTEM-WIDE DATA, BEGIN BUS DATA
            @! I,'NAME'
            1,'A',400,3,7
            2,'B',400,1,7
            0
            2,'1',1,1,1, 70,0,0,0,0,0, 1,1,0, 9,0,1
            0
            2,'1',1, 2.0
            0
            1,'1',0,0,0,0,1,0, 0, 100,0,1,0,0,1, 1,100, 300,10
            0
            1,2,'1',0.01,0.1,0,'MAIN', 200,220,250,0,0,0,0,0,0,0,0,0, 0,0,0,0, 1
            0
            1,2,'@1',0.0001, 80,0,0,0,0,0,0,0,0,0,0,0, 0
            0
            0
            Q
            """;

    /** As other programs write it: without the sections that the version added. */
    private static final String VERSION_34 = VERSION_35
            .replace("100.0, 35", "100.0, 34")
            .replaceFirst("(?s)GENERAL.*BUS DATA\n", "")
            .replace("1,0, 0, 100", "1,0, 100")
            .replaceFirst("1,2,'@1'.*\n0\n", "1,2,0,'1',1,1,1,0,0,2,'',0\n0,0.1\n1,0,0,80\n\n");

    private static InputFile raw(String from, String to) {
        assertThat(VERSION_33).contains(from);
        return file("case.raw", VERSION_33.replace(from, to));
    }

    @Test
    void makesTheNetworkThatMatpowerMakes() {
        Grid grid = read(file("case.txt", VERSION_33)).grid();
        assertThat(grid.buses())
                .extracting(Bus::id, Bus::name, Bus::area, Bus::shuntMw, Bus::reference)
                .containsExactly(
                        tuple("1", "O'NEIL/A, B", "1", 1.0, true),
                        tuple("2", "EAST", "2", 0.0, false),
                        tuple("3", "TOWN", "2", 2.0, false),
                        tuple("14", "WORKS", "1", 0.0, false),
                        tuple("101", "star 1-3-14-T", "1", 0.0, false));
        assertThat(grid.buses().get(1).loadMw()).isCloseTo(50 + 11 + 121, within(1e-9));
        assertThat(grid.generators())
                .extracting(Generator::id, Generator::inService, Generator::minMw, Generator::maxMw)
                .containsExactly(tuple("1-A", true, 10.0, 300.0), tuple("3-2", false, 0.0, 50.0));
        assertThat(grid.branches())
                .extracting(
                        Branch::id,
                        Branch::name,
                        Branch::tapRatio,
                        Branch::shiftDegrees,
                        Branch::ratingMw,
                        Branch::emergencyRatingMw)
                .containsExactly(
                        tuple("L1", "1-2-1", 1.0, 0.0, 200.0, 250.0),
                        tuple("L2", "2-3-1", 1.02, -5.0, 150.0, 150.0),
                        tuple("L3", "1-101-T", 1.0, 0.0, 90.0, 90.0),
                        tuple("L4", "3-101-T", 1.05, 0.0, 60.0, 60.0),
                        tuple("L5", "14-101-T", 1.0, 30.0, 30.0, 30.0));
        assertThat(grid.branches().stream().mapToDouble(Branch::reactancePu).toArray())
                .containsExactly(new double[] {0.1, 0.08, 0.13, 0.07, 0.03}, within(1e-12));
        assertThat(grid.branches().stream().mapToDouble(Branch::resistancePu).toArray())
                .containsExactly(new double[] {0.01, 0, 0.003, 0.001, 0.001}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 34, 35})
    void readsEachVersionsLayout(int version) {
        Grid grid = read(file(
                        "case.raw",
                        Map.of(30, VERSION_30, 34, VERSION_34, 35, VERSION_35).get(version)))
                .grid();
        assertThat(grid.buses().get(1)).isEqualTo(new Bus("2", "B", "7", 61, 2, true, false, null));
        assertThat(grid.generators())
                .extracting(Generator::minMw, Generator::maxMw)
                .containsExactly(tuple(10.0, 300.0));
        assertThat(grid.branches().get(0))
                .extracting(Branch::reactancePu, Branch::ratingMw, Branch::emergencyRatingMw, Branch::inService)
                .containsExactly(0.1, 200.0, 250.0, true);
        assertThat(grid.branches().stream().skip(1))
                .hasSize(version == 30 ? 0 : 1)
                .allMatch(branch -> branch.ratingMw() == 80 && !branch.inService());
    }

    /** The winding is of 420 kV and 200 MVA at a bus of 400 kV, so its own base is 0.55125 of the system's. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2,1 | 0.01, 0.08    | 408  | 110 | 0.92727272727 | 0.01       | 0.08
            3,1 | 0.01, 0.08    | 1.0  | 1.0 | 1.05          | 0.01       | 0.08
            0,0 | 0.01, 0.08    | 0    | 1.0 | 1             | 0.01       | 0.08
            1,2 | 0.01, 0.08    | 1.0  | 1.0 | 1             | 0.0055125  | 0.0441
            1,3 | 6000000, 0.05 | 1.0  | 1.0 | 1             | 0.0165375  | 0.02205
            """)
    void convertsWindingAndImpedanceCodes(
            String codes, String impedance, String first, String second, double tap, double r, double x) {
        Branch branch = read(raw(
                        "2,3,0,'1 ',1,1,1,0,0,2,'',1\n0, 0.08, 200\n1.02, 420, -5, 150, 0, 0\n1.0, 0",
                        "2,3,0,'1'," + codes + "\n" + impedance + ",200\n" + first + ",420\n" + second))
                .grid()
                .branches()
                .get(1);
        assertThat(new double[] {branch.tapRatio(), branch.resistancePu(), branch.reactancePu()})
                .containsExactly(new double[] {tap, r, x}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0, L3 L4 L5", "2, L4", "3, L5", "4, L3"})
    void takesWindingsOutOfService(int status, String out) {
        assertThat(read(raw("'T ',1,1,1,0,0,2,'',1", "'T ',1,1,1,0,0,2,''," + status))
                        .grid()
                        .branches())
                .filteredOn(branch -> !branch.inService())
                .extracting(Branch::id)
                .containsExactly(out.split(" ", -1));
    }

    @Test
    void bringsInDcLinesOnRequest() {
        Imported plain = read(file("case.raw", VERSION_33));
        assertThat(plain.grid().dcLines()).hasSize(2).noneMatch(DcLine::inService);
        assertThat(warnings(plain)).contains("--all-equipment");
        assertThat(readAllEquipment(file("case.raw", VERSION_33)).grid().dcLines())
                .extracting(
                        DcLine::name, DcLine::fromBus, DcLine::toBus, DcLine::minMw, DcLine::maxMw, DcLine::inService)
                .containsExactly(
                        tuple("NORTH", "1", "3", 85.0, 115.0, true), tuple("LIGHT", "3", "2", 17.0, 23.0, true));
    }

    @Test
    void namesEquipmentThatItLeavesOut() {
        InputFile series = raw("'SVC',2,0,1", "'UPFC',2,3,1");
        assertThat(warnings(read(series))).contains("case.raw:45: FACTS devices in series were left out");
        assertThatThrownBy(() -> readAllEquipment(series)).hasMessageContaining("cannot model FACTS");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            100.0, 33      | 100.0, 29     | case.raw:1: Tacit reads versions 30 to 35
            100.0, 33      | 100.0, 30     | case.raw:14: version 30 has its generator data here
            0, 100.0, 33   | 1, 100.0, 33  | case.raw:1: IC is not 0
            1.0E-2, 0.1    | 1.0E-2, O.1   | case.raw:18: X (field 5) must be a number, but is 'O.1'
            1,-2,          | 1,-7,         | case.raw:18: there is no bus 7
            'EAST'         | 'EAST         | case.raw:5: a quote is never closed
            14,'WORKS'     | 3,'WORKS'     | case.raw:7: bus 3: this id is used twice
            3,' 2'         | 1,'A'         | case.raw:16: 1-A: this id is used twice
            2,3,0,         | 2,3,1,        | case.raw:25: this transformer record needs 5 lines
            """)
    void refusesByLine(String from, String to, String message) {
        assertThat(refusal(raw(from, to))).contains(message);
    }

    @Test
    void takesTheSpacesOfAWebPageAsBlanks() {
        assertThat(read(raw(" ", "\u00a0")).grid())
                .isEqualTo(read(file("case.raw", VERSION_33)).grid());
    }

    @Test
    void refusesAFileThatIsCutShort() {
        assertThat(refusal(file("case.raw", VERSION_33.substring(0, VERSION_33.indexOf("0 / END OF BRANCH")))))
                .contains("case.raw:18: the file is cut short: its branch data");
    }
}
