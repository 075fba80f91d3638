package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.plain;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.resource;
import static io.tacit.formats.Fixtures.zip;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.Unpacker;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is done to a file, only a sound grid or a diagnostic comes out. {@code -Dfuzz.trials} runs it for longer. */
class FuzzTest {
    private static final int TRIALS = Integer.getInteger("fuzz.trials", 200);
    private static final List<String> PIECES = List.of(
            "",
            "0",
            "-1",
            "1e308",
            "1e999",
            "NaN",
            "Inf",
            "99999999999",
            "0.5",
            "[",
            "]",
            "(",
            ")",
            "{",
            "}",
            "[]",
            ";",
            ",",
            ":",
            ".",
            "'",
            "\"",
            "\n",
            "\t",
            " ",
            "%",
            "...",
            "end",
            "if",
            "=",
            "null",
            "\0",
            "\1",
            "ÿ",
            "mpc",
            "x(end)",
            "24:00",
            "/",
            "-");

    static Stream<InputFile> seeds() {
        return Stream.of(
                resource("typed_by_hand.m"),
                resource("loads_in_kw.m"),
                resource("mixed_costs.m"),
                file(
                        "short.m",
                        "define_constants; m = [1 2; 3 4]; m(end+1, :) = 1:2; m(m(:, 1) > 2, :) = []; c = {'a'}'; c{2} = sum(m(:)) ^ 2; if ~isempty(m), bus = [size(m) find(m(1, :))]; end"),
                resource("plain.mat"),
                resource("compressed.mat"),
                new InputFile("grid.json", GridJson.write(JsonTest.richGrid())),
                file(
                        "units.csv",
                        "generator;bus;min_mw;max_mw;cost_points;co2_t_per_mwh;in_service\nG1;10;1,5;1.200,5;0:0 9:90;0,4;yes\nNew;20;0;5;;;1\n"),
                file("lines.csv", "branch,from_bus,to_bus,x,rating_mw,tap\nL1,10,20,0.1,50,1\nL9,10,35,0.2,0,0\n"),
                file(
                        "day.csv",
                        "time,load,on:G1\n2026-07-14T00:00:00+02:00,400,1\n14 Jul 2026 1:00 am,410.5,0\n14/07/2026 02:00,420,1\n"),
                file(
                        "stores.csv",
                        "storage,bus,power_mw,capacity_mwh,initial_mwh,charge_efficiency,cyclic\nA,10,5,20,4,0.9,0\nB,20,1,2,,,1\n"),
                file(
                        "dc.csv",
                        "dc_line,from_bus,to_bus,min_mw,max_mw,loss_share,cost_per_mwh\nK,10,507,-30,30,0.03,1\n"),
                file(
                        "starts.csv",
                        "generator,start_costs,stop_cost,min_up_h,start_mw,initial_h,must_run\nG1,4:1200 12:1800,5,8,30,-3,0\n"),
                file("kron.csv", "loss_coefficients,G1,G2\nG1,0.002,0.001\nG2,,0.003\nB0,0.01,0\nB00,3,\n"),
                file(
                        "equipment.m",
                        "mpc.baseMVA=100;mpc.bus=[1 3 0 0 0 0 1;2 1 5 0 0 0 1];mpc.gen=[];mpc.branch=[];mpc.storage=[2 20 100 50 70 0.8 0.9 60 0 0 0 0 0 1];mpc.dcline=[1 2 1 0 0 0 0 1 1 -9 40 0 0 0 0 0.5 0.02];mpc.dclinecost=[1 0 0 3 -1 2 0 0 1 2];mpc=toggle_dcline(mpc,'on');"),
                file(
                        "skipped.m",
                        "mpc.baseMVA=1;mpc.bus=[1 3 0 0 0 0 1];mpc.gen=[];mpc.branch=[];for k=1:2, if k, [a,mpc.b(k)]=f(k); end, end, mpc.c=['a';'b'];"),
                file("v33.raw", PsseTest.VERSION_33),
                file("v35.raw", PsseTest.VERSION_35),
                PandapowerTest.net(),
                zip(
                        "pypsa.zip",
                        PypsaTest.folder(
                                "storage_units; name,bus,p_nom,standing_loss,state_of_charge_initial; S,A,10,0.1,4",
                                "links; name,bus0,bus1,p_nom; K,A,C,30")),
                resource("coast.nc"),
                CommitmentImportTest.INSTANCE,
                TablesTest.workbook(),
                zip("rts.zip", RtsTest.DATASET));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("seeds")
    void onlyAGridOrADiagnosticComesOut(InputFile seed) throws IOException {
        Random random = new Random(seed.name().hashCode());
        boolean needsGrid = seed.name().endsWith(".csv");
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            InputFile damaged = Unpacker.isZip(seed.content()) && trial % 4 > 0
                    ? withDamagedMember(seed, random)
                    : damage(seed, random);
            try {
                Grid grid = (needsGrid ? read(plain(""), damaged) : read(damaged)).grid();
                assertThat(GridJson.read(GridJson.write(grid))).isEqualTo(grid);
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).isNotBlank().doesNotContain("Exception");
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void onlyARequestOrADiagnosticComesOut() {
        Random random = new Random(1);
        for (int trial = 0; trial < TRIALS; trial++) {
            try {
                DispatchRequest request = RequestJson.read(damage(file("request.json", JsonTest.REQUEST), random));
                assertThat(RequestJson.read(RequestJson.write(request))).isEqualTo(request);
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).startsWith("request.json");
            }
        }
    }

    private static InputFile withDamagedMember(InputFile archive, Random random) throws IOException {
        List<InputFile> members = new ArrayList<>();
        var zip = Unpacker.open(archive.content(), new Diagnostics().in(null));
        for (var entry : Collections.list(zip.getEntries())) {
            members.add(new InputFile(entry.getName(), zip.getInputStream(entry).readAllBytes()));
        }
        int chosen = random.nextInt(members.size());
        members.set(chosen, damage(members.get(chosen), random));
        return zip(archive.name(), members.toArray(InputFile[]::new));
    }

    private static InputFile damage(InputFile file, Random random) {
        StringBuilder bytes = new StringBuilder(new String(file.content(), StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !bytes.isEmpty(); edits--) {
            int at = random.nextInt(bytes.length());
            int until = Math.min(bytes.length(), at + random.nextInt(6));
            switch (random.nextInt(10)) {
                case 0 -> bytes.setLength(at);
                case 1 ->
                    bytes.insert(
                            random.nextInt(bytes.length()), bytes.substring(at, Math.min(bytes.length(), at + 40)));
                case 2, 3, 4 -> bytes.setCharAt(at, (char) random.nextInt(256));
                default -> bytes.replace(at, until, PIECES.get(random.nextInt(PIECES.size())));
            }
        }
        return new InputFile(file.name(), bytes.toString().getBytes(StandardCharsets.ISO_8859_1));
    }
}
