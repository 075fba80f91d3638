package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.plain;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.refusal;
import static io.tacit.formats.Fixtures.warnings;
import static io.tacit.formats.Fixtures.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.tacit.formats.ImportReport.ColumnReading;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Storage;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables under the headings that people give them. In a table, \ begins a new row. */
class HeadingsTest {
    private static final InputFile BUSES = file("buses.csv", "bus,load_mw\n1,0\n2,150\n");

    private static InputFile table(String rows) {
        return file("t.csv", rows.replace('\\', '\n'));
    }

    private static Generator unit(String rows) {
        return read(table(rows)).grid().generators().get(0);
    }

    private static ImportOptions mapping(String... columns) {
        return ImportOptions.DEFAULT.withColumns(List.of(columns));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Unit,Pmin,Pmax,c2,c1,c0\\A,20,100,0.004,30,500                                       | A  | 20 | 500 | 0.004 |
            Unit,Pmin,Pmax,a,b,c\\A,20,100,0.004,30,500                                          | A  | 20 | 500 | 0.004 | c + b·P + a·P²
            Unit,Pmin,Pmax,alpha,beta,gamma\\A,20,100,500,30,0.004                               | A  | 20 | 500 | 0.004 | alpha + beta·P + gamma·P²
            Unit,Pmax,a,b,c\\A,100,0.02,30,0                                                     | A  | 0  | 0   | 0.02  | a·P²
            Gen No.,Pmax (MW),a ($/h),b ($/MWh),c ($/MW^2h)\\A,100,0.5,30,0.6                    | A  | 0  | 0.5 | 0.6   |
            name,bus,p_nom,p_min_pu,marginal_cost\\A,north,100,0.2,30                            | A  | 20 | 0   | 0     | no network
            bus,Maximum Power,Minimum Power,Marginal Cost (€/MWh)\\7,100,20,30                   | G1 | 20 | 0   | 0     | no network
            ,Capacity [GW],Min (%),Cost (ct/kWh)\\A,0.1,20,3                                     | A  | 20 | 0   | 0     |
            Technology,Capacity,Cost\\A,100,30                                                   | A  | 0  | 0   | 0     | 'Cost' was read as cost_per_mwh
            Plant,Capacity,Cost\\,kW,$/MWh\\A,100000,30                                          | A  | 0  | 0   | 0     |
            generator,max_mw,cost_per_mwh,min_up_h\\,MW,$/MWh,h\\A,100 MW,30 $/MWh,4 h         | A  | 0  | 0   | 0     |
            generator,max_mw,cost_per_mwh,Offer\\A,100,30,none yet                               | A  | 0  | 0   | 0     | passed over: Offer
            Unit,Pmax,a ($/MW2),b ($/MW),c ($)\\A,100,0.004,30,500                               | A  | 0  | 500 | 0.004 | 'c ($)' was read as cost_per_h
            Unit,Pmax,Cost ($)\\A,100,30                                                         | A  | 0  | 0   | 0     | 'Cost ($)' was read as cost_per_mwh
            generator,max_kw,Capacity\\A,100000,120\\B,1,1                                       | A  | 0  |     |       | passed over: Capacity
            Plant,MW,Heat Rate (Btu/kWh),Fuel Price ($/MMBtu),VOM ($/MWh)\\A,100,7000,4,2        | A  | 0  | 0   | 0     | 'MW' was read as max_mw
            Resource,Existing_Cap_MW,Min_Power,heat_rate,fuel_cost\\A,100,0.2,7.5,4              | A  | 20 | 0   | 0     | read as MMBtu/MWh
            name,capacity,efficiency,fuel_price\\A,100,40%,12                                    | A  | 0  | 0   | 0     | divided by the efficiency
            name,capacity,marginal_cost,heat_rate,fuel_price\\A,100,30,7,1                       | A  | 0  | 0   | 0     | passed over: heat_rate, fuel_price
            """)
    void readsAUnitOf100MwAt30(String rows, String id, double minMw, Double perHour, Double perMw2h, String warning) {
        Imported imported = read(table(rows));
        Generator unit = imported.grid().generators().get(0);
        assertThat(unit)
                .extracting(Generator::id, Generator::minMw, Generator::maxMw)
                .containsExactly(id, minMw, 100.0);
        assertThat(unit.cost()).isEqualTo(perHour == null ? null : new Curve.Quadratic(perHour, 30, perMw2h));
        if (warning == null) {
            assertThat(imported.warnings()).isEmpty();
        } else {
            assertThat(warnings(imported)).contains(warning);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Ramp (MW/h), 30",
        "ramp_rate_mw_per_hour, 30",
        "Ramp Rate [kW/min], 500",
        "ramp (%/min), 0.5",
        "Ramp MW/10min, 5",
        "Ramp Up, 30",
        "ramp_up_mw, 30",
        "ramp_limit_up, 0.3"
    })
    void convertsRamps(String heading, double figure) {
        assertThat(unit("generator,max_mw," + heading + "\\A,100," + figure).rampMwPerMin())
                .isCloseTo(0.5, within(1e-12));
    }

    @Test
    void readsStatusTimesAndEmissionsInOtherUnits() {
        Generator unit =
                unit("Unit,Capacity,Status,Min Up Time (min),Start-up Cost ($),CO2 (kg/MWh)\\A,100,Offline,90,700,400");
        assertThat(unit.inService()).isFalse();
        assertThat(unit.commitment().minUpHours()).isEqualTo(1.5);
        assertThat(unit.commitment().startCosts().get(0).cost()).isEqualTo(700);
        assertThat(unit.emissions()).containsEntry("co2", new Curve.Quadratic(0, 0.4, 0));
    }

    @Test
    void readsLinesAndStoresUnderOtherHeadings() {
        Grid grid = read(
                        BUSES,
                        table("From,To,X (%),Limit (MVA)\\1,2,10,80"),
                        file(
                                "s.csv",
                                "Battery,Node,Power (kW),Capacity (kWh),Round-trip efficiency\nB,2,500,2000,81%\n"))
                .grid();
        assertThat(grid.branches()).containsExactly(Branch.line("L1", "1", "2", 0.1, 80));
        assertThat(grid.storage())
                .extracting(Storage::dischargeMw, Storage::capacityMwh, Storage::chargeEfficiency)
                .containsExactly(tuple(0.5, 2.0, 0.9));
    }

    @Test
    void nothingIsUnlimitedBesideAColumnThatMayBeItsLimit() {
        InputFile units = table("generator,Leistung,cost_per_mwh\\A,100,30");
        assertThat(refusal(units))
                .contains(
                        "t.csv:2",
                        "max_mw is missing",
                        "generator, Leistung, cost_per_mwh",
                        "--column \"Leistung=max_mw\"");
        assertThat(Importer.read(List.of(units), mapping("leistung=max_kw"))
                        .grid()
                        .generators()
                        .get(0)
                        .maxMw())
                .isEqualTo(0.1);
        assertThat(Importer.read(List.of(units), mapping("Leistung=ignore"))
                        .grid()
                        .generators()
                        .get(0)
                        .maxMw())
                .isInfinite();
        assertThat(read(units, file("more.csv", "generator,max_mw\nA,90\n"))
                        .grid()
                        .generators()
                        .get(0)
                        .maxMw())
                .isEqualTo(90);
        assertThat(refusal(BUSES, table("from,to,x,Imax (A)\\1,2,0.1,600")))
                .contains("rating_mw is missing", "Imax (A)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            unit,pmax,a,b,c\\A,100,2,30,3                        | do not show which of a, b, c
            unit,pmax,a,b\\A,100,0.1,30                          | do not show which of a, b
            unit,pmax,c1,c2,c3\\A,100,0.1,30,500                 | the last of c1, c2 and c3
            unit,pmax,a,b,c,fuel cost\\A,100,0.01,7,500,1.1      | may or may not include 'fuel cost'
            unit,pmax,ramp\\A,100,2                              | per minute or per hour
            unit,pmax,heat rate,fuel price\\A,100,7,             | needs a fuel price
            unit,Pmax (pu),c1\\A,1.5,30                          | Pmax (pu)
            unit,max_mw\\,kW\\A,100                              | is not that of the heading
            Kraftwerk,Leistung,Kosten\\A,100,30                  | its headings are Kraftwerk, Leistung, Kosten
            """)
    void asksWhereItCannotTell(String rows, String reason) {
        assertThat(refusal(table(rows))).contains(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dc_line,from_bus,to_bus,max_mw\\D,1,2,50",
                "storage,name,bus,capacity_mwh,cost_per_mwh\\S,Lake,1,50,2",
                "model,startup,shutdown,n,c2,c1,c0\\2,7,0,3,0.1,20,5"
            })
    void theOrderOfColumnsDoesNotMatter(String rows) {
        String reversed = Stream.of(rows.split("\\\\"))
                .map(row -> Stream.of(row.split(","))
                        .reduce((left, right) -> right + "," + left)
                        .orElseThrow())
                .collect(Collectors.joining("\n"));
        InputFile unit = file("unit.csv", "generator,bus,max_mw\nG,1,200\n");
        assertThat(read(BUSES, unit, table(reversed)).grid())
                .isEqualTo(read(BUSES, unit, table(rows)).grid())
                .isNotEqualTo(read(BUSES, unit).grid());
    }

    @Test
    void aTableWithNoIdsFollowsTheGridsOrder() {
        assertThat(read(plain(""), table("c2,c1,c0\\0,1,0\\0,2,0\\0,3,0\\0,4,0"))
                        .grid()
                        .generators())
                .extracting(unit -> unit.cost().at(1))
                .containsExactly(1.0, 2.0, 3.0, 4.0);
        assertThat(refusal(plain(""), table("c2,c1,c0\\0,1,0"))).contains("1 rows for the grid's 4");
    }

    @Test
    void reportsHowEachColumnWasUnderstoodEvenInARefusal() {
        List<InputFile> files = List.of(table("Kraftwerk,Leistung (kW),Kosten,Notiz\\A,5000,30,alt"));
        ImportReport refused = Importer.check(null, files, ImportOptions.DEFAULT);
        assertThat(refused.imported()).isNull();
        assertThat(refused.tables().get(0).columns())
                .extracting(ColumnReading::heading)
                .contains("Leistung (kW)");
        ImportReport mapped = Importer.check(
                null, files, mapping("Kraftwerk=generator", "t.csv:Leistung (kW)=max_mw", "Kosten=cost_per_mwh"));
        assertThat(mapped.orThrow().grid().generators().get(0).maxMw()).isEqualTo(5);
        assertThat(mapped.tables().get(0).kind()).isEqualTo("generator table");
        assertThat(mapped.tables().get(0).columns())
                .containsExactly(
                        new ColumnReading("Kraftwerk", "generator", null, List.of("A")),
                        new ColumnReading("Leistung (kW)", "max_mw", "divided by 1000", List.of("5000")),
                        new ColumnReading("Kosten", "cost_per_mwh", null, List.of("30")),
                        new ColumnReading("Notiz", null, null, List.of("alt")));
    }

    @ParameterizedTest
    @CsvSource({
        "Sise=max_mw, no table has the heading 'Sise'",
        "Year=vintage, a generator table has no such column",
        "Year, is not HEADING=NAME"
    })
    void refusesAMappingThatFitsNothing(String mapping, String reason) {
        assertThatThrownBy(() -> Importer.read(List.of(table("generator,max_mw,Year\\A,1,1990")), mapping(mapping)))
                .hasMessageContaining(reason);
    }

    @Test
    void readsMatpowersMatricesWithOrWithoutHeadings() {
        String bus =
                "1,3,0,0,0,0,1,1,0,230,1,1.1,0.9\n2,1,150,9,2,0,1,1,0,230,1,1.1,0.9\n3,4,7,0,0,0,1,1,0,230,1,1.1,0.9\n";
        String gen = "1,0,0,9,-9,1,100,1,300,10\n2,0,0,9,-9,1,100,0,200,0\n";
        String branch = "1,2,0.01,0.1,0,100,0,120,0,0,1,-360,360\n1,2,0.01,0.2,0,0,0,0,1.05,2,0,-30,30\n";
        String gencost = "2,70,0,3,0.01,10,5,0\n1,0,0,2,0,0,200,6000\n";
        Grid expected = read(file(
                        "case.m",
                        "mpc.version='2';mpc.baseMVA=100;mpc.bus=[" + bus + "];mpc.gen=[" + gen + "];mpc.branch=["
                                + branch + "];mpc.gencost=[" + gencost + "];"))
                .grid();
        assertThat(expected.buses()).extracting(Bus::inService).containsExactly(true, true, false);
        assertThat(read(zip(
                                "case.zip",
                                file("bus.csv", bus),
                                file("gen.csv", gen),
                                file("branch.csv", branch),
                                file("gencost.csv", gencost)))
                        .grid())
                .isEqualTo(expected);
        Imported headed = read(zip(
                "case.zip",
                file("a.csv", "BUS_I,BUS_TYPE,PD,QD,GS,BS,BUS_AREA,VM,VA,BASE_KV,ZONE,VMAX,VMIN\n" + bus),
                file("b.csv", "GEN_BUS,PG,QG,QMAX,QMIN,VG,MBASE,GEN_STATUS,PMAX,PMIN\n" + gen),
                file(
                        "c.csv",
                        "F_BUS,T_BUS,BR_R,BR_X,BR_B,RATE_A,RATE_B,RATE_C,TAP,SHIFT,BR_STATUS,ANGMIN,ANGMAX\n" + branch),
                file("d.csv", "MODEL,STARTUP,SHUTDOWN,NCOST,COST\n" + gencost)));
        assertThat(headed.grid()).isEqualTo(expected);
        assertThat(headed.warnings()).isEmpty();
    }
}
