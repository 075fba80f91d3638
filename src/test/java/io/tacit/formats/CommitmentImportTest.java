package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.matpower;
import static io.tacit.formats.Fixtures.plain;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.refusal;
import static io.tacit.formats.Fixtures.text;
import static io.tacit.formats.Fixtures.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacit.grid.Commitment;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Series;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommitmentImportTest {
    private static final InputFile UNITS = file("units.csv", """
            generator,min_mw,max_mw,cost_per_mwh,start_cost,start_costs,stop_cost,min_up_h,min_down_h,start_mw,stop_mw,initial_h,must_run
            Coal,100,400,16,,4:1200 12:1800,50,8,4.5,150,120,-3,no
            Gas,20,100,30,300,,,,,,,Inf,yes
            Wind,0,80,0,0,,,,,,,,
            """);

    static final InputFile INSTANCE = file("town_2031-03-04.json", """
            {"time_periods": 2, "demand": [300, 340.5], "reserves": [9, 10],
             "thermal_generators": {
              "Coal": {"name": "Coal", "must_run": 1, "power_output_minimum": 100, "power_output_maximum": 400,
               "ramp_up_limit": 60, "ramp_down_limit": 120, "ramp_startup_limit": 200, "ramp_shutdown_limit": 110,
               "time_up_minimum": 8, "time_down_minimum": 4, "power_output_t0": 250, "unit_on_t0": 1,
               "time_up_t0": 6, "time_down_t0": 0, "startup": [{"lag": 4, "cost": 1200}, {"lag": 12, "cost": 1800}],
               "piecewise_production": [{"mw": 100, "cost": 2000}, {"mw": 400, "cost": 8000}]},
              "Block": {"must_run": 0, "power_output_minimum": 20, "power_output_maximum": 20,
               "ramp_up_limit": 30, "ramp_down_limit": 30, "ramp_startup_limit": 20, "ramp_shutdown_limit": 20,
               "time_up_minimum": 1, "time_down_minimum": 3, "power_output_t0": 0, "unit_on_t0": 0,
               "time_up_t0": 0, "time_down_t0": 2, "startup": [{"lag": 3, "cost": 40}],
               "piecewise_production": [{"mw": 20, "cost": 900}]}},
             "renewable_generators": {"Sun": {"power_output_minimum": [0, 5], "power_output_maximum": [30, 45]}}}
            """);

    private static InputFile instance(String from, String to) {
        assertThat(text(INSTANCE)).contains(from);
        return file("uc.json", text(INSTANCE).replace(from, to));
    }

    @Test
    void aGeneratorTableSaysHowUnitsStartAndStop() {
        Grid grid = read(UNITS).grid();
        assertThat(grid.generators())
                .extracting(Generator::commitment)
                .containsExactly(
                        new Commitment(
                                List.of(new Commitment.StartCost(4, 1200), new Commitment.StartCost(12, 1800)),
                                50,
                                8,
                                4.5,
                                150,
                                120,
                                -3.0,
                                false),
                        Commitment.NONE.toBuilder().startCost(300).mustRun(true).build(),
                        Commitment.NONE);
        assertThat(GridJson.read(GridJson.write(grid))).isEqualTo(grid);
    }

    @ParameterizedTest
    @CsvSource({"1, 1200", "4, 1200", "11.75, 1200", "12, 1800", "500, 1800"})
    void aStartCostsMoreAfterLongerOff(double hoursOff, double cost) {
        assertThat(read(UNITS).grid().generators().get(0).commitment().startCostAfter(hoursOff))
                .isEqualTo(cost);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start_mw               | 99           | the start limit (start_mw) of 99 MW is below the minimum of 100 MW
            stop_mw                | 0            | the stop limit (stop_mw) of 0 MW is below the minimum of 100 MW
            min_mw                 | 160          | the start limit (start_mw) of 150 MW is below the minimum of 160 MW
            start_cost             | -5           | a start cost must be finite, and 0 or more
            start_costs            | 12:18 4:12   | start costs must be in order of rising hours off
            start_costs            | 4:18 12:12   | start costs must be in order of rising hours off, and must not fall
            start_costs            | 1200         | under start_costs is not pairs of hours off and cost
            start_cost,start_costs | 5,4:12       | give either start_cost or start_costs
            min_up_h               | -1           | the minimum time on must be finite, and 0 or more
            initial_h              | 0            | the initial hours must be finite, and positive for on or negative for off
            initial_h,initial_mw   | -2,150       | under initial_mw is an output, but a negative initial_h
            """)
    void refusesWhatCannotBeMeant(String columns, String cells, String problem) {
        assertThat(refusal(UNITS, file("c.csv", "generator," + columns + "\nCoal," + cells + "\n")))
                .contains("c.csv:2: Coal: ", problem);
    }

    @Test
    void aCaseGivesAndKeepsStartAndStopCosts() {
        Imported imported = read(plain("mpc.gencost(1, 2:3) = [1500 200];"));
        assertThat(imported.grid().generators().get(0).commitment())
                .isEqualTo(Commitment.NONE.toBuilder()
                        .startCost(1500)
                        .stopCost(200)
                        .build());
        assertThat(imported.warnings()).isEmpty();
        List<String> omissions = new ArrayList<>();
        assertThat(read(matpower(imported.grid(), omissions)).grid()).isEqualTo(imported.grid());
        assertThat(omissions).isEmpty();
    }

    @Test
    void aCaseWithANegativeStartCostStillImports() {
        Imported imported = read(plain("mpc.gencost(1, 2) = -1;"));
        assertThat(imported.grid().generators().get(0).commitment()).isEqualTo(Commitment.NONE);
        assertThat(warnings(imported)).contains("G1: a start cost must be", "left out");
    }

    @Test
    void aWrittenCaseNamesTheCommitmentDataThatItLacks() {
        List<String> omissions = new ArrayList<>();
        Grid grid = read(matpower(read(UNITS).grid(), omissions)).grid();
        assertThat(grid.generators().get(0).commitment().startCostAfter(0)).isEqualTo(1800);
        assertThat(String.join("\n", omissions))
                .contains("longest time off was kept for Coal", "must-run were left out for Coal, Gas");
    }

    @Test
    void pglibUcRampsAlsoHoldAcrossAStart() {
        List<Generator> units = read(INSTANCE).grid().generators();
        Generator coal = units.get(0);
        assertThat(units).extracting(Generator::id).containsExactly("Coal", "Block", "Sun");
        assertThat(coal.commitment())
                .isEqualTo(new Commitment(
                        List.of(new Commitment.StartCost(4, 1200), new Commitment.StartCost(12, 1800)),
                        0,
                        8,
                        4,
                        160,
                        110,
                        6.0,
                        true));
        assertThat(List.of(
                        coal.rampMwPerMin(),
                        coal.rampDownMwPerMin(),
                        coal.initialMw(),
                        coal.cost().at(250)))
                .containsExactly(1.0, 2.0, 250.0, 5000.0);
        assertThat(units.get(1).commitment().initialHours()).isEqualTo(-2);
        assertThat(units.get(1).initialMw()).isNull();
        assertThat(units.get(1).cost().at(20)).isEqualTo(900);
        assertThat(units.get(2).maxMw()).isEqualTo(45);
        assertThat(units.get(2).maxReserveMw()).isZero();
    }

    @Test
    void pglibUcGivesAnHourlyProfileFromTheDateInItsName() {
        Imported imported = read(INSTANCE);
        assertThat(imported.warnings()).isEmpty();
        assertThat(imported.profile().starts().get(0)).hasToString("2031-03-04T00:00:00Z");
        assertThat(imported.profile().end()).hasToString("2031-03-04T02:00:00Z");
        assertThat(imported.profile().series())
                .containsExactly(
                        new Series(Series.Kind.LOAD, "", 300, 340.5),
                        new Series(Series.Kind.AVAILABLE, "Sun", 30, 45),
                        new Series(Series.Kind.MINIMUM, "Sun", 0, 5),
                        new Series(Series.Kind.RESERVE, "", 9, 10));
    }

    @Test
    void pglibUcSaysWhereItsModelIsNotFollowed() {
        Imported imported = read(instance("\"ramp_shutdown_limit\": 110", "\"ramp_shutdown_limit\": 300"));
        assertThat(imported.grid().generators().get(0).commitment().stopMw()).isEqualTo(220);
        assertThat(warnings(imported)).contains("stricter than PGLib-UC for Coal");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [30, 45]                  | [30]                     | renewable_generators.Sun.power_output_maximum: expected 2 numbers
            [0, 5]                    | [0, 50]                  | Sun.power_output_minimum[1]: this is above the maximum
            "time_periods": 2         | "time_periods": 3        | demand: expected 3 numbers
            "time_periods": 2         | "time_periods": 0        | time_periods: there must be at least one hour
            "time_up_t0": 6           | "fuel_limit": 6          | thermal_generators.Coal.fuel_limit: unknown field
            "ramp_startup_limit": 200 | "ramp_startup_limit": 90 | Coal: the start limit (start_mw) of 90 MW is below the minimum
            """)
    void refusesAFaultyInstanceByField(String from, String to, String problem) {
        assertThat(refusal(instance(from, to))).contains(problem);
    }
}
