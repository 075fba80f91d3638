package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.refusal;
import static io.tacit.formats.Fixtures.resource;
import static io.tacit.formats.Fixtures.warnings;
import static io.tacit.formats.Fixtures.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Commitment;
import io.tacit.grid.Curve;
import io.tacit.grid.DcLine;
import io.tacit.grid.EmissionBudget;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PypsaTest {
    private static final Instant MIDNIGHT = Instant.parse("2026-07-14T00:00:00Z");

    /** Each file is its name and then its lines, apart by semicolons. */
    private static final List<String> FILES = List.of(
            "network; name,pypsa_version; Coast,1.0.0",
            "snapshots; ,snapshot,objective,stores,generators; 0,2026-07-14 00:00:00,2,2,2; 1,2026-07-14 02:00:00,2,2,2",
            "buses; name,v_nom,x,y; A,200,9.5,52; B,200,,; C,100,,",
            "carriers; name,co2_emissions; gas,0.2",
            "generators; name,bus,p_nom,carrier,marginal_cost,efficiency; Gas,A,100,gas,50,0.5; Wind,B,80,,,",
            "generators-p_max_pu; ,Wind; 0,0.5; 1,0.25",
            "loads; name,bus,p_set; Town,C,; Works,C,5",
            "loads-p_set; ,Town; 0,40; 1,60",
            "lines; name,bus0,bus1,x,r,s_nom,s_max_pu; 1,A,B,40,4,100,0.7",
            "transformers; name,bus0,bus1,x,s_nom,tap_ratio; 1,B,C,0.1,200,1.05",
            "global_constraints; name,sense,constant; cap,<=,90");

    /** A file that is given takes the place of the one of its name. */
    static InputFile[] folder(String... changed) {
        Map<String, InputFile> files = new TreeMap<>();
        for (String lines : Stream.concat(FILES.stream(), Stream.of(changed)).toList()) {
            String[] parts = lines.split("; ", 2);
            files.put(parts[0], file(parts[0] + ".csv", parts[1].replace("; ", "\n") + "\n"));
        }
        return files.values().toArray(InputFile[]::new);
    }

    private static Grid grid(String... changed) {
        return read(folder(changed)).grid();
    }

    @Test
    void readsAFolder() {
        Imported imported = read(folder());
        Grid grid = imported.grid();
        assertThat(grid.name()).isEqualTo("Coast");
        assertThat(grid.buses())
                .extracting(Bus::id, Bus::loadMw, Bus::location)
                .containsExactly(
                        tuple("A", 0.0, new Bus.Location(52, 9.5)), tuple("B", 0.0, null), tuple("C", 45.0, null));
        assertThat(grid.generators())
                .extracting(Generator::id, Generator::maxMw, Generator::cost, Generator::emissions)
                .containsExactly(
                        tuple(
                                "Gas",
                                100.0,
                                new Curve.Quadratic(0, 50, 0),
                                Map.of("co2", new Curve.Quadratic(0, 0.4, 0))),
                        tuple("Wind", 40.0, Curve.ZERO, Map.of()));
        assertThat(grid.branches())
                .extracting(Branch::id, Branch::reactancePu, Branch::resistancePu, Branch::tapRatio, Branch::ratingMw)
                .containsExactly(tuple("1", 0.1, 0.01, 1.0, 70.0), tuple("transformer:1", 0.05, 0.0, 1.05, 200.0));
        assertThat(grid.emissionBudgets()).containsExactly(new EmissionBudget("co2", 90));
        assertThat(imported.profile())
                .isEqualTo(new Profile(
                        List.of(MIDNIGHT, MIDNIGHT.plusSeconds(7200)),
                        MIDNIGHT.plusSeconds(14_400),
                        List.of(
                                new Series(Series.Kind.BUS_LOAD, "C", 45, 65),
                                new Series(Series.Kind.AVAILABLE, "Wind", 40, 20))));
        assertThat(imported.warnings()).isEmpty();
        assertThat(GridJson.read(GridJson.write(grid))).isEqualTo(grid);
    }

    @Test
    void readsAZipWithResultsInItAndATableBesideIt() {
        Imported imported = read(
                zip("coast.zip", folder("generators-p; ,Gas; 0,unread")),
                file("ratings.csv", "branch,rating_mw\ntransformer:1,150\n"));
        assertThat(imported.grid().branches()).extracting(Branch::ratingMw).containsExactly(70.0, 150.0);
        assertThat(imported.profile()).isEqualTo(read(folder()).profile());
        assertThat(imported.warnings()).isEmpty();
    }

    /** The same network as the folder, written by the netCDF4 library with compression. */
    @Test
    void readsNetcdf() {
        assertThat(read(resource("coast.nc"))).isEqualTo(read(folder()));
        assertThat(read(zip("coast.zip", resource("coast.nc")))).isEqualTo(read(folder()));
        assertThat(refusal(new InputFile(
                        "cut.nc", Arrays.copyOf(resource("coast.nc").content(), 3000))))
                .contains("damaged");
    }

    @Test
    void laysSnapshotsEndToEndWhenTheyWeighMoreThanTheirSpacing() {
        Imported imported = read(folder(
                "snapshots; name,weightings; 2026-07-14 00:00:00,3; 2026-07-14 01:00:00,3",
                "generators-p_max_pu; name,Wind; 2026-07-14 01:00,0.25; 2026-07-14,0.5",
                "loads-p_set; name,Town; 2026-07-14 00:00:00,40; 2026-07-14 01:00:00,60"));
        assertThat(imported.profile().starts()).containsExactly(MIDNIGHT, MIDNIGHT.plusSeconds(10_800));
        assertThat(imported.profile().series())
                .isEqualTo(read(folder()).profile().series());
        assertThat(warnings(imported)).contains("laid end to end");
    }

    @Test
    void aSnapshotLastsOnlyItsWeighting() {
        Profile profile =
                read(folder("snapshots; ,snapshot; 0,2026-07-14; 1,2026-07-15")).profile();
        assertThat(profile.endOf(0)).isEqualTo(MIDNIGHT.plusSeconds(3600));
    }

    @Test
    void takesImpedancesFromTypes() {
        List<Branch> branches = grid(
                        "line_types; name,r_per_length,x_per_length; Own,0.1,0.8",
                        "lines; name,bus0,bus1,type,length,num_parallel,s_nom; a,A,B,Al/St 240/40 2-bundle 220.0,80,2,500; b,A,B,Own,10,,50; c,A,B,Own,10,0,0",
                        "transformers; name,bus0,bus1,type,tap_position; t,B,C,160 MVA 380/110 kV,2")
                .branches();
        assertThat(branches.stream().mapToDouble(Branch::reactancePu).toArray())
                .containsExactly(new double[] {0.0301, 0.02, 0.02, 0.076234}, within(1e-6));
        assertThat(branches).extracting(Branch::inService).containsExactly(true, true, false, true);
        assertThat(branches.get(3))
                .extracting(Branch::ratingMw, Branch::tapRatio)
                .containsExactly(160.0, 1.03);
    }

    @Test
    void resistanceSharesOutTheFlowBetweenDcBuses() {
        assertThat(grid("buses; name,v_nom,carrier; A,200,DC; B,200,DC; C,100,AC")
                        .branches()
                        .get(0)
                        .reactancePu())
                .isEqualTo(0.01);
    }

    @Test
    void readsCommitmentInHours() {
        Generator gas =
                grid("generators; name,bus,p_nom,p_min_pu,committable,start_up_cost,shut_down_cost,stand_by_cost,min_up_time,min_down_time,down_time_before,ramp_limit_up,ramp_limit_start_up; Gas,A,100,0.25,True,700,90,12,3,2,1,0.6,0.5; Wind,B,80,,,,,,,,,,")
                        .generators()
                        .get(0);
        assertThat(gas.commitment())
                .isEqualTo(new Commitment(
                        List.of(new Commitment.StartCost(0, 700)),
                        90,
                        6,
                        4,
                        50,
                        Double.POSITIVE_INFINITY,
                        -2.0,
                        false));
        assertThat(gas)
                .extracting(Generator::minMw, Generator::rampMwPerMin, Generator::rampDownMwPerMin, Generator::cost)
                .containsExactly(25.0, 0.5, Double.POSITIVE_INFINITY, new Curve.Quadratic(12, 0, 0));
    }

    @Test
    void readsSignsSetPointsPricesAndSolvedCapacities() {
        Imported imported = read(folder(
                "generators; name,bus,p_nom,sign,marginal_cost,p_nom_extendable,p_nom_opt; Bid,A,10,-1,-70,False,0; Shed,C,5000,0.001,3,False,0; Wind,B,80,,,True,200",
                "generators-p_set; ,Wind; 0,; 1,30",
                "generators-marginal_cost; ,Bid; 0,-70; 1,-20"));
        assertThat(imported.grid().generators())
                .extracting(
                        Generator::minMw,
                        Generator::maxMw,
                        unit -> unit.cost().slopeAbove(0),
                        unit -> unit.commitment().mustRun())
                .containsExactly(
                        tuple(-10.0, 0.0, 70.0, false), tuple(0.0, 5.0, 3000.0, false), tuple(0.0, 100.0, 0.0, true));
        assertThat(imported.profile().series())
                .contains(
                        new Series(Series.Kind.COST, "Bid", 70, 20),
                        new Series(Series.Kind.MINIMUM, "Wind", 0, 30),
                        new Series(Series.Kind.AVAILABLE, "Wind", 100, 30));
    }

    @Test
    void readsStorageAndLinks() {
        Imported imported = read(
                folder(
                        "storage_units; name,bus,p_nom,max_hours,efficiency_store,efficiency_dispatch,inflow,state_of_charge_initial,standing_loss; Gas,A,10,6,0,0.9,2,5,0.5",
                        "stores; name,bus,e_nom,e_min_pu,e_cyclic; Tank,C,40,0.25,True",
                        "stores-e_set; ,Tank; 0,; 1,40",
                        "links; name,bus0,bus1,p_nom,efficiency,marginal_cost,p_min_pu; Tank,A,C,30,0.75,2,; Cable,A,B,50,,,-1"));
        assertThat(imported.grid().storage())
                .containsExactly(
                        Storage.builder("storage_unit:Gas", "A")
                                .dischargeMw(10)
                                .capacityMwh(60)
                                .dischargeEfficiency(0.9)
                                .lossPerHour(0.5)
                                .initialMwh(20.0)
                                .finalMwh(0.0)
                                .build(),
                        Storage.builder("Tank", "C")
                                .chargeMw(20)
                                .dischargeMw(20)
                                .capacityMwh(40)
                                .minMwh(10)
                                .cyclic(true)
                                .build());
        assertThat(imported.grid().dcLines())
                .containsExactly(
                        new DcLine("link:Tank", null, "A", "C", true, 0, 30, 0.25, 0, 2),
                        new DcLine("Cable", null, "A", "B", true, -50, 50, 0, 0, 0));
        assertThat(imported.profile().series())
                .contains(
                        new Series(Series.Kind.INFLOW, "storage_unit:Gas", 2, 2),
                        new Series(Series.Kind.MIN_MWH, "Tank", 10, 40));
    }

    @Test
    void warnsWhenTheLoadsWereLeftBehind() {
        InputFile[] rest = Stream.of(folder())
                .filter(file -> !file.name().startsWith("loads"))
                .toArray(InputFile[]::new);
        assertThat(warnings(read(rest))).contains("the network has no load");
    }

    @Test
    void leavesTacitsOwnTablesOfTheSameNamesAlone() {
        Grid grid = read(
                        file("buses.csv", "bus,load_mw,v_nom\n1,40,110\n"),
                        file("generators.csv", "generator,bus,max_mw,cost_per_mwh\nG,1,50,9\n"))
                .grid();
        assertThat(grid.generators()).extracting(Generator::maxMw).containsExactly(50.0);
    }

    @Test
    void readsHeadingsThatWereRetypedOrMoved() {
        assertThat(grid("lines; bus0,Bus1,name,X,r,S Nom,s_max_pu; A,B,1,40,4,100,0.7"))
                .isEqualTo(grid());
    }

    @Test
    void whatIsNotActiveIsNoReasonToRefuse() {
        assertThat(grid("links; name,bus0,bus1,bus2,p_nom,efficiency,active; Pump,A,B,C,5,3,False")
                        .dcLines())
                .extracting(DcLine::inService)
                .containsExactly(false);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            generators; name,bus,p_nom_extendable; Wind,B,True => capacity expansion, and p_nom_extendable is set for Wind
            generators; name,bus,e_sum_max; Wind,B,9 => generators.csv:2: Wind: Tacit cannot model e_sum_max
            generators; name,bus,p_nom,p_min_pu; Wind,B,9,0.4 => p_min_pu is above p_max_pu
            generators; name,bus,p_nom; Wind,B,lots => generators.csv:2: Wind: 'lots' under p_nom is not a number
            generators; name,bus,p_nom; Wind,B => generators.csv:2: this row has 2 cells under 3 headings
            generators-p_max_pu; ,Wind; 0,1 => has 1 rows, but there are 2 snapshots
            generators-p_max_pu; ,Wind; 0,1; 7,1 => generators-p_max_pu.csv:3: '7' is none of the snapshots
            generators-efficiency; ,Gas; 0,0.4; 1,0.5 => efficiency that varies in time
            lines-s_max_pu; ,1; 0,0.4; 1,0.5 => s_max_pu that varies in time
            lines; name,bus0,bus1,type; 1,A,B,Wire => the type 'Wire'
            links; name,bus0,bus1,bus2; CHP,A,B,C => more than two buses (bus2)
            links; name,bus0,bus1,p_nom,efficiency; Pump,A,B,5,3 => a link with an efficiency of 3
            links; name,bus0,bus1,p_nom,efficiency,p_min_pu; DC,A,B,5,0.9,-1 => also runs backwards
            links; name,bus0,bus1,committable; DC,A,B,True => committable
            links-p_max_pu; ,DC; 0,1; 1,1 => needs links.csv
            storage_units; name,bus,p_nom,state_of_charge_set; S,A,5,2 => state_of_charge_set
            stores; name,bus,e_nom,marginal_cost; S,A,5,2 => a store's marginal_cost
            stores; name,bus,e_nom,carrier; S,A,5,gas => a store whose carrier has co2_emissions
            global_constraints; name,sense,constant; floor,>=,5 => the sense >=
            global_constraints; name,type,sense; use,operational_limit,<= => operational_limit
            snapshots; ,snapshot,objective; 0,a,5; 1,b,5 => weightings for generators
            snapshots; ,period,timestep; 0,2030,a; 1,2040,a => investment periods
            scenarios; scenario,weight; dry,0.5 => cannot model scenarios
            loads-p_set; ,Town; 0,40; 1, => loads.csv:2: Town: its series of p_set has an empty cell
            loads; name,bus; Town,Z => loads.csv:2: Town: there is no bus Z
            """)
    void refusesByName(String changed, String message) {
        assertThat(refusal(folder(changed))).contains(message);
    }
}
