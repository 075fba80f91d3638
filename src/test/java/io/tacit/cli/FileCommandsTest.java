package io.tacit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.tacit.formats.Json;
import io.tacit.highs.Highs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileCommandsTest {
    private static final String TEXTBOOK = "sample-grids/textbook/generators.csv";

    @TempDir
    Path folder;

    private record Outcome(int status, String out, String err) {
        JsonNode json() {
            return Json.parse(out.getBytes(StandardCharsets.UTF_8));
        }
    }

    private static Outcome tacit(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }

    @Test
    void solvesATableAndADemand() {
        Outcome outcome = tacit("solve", TEXTBOOK, "--demand", 850);
        assertThat(outcome.status()).isZero();
        assertThat(outcome.out()).contains("16,047.50 per hour", "24.50").containsPattern("Coal .* 425\\.00");
        assertThat(outcome.err()).isEmpty();
    }

    @Test
    void showsStorageCurtailmentAndWhoCertified() {
        assertThat(tacit("solve", "sample-grids/microgrid").out())
                .contains(
                        "6.00 MWh stored",
                        "store sets a price (BATTERY)",
                        "Total cost 1,947.73",
                        "Curtailed wind and sun: 6.18 MWh",
                        "Certified by rounds in 24 of");
        assertThat(tacit("solve", "sample-grids/microgrid", "--details", "--solver", "coordinated")
                        .out())
                .contains("Value per MWh", "for a window of 24 intervals", "Solved together with interval 0");
    }

    @Test
    void windowsAndReservesHaveFlags() {
        JsonNode rolling = tacit(
                        "solve",
                        "sample-grids/battery-day",
                        "--horizon",
                        6,
                        "--step",
                        4,
                        "--reserve",
                        "5%:10:900",
                        "--reserve",
                        "7:30",
                        "--solver",
                        "central",
                        "--json")
                .json();
        assertThat(rolling.at("/intervals/5/window").toString()).isEqualTo("{\"first\":4,\"intervals\":6}");
        assertThat(rolling.at("/intervals/0/reserves").findValues("requiredMw"))
                .extracting(JsonNode::asDouble)
                .containsExactly(12.5, 7.0);
        assertThat(tacit("solve", "sample-grids/battery-day", "--reserve", "lots")
                        .err())
                .contains("--reserve", "650:10");
        assertThat(tacit("solve", "sample-grids/battery-day", "--horizon", 2, "--step", 3)
                        .err())
                .contains("step");
    }

    /** Coal may give 150 MWh of the 200, and gas at 30 gives the rest. */
    @Test
    void aBudgetCoversTheRun() throws IOException {
        Path units = Files.writeString(
                folder.resolve("units.csv"),
                "generator,max_mw,cost_per_mwh,co2_t_per_mwh\nCoal,200,10,1\nGas,200,30,0\n");
        JsonNode result = tacit("solve", units, "--demand", 100, "--intervals", 2, "--budget", "co2=150", "--json")
                .json();
        assertThat(result.get("totalCost").asDouble()).isCloseTo(150 * 10 + 50 * 30, within(0.05));
    }

    /** The peaker must start for its least 20 MW, which earn the base unit's price of 10 and cost it 40. */
    @Test
    void showsAndExportsStartsAndPayments() throws IOException {
        Assumptions.assumeTrue(Highs.unavailable().isEmpty(), "HiGHS is not available here");
        Path units = Files.writeString(
                folder.resolve("units.csv"),
                "generator,min_mw,max_mw,cost_per_mwh,start_cost,initial_h\nBase,0,100,10,,\nPeaker,20,50,40,300,-5\n");
        Path day = Files.writeString(
                folder.resolve("day.csv"), "time,load\n2026-07-14T00:00Z,80\n2026-07-14T01:00Z,110\n");
        Path tables = folder.resolve("out");

        Outcome outcome = tacit(
                "solve", units, day, "--commitment", "--commitment-gap", 0.0001, "--progress", "--export", tables);

        assertThat(outcome.out())
                .contains("start Peaker", "Total cost 2,800.00", "Make-whole payments: 900.00")
                .containsPattern("Peaker +200.00 +1,100.00 +900.00");
        assertThat(outcome.err()).contains("Commitment from interval 0: cost 2,800");
        assertThat(Files.readString(tables.resolve("starts.csv"))).contains("Peaker,,start,300");
        assertThat(Files.readString(tables.resolve("payments.csv"))).contains("make_whole", "Peaker");
    }

    /** 100 MW over a resistance of 0.01 per unit lose about 1 MW. */
    @Test
    void showsLosses() throws IOException {
        Files.writeString(folder.resolve("buses.csv"), "bus,load_mw\n1,0\n2,100\n");
        Files.writeString(
                folder.resolve("branches.csv"), "branch,from_bus,to_bus,reactance_pu,resistance_pu\nL,1,2,0.1,0.01\n");
        Files.writeString(folder.resolve("units.csv"), "generator,bus,max_mw,cost_per_mwh\nG,1,200,10\n");
        assertThat(tacit("solve", folder, "--losses").out())
                .contains("Losses, MW: 1.01")
                .containsPattern("Congestion +Loss");
    }

    @Test
    void showsAndExportsDcLinesAndBestEfforts() throws IOException {
        Path line = Files.writeString(
                folder.resolve("dc.csv"), "dc_line,from_bus,to_bus,min_mw,max_mw,loss_share\nCable,1,4,0,50,0.02\n");
        Path tables = folder.resolve("out");
        Outcome night = tacit("solve", "sample-grids/battery-day", line, "--intervals", 1, "--export", tables);
        assertThat(night.out()).containsPattern("Cable +1 +4 .*\\d");
        assertThat(Files.readAllLines(tables.resolve("dc-lines.csv")))
                .hasSize(2)
                .last()
                .asString()
                .contains("Cable");

        Path effort = folder.resolve("effort.csv");
        Path unit = Files.writeString(folder.resolve("unit.csv"), "generator,max_mw,cost_per_mwh\nCoal,200,10\n");
        Outcome shortage = tacit("solve", unit, "--demand", 230, "--export", effort, "--tables", "best-effort");
        assertThat(shortage.out()).contains("30.00 MW short").containsPattern("Coal .*200\\.00");
        assertThat(Files.readString(effort)).contains("generator,Coal");
    }

    @Test
    void explainsAPrice() {
        Outcome outcome = tacit(
                "solve",
                "sample-grids/sea-link",
                "--request",
                "sample-grids/sea-link/request.json",
                "--explain",
                "Capital");
        assertThat(outcome.out())
                .contains("The price at bus 4 is", "Energy, at bus 1", "Losses", "Branch L2", "Marginal unit");
        assertThat(tacit("solve", "sample-grids/sea-link", "--explain", "4", "--json")
                        .json()
                        .at("/priceExplanations/0/shares/0/id")
                        .asText())
                .isEqualTo("L2");
        Outcome unknown = tacit("solve", "sample-grids/sea-link", "--explain", "Nowhere");
        assertThat(unknown.status()).isEqualTo(2);
        assertThat(unknown.err()).contains("no bus \"Nowhere\"");
        assertThat(unknown.out()).isEmpty();
    }

    @Test
    void printsOneJsonResultAndKeepsTheRestOnStandardError() throws IOException {
        Path profile = Files.writeString(
                folder.resolve("day.csv"), "time,load\n2026-07-14 00:00,850\n2026-07-14 00:15,5000\n");
        Outcome outcome = tacit("solve", profile, TEXTBOOK, "--json", "--progress");
        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.json().get("intervals").findValuesAsText("status")).containsExactly("optimal", "infeasible");
        assertThat(outcome.json().get("totalCost").doubleValue()).isCloseTo(16047.5 / 4, within(0.01));
        assertThat(outcome.json().at("/warnings/0").textValue()).contains("read as UTC");
        assertThat(outcome.err()).contains("warning: day.csv:2", "] 1 of 2 intervals");
    }

    @Test
    void anExportNeitherReplacesAnInputNorBecomesOne() throws IOException {
        String units = "generator,max_mw,cost_per_mwh\nA,100,10\n";
        Path table = Files.writeString(folder.resolve("units.csv"), units);
        for (Path input : List.of(table, folder)) {
            assertThat(tacit("solve", input, "--demand", 50, "--export", table).err())
                    .contains("would be overwritten");
        }
        assertThat(table).hasContent(units);
        for (String export : List.of("day.xlsx", "tables", "schedule.csv", "again.csv")) {
            Outcome outcome = tacit("solve", folder, "--demand", 50, "--export", folder.resolve(export));
            assertThat(outcome.status()).as(outcome.err()).isZero();
        }
        assertThat(tacit("solve", folder, "--demand", 50).err().lines())
                .isNotEmpty()
                .allMatch(line -> line.contains("a run that Tacit exported"));
    }

    @Test
    void anExportToJsonPointsToTheFlagForIt() {
        Outcome outcome = tacit("solve", TEXTBOOK, "--demand", 850, "--export", folder.resolve("out.json"));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("use --json");
    }

    @Test
    void aPollutantWithoutItsMainColumnGetsAWarning() throws IOException {
        Path table = Files.writeString(
                folder.resolve("units.csv"), "generator,max_mw,cost_per_mwh,co2_t_per_h,cp2_t_per_mwh\nA,100,10,1,1\n");
        assertThat(tacit("solve", table, "--demand", 50).err()).contains("no column co2_t_per_mwh", "cp2");
    }

    @Test
    void flagsOverrideTheRequest() throws IOException {
        Path request = Files.writeString(
                folder.resolve("request.json"), "{\"gridId\": \"x\", \"solver\": \"periodic\", \"loadScale\": 2}");
        JsonNode interval = tacit(
                        "solve", TEXTBOOK, "--request", request, "--solver", "central", "--demand", 600, "--json")
                .json()
                .at("/intervals/0");
        assertThat(interval.get("solvedBy").textValue()).isEqualTo("central");
        assertThat(interval.get("demandMw").doubleValue()).isEqualTo(600);
    }

    @Test
    void showsReservesAndSecurity() {
        assertThat(tacit("solve", "sample-grids/secure-ring", "--request", "sample-grids/secure-ring/request.json")
                        .out())
                .contains("Reserve up", "N-1: secure", "split an island (1): L11")
                .containsPattern("L1 +L9 +240\\.00 +240\\.00");
    }

    @Test
    void listsALineForEachOfManyIntervals() {
        Outcome outcome = tacit(
                "solve",
                "sample-grids/island-day",
                "--from",
                "2026-07-14T19:00:00Z",
                "--intervals",
                2,
                "--cap",
                "co2=290");
        assertThat(outcome.out())
                .contains("2026-07-14T19:15:00Z  optimal", "co2 at ", "2 of 2 intervals are optimal", "co2: 145.00 t.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --json                        | give --demand
            missing.csv                   | missing.csv: there is no such file
            --request missing.json        | missing.json: there is no such file
            --solver fast                 | solver: expected one of
            --demand NaN                  | demandMw: expected a number
            --time-zone Mars              | timeZone: 'Mars' is not a zone
            --demand 500 --cap nox=1      | nox
            --demand 500 --export pom.xml | cannot be written
            """)
    void refusesWithStatus2AndNoOutput(String arguments, String reason) {
        Outcome outcome = tacit((Object[]) ("solve " + TEXTBOOK + " " + arguments).split(" "));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains(reason);
    }

    @Test
    void exportsARun() throws IOException {
        assertThat(tacit("solve", TEXTBOOK, "--demand", 850, "--export", folder, "--tables", "schedule,epochs")
                        .status())
                .isZero();
        assertThat(tacit("solve", TEXTBOOK, "--demand", 850, "--export", folder.resolve("run.xlsx"))
                        .status())
                .isZero();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("schedule.csv", "epochs.csv", "run.xlsx");
        assertThat(Files.readAllLines(folder.resolve("schedule.csv")))
                .hasSize(5)
                .contains("0,,60,Hydro,,1,hydro,150,0,0,0,0,");
    }

    @Test
    void checksWithoutSolving() throws IOException {
        assertThat(tacit("check", "sample-grids/island-day").out())
                .contains("buses 9, generators 7, branches 11", "intervals 96");
        Outcome refused =
                tacit("check", "--json", Files.writeString(folder.resolve("bad.csv"), "generator,max_mw\nA,x\nB,y\n"));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.json().get("errors").findValuesAsText("line")).containsExactly("2", "3");
    }

    @Test
    void aConvertedGridDispatchesAtTheSameCost() {
        double cost = tacit("solve", "sample-grids/secure-ring", "--security", "n-1", "--json")
                .json()
                .get("totalCost")
                .doubleValue();
        for (String name : List.of("ring.json", "ring.m")) {
            assertThat(tacit("convert", "sample-grids/secure-ring", "--to", folder.resolve(name))
                            .status())
                    .isZero();
            assertThat(tacit("solve", folder.resolve(name), "--security", "n-1", "--json")
                            .json()
                            .get("totalCost")
                            .doubleValue())
                    .isCloseTo(cost, withinPercentage(1e-4));
        }
    }

    @Test
    void checkAndConvertShowAndKeepStorageAndDcLines() throws IOException {
        Path grid = Files.writeString(folder.resolve("two.m"), """
                mpc.baseMVA = 100;
                mpc.bus = [1 3 0 0 0 0 1; 2 1 5 0 0 0 1];
                mpc.gen = [1 0 0 0 0 1 100 1 50 0];
                mpc.gencost = [2 300 0 2 10 0];
                mpc.branch = [1 2 0.01 0.1 0 0 0 0 0 0 1];
                mpc.dcline = [1 2 1 0 0 0 0 1 1 0 40 0 0 0 0 0 0];
                """);
        Path stores = Files.writeString(folder.resolve("s.csv"), "storage,bus,power_mw,capacity_mwh\nB,2,1,4\n");
        Path day = Files.writeString(folder.resolve("day.csv"), "time,inflow:B\n2026-07-14T00:00:00Z,1\n");
        assertThat(tacit("check", grid).out()).contains("DC lines: 1, in service 0");
        Path json = folder.resolve("two.json");
        assertThat(tacit("convert", grid, stores, day, "--all-equipment", "--to", json)
                        .err())
                .contains("holds no profile");
        assertThat(tacit("check", json).out())
                .contains(
                        "Storage: 1, in service 1",
                        "DC lines: 1, in service 1",
                        "Commitment data: generators 1",
                        "Resistances: branches 1");
    }
}
