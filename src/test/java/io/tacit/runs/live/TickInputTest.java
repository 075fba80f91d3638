package io.tacit.runs.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.grid.Bus;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.grid.Series.Kind;
import io.tacit.runs.Measurements;
import io.tacit.runs.Measurements.Condition;
import io.tacit.runs.Measurements.Output;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TickInputTest {
    private static final Instant NOON = Instant.parse("2026-07-14T12:00:00Z");

    private static final Grid GRID =
            new Grid("two loads", 100, List.of(Bus.of("a", 10), Bus.of("b", 20), Bus.of("c", 0)), List.of(), List.of());

    /** Two hours from noon; the second has no figure for the wind. */
    private static final Profile FORECAST = new Profile(
            List.of(NOON, minute(60)),
            minute(120),
            List.of(new Series(Kind.AREA_LOAD, "1", 100, 200), new Series(Kind.AVAILABLE, "Wind", 30, Double.NaN)));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # tick | load measured at | columns                                          | flag
            0      |                  | [available:Wind[30.0], load:area:1[100.0]]       |
            59     |                  | [available:Wind[30.0], load:area:1[100.0]]       |
            60     |                  | [load:area:1[200.0]]                             |
            120    |                  | [load:area:1[200.0]]                             | ran out
            -5     |                  | []                                               | does not begin
            30     | 20               | [available:Wind[30.0], load[150.0]]              |
            30     | 19               | [available:Wind[30.0], load:area:1[100.0]]       | load at
            180    | 130              | [load[150.0]]                                    | load at
            """)
    void takesTheBestSourceAndFlagsWhatIsOld(int tick, Integer measuredAt, String columns, String flag) {
        List<Condition> measured =
                measuredAt == null ? List.of() : List.of(new Condition(Kind.LOAD, "", 150, minute(measuredAt)));

        TickInput input =
                new TickInput(GRID, minute(tick), minute(tick - 10), FORECAST, new Measurements(measured, List.of()));

        assertThat(input.until(minute(tick + 5)).series().toString()).isEqualTo(columns);
        if (flag == null) {
            assertThat(input.staleInput(DispatchRequest.DEFAULT)).isEmpty();
        } else {
            assertThat(input.staleInput(DispatchRequest.DEFAULT)).anyMatch(sentence -> sentence.contains(flag));
        }
    }

    @Test
    void aForecastTotalScalesTheLoadsThatAreNotMeasuredUntilAllAre() {
        Condition first = new Condition(Kind.BUS_LOAD, "a", 11, minute(60));
        Condition second = new Condition(Kind.BUS_LOAD, "b", 22, minute(60));
        Condition total = new Condition(Kind.LOAD, "", 33.1, minute(60));

        assertThat(headings(first)).containsExactly("load:area:1", "load:bus:a");
        assertThat(headings(first, second)).containsExactly("load:bus:a", "load:bus:b");
        assertThat(headings(first, second, total)).containsExactly("load:bus:a", "load:bus:b");
    }

    @Test
    void usesOnlyOutputsMeasuredSinceTheLastSetpoints() {
        Measurements measured =
                new Measurements(List.of(), List.of(new Output("G1", 10, minute(4)), new Output("G2", 20, minute(6))));

        assertThat(new TickInput(GRID, minute(10), NOON, null, measured).outputsMwSince(minute(5)))
                .containsExactly(entry("G2", 20.0));
    }

    @Test
    void aLateMeasurementDoesNotReplaceANewerOne() {
        Measurements newer = new Measurements(List.of(), List.of(new Output("G1", 10, minute(6))));

        assertThat(newer.with(new Measurements(List.of(), List.of(new Output("G1", 99, minute(4))))))
                .isEqualTo(newer);
    }

    private static Stream<String> headings(Condition... measured) {
        return new TickInput(GRID, minute(60), NOON, FORECAST, new Measurements(List.of(measured), List.of()))
                .until(minute(65)).series().stream().map(Series::heading);
    }

    private static Instant minute(int minutes) {
        return NOON.plusSeconds(60L * minutes);
    }
}
