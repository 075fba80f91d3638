package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.matpower;
import static io.tacit.formats.Fixtures.plain;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.readAllEquipment;
import static io.tacit.formats.Fixtures.refusal;
import static io.tacit.formats.Fixtures.text;
import static io.tacit.formats.Fixtures.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StorageImportTest {
    private static final InputFile UNITS = file("units.csv", "generator,max_mw,cost_per_mwh\nGas,200,30\n");
    private static final InputFile BATTERY = file("battery.csv", """
            storage,name,charge_mw,discharge_mw,capacity_mwh,min_mwh,initial_mwh,final_mwh,charge_efficiency,discharge_efficiency,loss_per_h,cost_per_mwh
            B1,Harbour,60,70,240,20,100,120,0.95,0.92,0.002,1.5
            """);
    private static final String CASE_STORAGE = "mpc.storage = [35 0 0 20 100 50 70 0.8 0.9 60 -50 70 0.1 0 0 0 1];";

    @Test
    void unitsAndStoresAloneStandOnOneBus() {
        Imported imported = read(BATTERY, UNITS);
        assertThat(imported.grid().storage())
                .containsExactly(new Storage(
                        "B1", "Harbour", "1", true, 60, 70, 240, 20, 100.0, 120.0, false, 0.95, 0.92, 0.002, 1.5,
                        null));
        assertThat(imported.warnings()).isEmpty();
        assertThat(GridJson.read(GridJson.write(imported.grid()))).isEqualTo(imported.grid());
    }

    @Test
    void aStoreStartsAndEndsHalfFullUnlessTold() {
        List<Storage> stores = read(
                        UNITS,
                        file("s.csv", "Battery;Power (MW);Energy (MWh);Min MWh;initial_mwh\nA;2,5;10;2;\nB;1;10;;1\n"))
                .grid()
                .storage();
        assertThat(stores).extracting(Storage::chargeMw).containsExactly(2.5, 1.0);
        assertThat(stores).extracting(Storage::dischargeMw).containsExactly(2.5, 1.0);
        assertThat(stores).extracting(Storage::startMwh).containsExactly(6.0, 1.0);
        assertThat(stores).extracting(Storage::endMwh).containsExactly(6.0, 1.0);
    }

    @Test
    void aLaterTableChangesAStoreAndKeepsTheRest() {
        Grid grid = read(BATTERY, UNITS).grid();
        Grid changed = Importer.readOnto(
                        grid, List.of(file("c.csv", "storage,cyclic\nHarbour,yes\n")), ImportOptions.DEFAULT)
                .grid();
        assertThat(changed.storage())
                .containsExactly(grid.storage().get(0).toBuilder()
                        .cyclic(true)
                        .initialMwh(null)
                        .finalMwh(null)
                        .build());
    }

    @Test
    void aRemoteStoreKeepsItsCostToItself() {
        Imported imported = read(BATTERY, UNITS, file("o.csv", "storage,owner\nB1,Acme\n"));
        assertThat(imported.grid().storage().get(0).costPerMwh()).isZero();
        assertThat(warnings(imported)).contains("B1: the store is remote");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            charge_efficiency    | 95    | the charge efficiency must be above 0 and at most 1
            discharge_efficiency | 0     | the discharge efficiency must be above 0
            initial_mwh          | 241   | the initial energy of 241 MWh is above the capacity of 240 MWh
            final_mwh            | 300   | the final energy of 300 MWh is above the capacity
            min_mwh              | 300   | the minimum energy of 300 MWh is above the capacity
            initial_mwh          | -1    | the initial energy must be 0 or more
            charge_mw            | -60   | the charge limit must be finite, and 0 or more
            capacity_mwh         | Inf   | the capacity must be finite
            loss_per_h           | 2     | the loss per hour must be a share
            cyclic,final_mwh     | 1,10  | a cyclic store starts at any level
            """)
    void refusesWhatCannotBeMeant(String columns, String cells, String problem) {
        assertThat(refusal(UNITS, BATTERY, file("s.csv", "storage," + columns + "\nB1," + cells + "\n")))
                .contains("s.csv:2: B1: " + problem);
    }

    @Test
    void refusesAStoreThatIsIncompleteOrMisnamed() {
        assertThat(refusal(plain(""), BATTERY)).contains("battery.csv:2: B1", "give its bus and capacity_mwh");
        assertThat(refusal(UNITS, file("s.csv", "storage,min_mw,max_mw,cost_per_mwh\nB,-5,5,1\n")))
                .contains("min_mw");
        assertThat(refusal(UNITS, file("s.csv", "storage,charge_mw,capcity_mwh\nB,5,900\n")))
                .contains("did you mean capacity_mwh?");
        assertThat(refusal(UNITS, file("s.csv", "storage,capacity_mwh\nGas,5\n")))
                .contains("Gas: this id is used twice, first in units.csv");
    }

    @Test
    void aProfileGivesPricesInflowsAndLevels() {
        InputFile market = file("units.csv", "generator,min_mw,max_mw\nMarket,-5,5\n");
        Imported imported = read(market, BATTERY, file("day.csv", """
                time,cost:Market (EUR/MWh),inflow:Harbour,min_mwh:B1 (MWh),on:B1,reserve
                2026-07-14T00:00:00Z,-4,12,,1,7
                2026-07-14T01:00:00Z,80,-3,200,0,8
                """));
        Profile profile = imported.profile();
        assertThat(profile.series())
                .containsExactly(
                        new Series(Series.Kind.ON, "B1", 1, 0),
                        new Series(Series.Kind.COST, "Market", -4, 80),
                        new Series(Series.Kind.INFLOW, "B1", 12, -3),
                        new Series(Series.Kind.MIN_MWH, "B1", Double.NaN, 200),
                        new Series(Series.Kind.RESERVE, "", 7, 8));
        assertThat(imported.warnings()).isEmpty();
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        ProfileWriter.write(profile, csv);
        assertThat(read(market, BATTERY, new InputFile("day.csv", csv.toByteArray()))
                        .profile())
                .isEqualTo(profile);
    }

    @Test
    void refusesAProfileThatAStoreCannotFollow() {
        assertThat(refusal(UNITS, BATTERY, file("day.csv", "time,min_mwh:B1,inflow:Gas\n2026-07-14T00:00:00Z,241,1\n")))
                .contains("day.csv:2: '241' under min_mwh:B1 is above the store's capacity", "there is no store Gas");
    }

    @Test
    void aStoredProfileKeepsARowThatEndsEarly() {
        Instant start = Instant.parse("2026-07-14T00:00:00Z");
        Profile profile = new Profile(
                List.of(start, start.plusSeconds(9000)),
                start.plusSeconds(9900),
                List.of(new Series(Series.Kind.INFLOW, "B1", 1, 2)),
                Map.of(0, start.plusSeconds(900)));
        assertThat(ProfileCodec.read(ProfileCodec.write(profile))).isEqualTo(profile);
        assertThat(profile.endOf(0)).isEqualTo(start.plusSeconds(900));
    }

    @Test
    void rampsMayDifferByDirection() {
        Grid grid = read(file(
                        "u.csv",
                        "generator,max_mw,ramp_mw_per_min,ramp_up_mw_per_min,ramp_down_mw_per_min\nA,9,2,,5\nB,9,,3,\nC,9,4,,\n"))
                .grid();
        assertThat(grid.generators()).extracting(Generator::rampMwPerMin).containsExactly(2.0, 3.0, 4.0);
        assertThat(grid.generators())
                .extracting(Generator::rampDownMwPerMin)
                .containsExactly(5.0, Double.POSITIVE_INFINITY, 4.0);
        assertThat(GridJson.read(GridJson.write(grid))).isEqualTo(grid);
        assertThat(refusal(file("u.csv", "generator,max_mw,ramp_down_mw_per_min\nA,9,-5\n")))
                .contains("A: the downward ramp limit must be 0 or more");
    }

    @Test
    void aGridIsOfVersion2OnlyIfItNeedsToBe() {
        assertThat(text(new InputFile("", GridJson.write(read(UNITS).grid()))))
                .contains("\"version\": 1")
                .doesNotContain("storage", "commitment", "rampDown");
        assertThat(text(new InputFile("", GridJson.write(read(UNITS, BATTERY).grid()))))
                .contains("\"version\": 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {CASE_STORAGE, "mpc.storage = [35 20 100 50 70 0.8 0.9 60 -50 70 0.1 0 0 1];"})
    void aCasesStorageRunsOnlyOnRequest(String statement) {
        Storage expected = new Storage("S1", null, "35", true, 50, 60, 100, 0, 20.0, null, false, 0.8, 0.9, 0, 0, null);
        Imported idle = read(plain(statement));
        assertThat(idle.grid().storage())
                .containsExactly(expected.toBuilder().inService(false).build());
        assertThat(warnings(idle)).contains("storage is out of service unless --all-equipment", "S1");
        Imported running = readAllEquipment(plain(statement));
        assertThat(running.grid().storage()).containsExactly(expected);
        assertThat(running.warnings()).isEmpty();
    }

    @Test
    void aBadStoreRefusesItsCaseOnlyIfItWouldRun() {
        InputFile bad = plain(CASE_STORAGE + " mpc.storage(1, 8) = 80;");
        assertThat(read(bad).grid().storage()).isEmpty();
        assertThat(warnings(read(bad))).contains("S1: the charge efficiency", "left out");
        assertThatThrownBy(() -> readAllEquipment(bad)).hasMessageContaining("plain.m:32: S1: the charge efficiency");
    }

    @Test
    void aCaseKeepsWhatItCanOfAStoreAndNamesTheRest() {
        List<String> omissions = new ArrayList<>();
        InputFile written = matpower(read(UNITS, BATTERY).grid(), omissions);
        assertThat(readAllEquipment(written).grid().storage())
                .containsExactly(new Storage(
                        "S1", "Harbour", "1", true, 60, 70, 240, 0, 100.0, null, false, 0.95, 0.92, 0, 0, null));
        assertThat(String.join("\n", omissions))
                .contains("final energy", "loss per hour", "the cost and owner", "--all-equipment");
    }
}
