package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.refusal;
import static io.tacit.formats.Fixtures.warnings;
import static io.tacit.formats.Fixtures.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.grid.Commitment;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A made-up system of two buses, in the layout of RTS-GMLC. */
class RtsTest {
    static final InputFile[] DATASET = {
        file(
                "data/SourceData/bus.csv",
                "Bus ID,Bus Name,Bus Type,MW Load,Area,lat,lng\n1,Ash,Ref,30,1,33,-113\n2,Oak,PQ,90,1,34,-114\n"),
        file(
                "data/SourceData/branch.csv",
                "UID,From Bus,To Bus,R,X,Cont Rating,STE Rating,Tr Ratio\nA1,1,2,0.02,0.1,175,200,1.03\n"),
        file("data/SourceData/dc_branch.csv", "UID,From Bus,To Bus,MW Load\nDC1,1,2,100\n"),
        file(
                "data/SourceData/storage.csv",
                "GEN UID,Max Volume GWh,Initial Volume GWh,position\n2_STORE,9,9,tail\n2_STORE,0.25,0.125,head\n"),
        file("data/SourceData/gen.csv", """
                GEN UID,Bus ID,Unit Type,Fuel,PMax MW,PMin MW,Ramp Rate MW/Min,Fuel Price $/MMBTU,Output_pct_0,Output_pct_1,Output_pct_2,HR_avg_0,HR_incr_1,HR_incr_2,VOM,Emissions CO2 Lbs/MMBTU,Emissions SO2 Lbs/MMBTU,Pump Load MW,Storage Roundtrip Efficiency,Min Down Time Hr,Min Up Time Hr,Start Time Hot Hr,Start Time Warm Hr,Start Time Cold Hr,Start Heat Hot MBTU,Start Heat Warm MBTU,Start Heat Cold MBTU,Non Fuel Start Cost $,Non Fuel Shutdown Cost $
                1_CT,1,CT,NG,100,40,3,2,0.4,1,NA,10000,8000,NA,1,100,Unit-specific,0,0,4.5,8,1,3,12,50,80,120,10,7
                2_HYDRO,2,HYDRO,Hydro,50,0,50,0,1,0,NA,3412,0,NA,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0
                2_CSP,2,CSP,Solar,50,0,50,0,0,0,NA,0,0,NA,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0
                2_STORE,2,STORAGE,Storage,50,0,50,0,0,0,NA,0,0,NA,0,0,0,40,81,0,0,0,0,0,0,0,0,0,0
                """),
        file("data/SourceData/timeseries_pointers.csv", """
                Simulation,Category,Object,Parameter,Scaling Factor,Data File
                DAY_AHEAD,Generator,2_HYDRO,PMax MW,52,../series/HYDRO/DAY_AHEAD_hydro.csv
                DAY_AHEAD,Generator,2_HYDRO,PMin MW,52,../series/HYDRO/DAY_AHEAD_hydro.csv
                DAY_AHEAD,Generator,2_CSP,Natural_Inflow,1,../series/CSP/DAY_AHEAD_inflow.csv
                DAY_AHEAD,Area,1,MW Load,120,../series/Load/DAY_AHEAD_load.csv
                REAL_TIME,Area,1,MW Load,120,../series/Load/REAL_TIME_load.csv
                """),
        file("data/series/Hydro/DAY_AHEAD_hydro.csv", "Year,Month,Day,Period,2_HYDRO\n2020,1,1,24,4.2\n2020,1,2,1,5\n"),
        file("data/FormattedData/MATPOWER/case.m", "mpc.bus = [ not read"),
        file("data/series/Load/DAY_AHEAD_load.csv", "Year,Month,Day,Period,1\n2020,1,1,24,100\n2020,1,2,1,110\n")
    };

    private final Imported imported = read(zip("rts.zip", DATASET));

    @Test
    void costsAndEmissionsFollowTheHeatRates() {
        // 400 MMBTU/h at 40 MW, and 8 more for each MW up to 880 at 100 MW.
        Generator turbine = imported.grid().generators().get(0);
        assertThat(turbine.cost().at(40)).isCloseTo(840, within(1e-9));
        assertThat(turbine.cost().at(100)).isCloseTo(1860, within(1e-9));
        assertThat(turbine.emissions()).containsOnlyKeys("co2");
        assertThat(turbine.emissions().get("co2").at(100)).isCloseTo(39.916, within(1e-3));
        assertThat(turbine.rampMwPerMin()).isEqualTo(3);
        assertThat(imported.grid().branches().get(0).ratingMw()).isEqualTo(175);
        assertThat(imported.grid().branches().get(0).resistancePu()).isEqualTo(0.02);
    }

    @Test
    void theSeriesAreInMwAndUtc() {
        assertThat(imported.profile().starts())
                .map(Instant::toString)
                .containsExactly("2020-01-01T23:00:00Z", "2020-01-02T00:00:00Z");
        assertThat(imported.profile().series())
                .containsExactly(
                        new Series(Series.Kind.AVAILABLE, "2_HYDRO", 4.2, 5),
                        new Series(Series.Kind.MINIMUM, "2_HYDRO", 4.2, 5),
                        new Series(Series.Kind.AREA_LOAD, "1", 100, 110));
    }

    @Test
    void saysWhatWasLeftOut() {
        assertThat(imported.grid().generators()).extracting(Generator::id).containsExactly("1_CT", "2_HYDRO");
        assertThat(warnings(imported)).contains("2_CSP", "DC line", "so2", "case.m");
    }

    @Test
    void refusesAMissingSeries() {
        assertThat(refusal(Arrays.copyOf(DATASET, DATASET.length - 1)))
                .contains("timeseries_pointers.csv:5", "DAY_AHEAD_load.csv");
    }

    @Test
    void takesATableBesideTheDataset() {
        Grid grid = read(zip("rts.zip", DATASET), file("out.csv", "generator,in_service\n1_CT,0\n"))
                .grid();
        assertThat(grid.generators().get(0).inService()).isFalse();
    }

    @Test
    void theBatteryAndTheDcLineRunOnlyOnRequest() {
        assertThat(imported.grid().storage()).extracting(Storage::inService).containsExactly(false);
        assertThat(imported.grid().dcLines()).extracting(DcLine::inService).containsExactly(false);
        Grid grid = Fixtures.readAllEquipment(zip("rts.zip", DATASET)).grid();
        assertThat(grid.storage())
                .containsExactly(new Storage(
                        "2_STORE", null, "2", true, 40, 50, 250, 0, 125.0, null, false, 0.9, 0.9, 0, 0, null));
        assertThat(grid.dcLines()).containsExactly(new DcLine("DC1", null, "1", "2", true, -100, 100, 0, 0, 0));
    }

    @Test
    void startsCostTheirHeatAndAHotOneIsOverBeforeTheUnitMayRestart() {
        Commitment commitment = imported.grid().generators().get(0).commitment();
        assertThat(commitment.startCosts())
                .containsExactly(new Commitment.StartCost(3, 170), new Commitment.StartCost(12, 250));
        assertThat(List.of(commitment.stopCost(), commitment.minUpHours(), commitment.minDownHours()))
                .containsExactly(7.0, 8.0, 4.5);
        assertThat(imported.grid().generators().get(1).commitment()).isEqualTo(Commitment.NONE);
    }
}
