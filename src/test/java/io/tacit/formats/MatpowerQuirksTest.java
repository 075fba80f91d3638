package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.matpower;
import static io.tacit.formats.Fixtures.plain;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.refusal;
import static io.tacit.formats.Fixtures.resource;
import static io.tacit.formats.Fixtures.text;
import static io.tacit.formats.Fixtures.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Sources;

/** Cases that MATPOWER takes although they are unusual, and exports that it must be able to solve. */
class MatpowerQuirksTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "mpc.icoal = [];\nfor k = 1:length(mpc.gen)\n if strcmp(mpc.genfuel{k}, 'coal'), mpc.icoal(end+1) = k; else, disp(k); end\nend",
                "mpc.extra.A = sparse([1 2], [1 2], [1 1]);\nmpc.extra.b = mpc.extra.A * 2;",
                "[n, mpc.width] = size(mpc.bus);\nwhile n > 0\n n = n - 1;\nend",
                "if exist('OCTAVE_VERSION')\n mpc.note = 1;\nelse\n mpc.note = 2;\nend",
                "mpc.kinds = ['PV'; 'PQ'];\nfprintf('done\\n');"
            })
    void passesOverCodeThatOnlyChangesUnusedFields(String code) {
        assertThat(read(plain(code + "\nmpc.bus(1, 3) = 77;")).grid())
                .isEqualTo(read(plain("mpc.bus(1, 3) = 77;")).grid());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            for k = 1:2, mpc.bus(k, 3) = 0; end => 'for' is not supported
            for (k = 1:2) mpc.bus(k, 3) = 0; end => 'for' is not supported
            for k = 1:2, if (k) mpc.bus(k, 3) = 0; end, end => 'for' is not supported
            for k = 1:2, mpc.(names{k}) = 0; end => 'for' is not supported
            for k = 1:2, winter; end => 'for' is not supported
            for k = 1:2, return; end => 'for' is not supported
            for k = 1:2, x = k; => 'for' is not supported
            s = 1; for k = 1:2, s = s * 2; end, mpc.gen(:, 9) = s; => 'for' is not supported
            [n, mpc] = winter(1); => 'winter' is neither
            [n, mpc.gen] = winter(1); => expected a name
            mpc.note = winter(1}; => 'winter' is neither
            if cold(), mpc.baseMVA = 10; end => 'cold' is neither
            mpc.note = evalc('mpc.bus = 1'); => 'evalc' is neither
            mpc = winter(mpc); mpc.note = 1; => 'winter' is neither
            """)
    void refusesCodeThatMayChangeTheDispatch(String code, String reason) {
        assertThat(refusal(plain(code))).contains("plain.m:32: " + reason);
    }

    @Test
    void aTextMatrixNamesRows() {
        assertThat(read(plain("mpc.genfuel = ['coal'; 'ng  '; 'oil '; 'wi' 'nd'];"))
                        .grid()
                        .generators())
                .extracting(Generator::fuel)
                .containsExactly("coal", "ng", "oil", "wind");
    }

    @Test
    void aCaseWithNoVersionAndANarrowGenIsOfVersionOne() {
        Imported imported = read(file("old.m", """
                mpc.baseMVA = 100;
                mpc.bus = [1 3 0 0 0 0 1; 2 1 50 0 0 0 1];
                mpc.gen = [1 0 0 0 0 1 100 1 80 0];
                mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1 50.2 -3.1 -50 3];
                """));
        assertThat(imported.grid().branches())
                .containsExactly(Branch.line("L1", "1", "2", 0.1, Double.POSITIVE_INFINITY));
    }

    private static InputFile withComplexBranch(int imaginaryColumn) throws IOException {
        Mat5File file =
                Mat5.newReader(Sources.wrap(resource("plain.mat").content())).readMat();
        Matrix real = file.getStruct("mpc").getMatrix("branch");
        Matrix complex = Mat5.newComplex(real.getNumRows(), real.getNumCols());
        IntStream.range(0, real.getNumElements()).forEach(k -> complex.setDouble(k, real.getDouble(k)));
        complex.setImaginaryDouble(0, imaginaryColumn, 0.5);
        file.getStruct("mpc").set("branch", complex);
        ByteBuffer bytes = ByteBuffer.allocate((int) file.getUncompressedSerializedSize());
        file.writeTo(Sinks.wrap(bytes));
        return new InputFile("plain.mat", Arrays.copyOf(bytes.array(), bytes.position()));
    }

    @Test
    void aComplexMatrixIsReadWhereItsFiguresAreReal() throws IOException {
        assertThat(read(withComplexBranch(4)).grid())
                .isEqualTo(read(resource("plain.mat")).grid());
        assertThat(refusal(withComplexBranch(3))).contains("L1: the reactance must be a finite number");
    }

    @Test
    void warnsOfSeveralReferencesAndExportsOne() {
        Imported imported = read(plain("mpc.bus(:, 2) = 3;"));
        assertThat(warnings(imported)).contains("several reference buses");
        List<String> notes = new ArrayList<>();
        Imported again = read(matpower(imported.grid(), notes));
        assertThat(again.grid().buses()).filteredOn(Bus::reference).hasSize(1);
        assertThat(notes).anyMatch(note -> note.contains("one reference bus"));
    }

    @Test
    void anExportHasNoBusZeroNoZeroReactanceAndAReferenceInEachIsland() {
        Grid grid = new Grid(
                "islands",
                100,
                List.of(Bus.of("0", 5), Bus.of("1", 0), Bus.of("2", 5), Bus.of("3", 0)),
                Stream.of("1", "2")
                        .map(bus -> Generator.builder("G" + bus, bus)
                                .maxMw(9)
                                .cost(Curve.ZERO)
                                .build())
                        .toList(),
                List.of(Branch.line("L1", "0", "1", 0, 50)));
        Grid again = read(matpower(grid, new ArrayList<>())).grid();
        assertThat(again.buses())
                .extracting(Bus::id, Bus::name, Bus::reference, Bus::inService)
                .containsExactly(
                        tuple("1", "0", false, true),
                        tuple("2", "1", true, true),
                        tuple("3", "2", true, true),
                        tuple("4", "3", false, false));
        assertThat(again.branches().get(0).reactancePu()).isEqualTo(Branch.TIE_REACTANCE_PU);
        InputFile unjoined = matpower(grid.withBranches(List.of()), new ArrayList<>());
        assertThat(text(unjoined)).contains("mpc.branch = zeros(0, 13);");
        assertThat(read(unjoined).grid().branches()).isEmpty();
    }
}
