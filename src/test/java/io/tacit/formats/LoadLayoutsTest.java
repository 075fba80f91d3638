package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.plain;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.refusal;
import static io.tacit.formats.Fixtures.resource;
import static io.tacit.formats.Fixtures.text;
import static io.tacit.formats.Fixtures.warnings;
import static io.tacit.formats.Fixtures.zip;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Profiles as system operators publish them and as people write them. In a table, \ begins a new row. */
class LoadLayoutsTest {
    private static final InputFile UNITS = file("units.csv", "generator,max_mw,cost_per_mwh\nWind,120,0\nGas,400,50\n");
    private static final Series LOAD = new Series(Series.Kind.LOAD, "", 100, 150, 200);
    private static final String HOLE =
            "time,load\\2026-01-14T00:00Z,1\\2026-01-14T01:00Z,1\\2026-07-14T00:00Z,2\\2026-07-14T01:00Z,2";

    private static InputFile day(String rows) {
        return file("day.csv", rows.replace('\\', '\n'));
    }

    private static Imported with(ImportOptions options, InputFile... files) {
        return Importer.read(Stream.concat(Stream.of(UNITS), Stream.of(files)).toList(), options);
    }

    private static Imported mapped(String rows, String... mappings) {
        return with(ImportOptions.DEFAULT.withColumns(List.of(mappings)), day(rows));
    }

    private static void assertThreeIntervals(Profile profile, Instant start, int minutes) {
        Duration step = Duration.ofMinutes(minutes);
        assertThat(profile)
                .isEqualTo(new Profile(
                        List.of(start, start.plus(step), start.plus(step.multipliedBy(2))),
                        start.plus(step.multipliedBy(3)),
                        List.of(LOAD)));
    }

    @ParameterizedTest
    @CsvSource({
        "entsoe, 2026-03-29T00:00:00Z, 60",
        "entsoe_mtu, 2026-10-25T00:30:00Z, 15",
        "pjm, 2026-07-04T04:00:00Z, 60",
        "ercot, 2026-11-01T06:00:00Z, 60",
        "ercot_native, 2026-11-01T06:00:00Z, 60",
        "nyiso, 2026-11-01T05:00:00Z, 60",
        "aemo, 2026-07-31T14:00:00Z, 5",
        "ieso, 2026-07-15T03:00:00Z, 60",
        "gb, 2026-10-25T23:00:00Z, 30",
        "eia930, 2026-07-04T05:00:00Z, 60",
        "opsd, 2026-01-01T00:00:00Z, 60"
    })
    void readsEachPublishersLayout(String publisher, Instant start, int minutes) {
        Imported imported = read(UNITS, resource("published/" + publisher + ".csv"));
        assertThreeIntervals(imported.profile(), start, minutes);
        assertThat(warnings(imported)).doesNotContain("read as UTC");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            date,time,load\\2026-07-14,08:00-09:00,100\\2026-07-14,09:00-10:00,150\\2026-07-14,10:00-11:00,200 | 2026-07-14T08:00:00Z | 60 |
            time,load\\2026-07-14 23:30-23:45,100\\2026-07-14 23:45-00:00,150\\2026-07-15 00:00-00:15,200 | 2026-07-14T23:30:00Z | 15 |
            time,load\\2026-07-14 08:00-09:00,100\\2026-07-14 09:00-09:00,150\\2026-07-14 10:00-09:00,200 | 2026-07-14T17:00:00Z | 60 |
            Date,Hours,Load\\2026-07-14,00 - 01,100\\2026-07-14,01 - 02,150\\2026-07-14,02 - 03,200 | 2026-07-14T00:00:00Z | 60 |
            time,load\\08:00-08:59,100\\09:00-09:59,150\\10:00-10:59,200 | 2001-01-01T08:00:00Z | 60 | no whole date
            Date,Hour Ending,Load\\07/14/2026,1,100\\07/14/2026,2,150\\07/14/2026,3,200 | 2026-07-14T00:00:00Z | 60 |
            Date,HE,MW\\2026-07-14,HE23,100\\2026-07-14,HE24,150\\2026-07-15,HE01,200 | 2026-07-14T22:00:00Z | 60 | 'MW' was read as load
            date,hour,load\\2026-07-14,0,100\\2026-07-14,1,150\\2026-07-14,2,200 | 2026-07-14T00:00:00Z | 60 |
            date,hour,load\\2026-07-14 00:00:00,1,100\\2026-07-14 00:00:00,2,150\\2026-07-14 00:00:00,3,200 | 2026-07-14T00:00:00Z | 60 | from 0 or from 1
            Year,Month,Day,Hour,Minute,Load\\2026,7,14,0,30,100\\2026,7,14,1,0,150\\2026,7,14,1,30,200 | 2026-07-14T00:30:00Z | 30 |
            Date,Hour Ending,Interval,Load\\2026-07-14,1,3,100\\2026-07-14,1,4,150\\2026-07-14,2,1,200 | 2026-07-14T00:30:00Z | 15 |
            date,period,load\\2026-07-14,95,100\\2026-07-14,96,150\\2026-07-15,1,200 | 2026-07-14T23:30:00Z | 15 |
            date,time,load\\2026-07-14,23:00,100\\2026-07-14,24:00,150\\2026-07-15,01:00,200 | 2026-07-14T22:00:00Z | 60 | the end of its interval
            Interval Ending,Load\\2026-07-14 00:15,100\\2026-07-14 00:30,150\\2026-07-14 00:45,200 | 2026-07-14T00:00:00Z | 15 |
            Hour Ending,COAST,ERCOT\\03/08/2026 01:00,1,100\\03/08/2026 02:00,1,150\\03/08/2026 04:00,1,200 | 2026-03-08T06:00:00Z | 60 |
            Hour_End,COAST,ERCOT\\03/08/2026 01:00,1,100\\03/08/2026 03:00,1,150\\03/08/2026 04:00,1,200 | 2026-03-08T06:00:00Z | 60 |
            Region Code,Timestamp (Hour Ending),Demand (MWh)\\X,1/4/2026 1 a.m. CST,100\\X,1/4/2026 2 a.m. CST,150\\X,1/4/2026 3 a.m. CST,200 | 2026-01-04T06:00:00Z | 60 |
            Time (UTC+2),Load (GW)\\2026-07-14 02:00,0.1\\2026-07-14 03:00,0.15\\2026-07-14 04:00,0.2 | 2026-07-14T00:00:00Z | 60 |
            time,load_kwh\\2026-07-14T00:00Z,25000\\2026-07-14T00:15Z,37500\\2026-07-14T00:30Z,50000 | 2026-07-14T00:00:00Z | 15 |
            time,load\\,kW\\2026-07-14T00:00Z,100000\\2026-07-14T01:00Z,150000\\2026-07-14T02:00Z,200000 | 2026-07-14T00:00:00Z | 60 |
            time,load\\2026-07-14T01:00Z,150\\2026-07-14T00:00Z,100\\2026-07-14T02:00Z,200 | 2026-07-14T00:00:00Z | 60 | were sorted
            time,load\\2026-07-14T00:00Z,100\\2026-07-14T01:00Z,150\\2026-07-14T02:00Z,200\\2026-07-14T03:00Z,\\2026-07-14T04:00Z,N/A | 2026-07-14T00:00:00Z | 60 | day.csv:5: unfilled rows at the end were left out: 2
            Datetime,AEP_MW\\2026-07-14 00:00,100\\2026-07-14 01:00,150\\2026-07-14 02:00,200 | 2026-07-14T00:00:00Z | 60 | 'AEP_MW' was read as load
            ,load\\2026-07-14 00:00:00+00:00,100\\2026-07-14 01:00:00+00:00,150\\2026-07-14 02:00:00+00:00,200 | 2026-07-14T00:00:00Z | 60 |
            Unnamed: 0,hour,demand\\2026-07-14 00:00,0,100\\2026-07-14 01:00,1,150\\2026-07-14 02:00,2,200 | 2026-07-14T00:00:00Z | 60 |
            ,load\\0,100\\1,150\\2,200 | 2001-01-01T00:00:00Z | 60 | taken to count hours
            load\\100\\150\\200 | 2001-01-01T00:00:00Z | 60 | each row was read as one hour
            time,period,load\\2026-07-14,peak,100\\2026-07-15,peak,150\\2026-07-16,base,200 | 2026-07-14T00:00:00Z | 1440 |
            Date,Hour,Load（MW）\\2026-07-14,０,100\\2026-07-14,１,150\\2026-07-14,２,200 | 2026-07-14T00:00:00Z | 60 |
            SETTLEMENT_DATE,SETTLEMENT_PERIOD,ND\\01JAN2026:00:00:00,1,100\\01JAN2026:00:00:00,2,150\\01JAN2026:00:00:00,3,200 | 2026-01-01T00:00:00Z | 30 |
            period,respondent,respondent-name,value\\2026-07-14T01,X,X,100\\2026-07-14T02,X,X,150\\2026-07-14T03,X,X,200 | 2026-07-14T00:00:00Z | 60 | 'value' was read as load
            Hour,Demand\\1,100\\2,150\\3,200 | 2001-01-01T00:00:00Z | 60 | no whole date
            Time (min),Demand\\0,100\\15,150\\30,200 | 2001-01-01T00:00:00Z | 15 | no whole date
            time,load\\11:00 PM,100\\12:00 AM,150\\1:00 AM,200 | 2001-01-01T23:00:00Z | 60 | no whole date
            Day,Hour,Load\\1,23,100\\1,24,150\\2,1,200 | 2001-01-01T22:00:00Z | 60 | no whole date
            """)
    void readsTimesAndUnitsAsPeopleWriteThem(String rows, Instant start, int minutes, String warning) {
        Imported imported = read(UNITS, day(rows));
        assertThreeIntervals(imported.profile(), start, minutes);
        if (warning != null) {
            assertThat(warnings(imported)).contains(warning);
        }
    }

    @Test
    void countsTheHoursOfADayOf25() {
        String rows = IntStream.rangeClosed(1, 25)
                .mapToObj(hour -> "2026-11-01," + hour + ",1\\")
                .collect(Collectors.joining());
        Profile profile = with(
                        ImportOptions.parse("America/New_York", null, null, null),
                        day("date,hour ending,load\\" + rows))
                .profile();
        assertThat(profile.starts()).hasSize(25).startsWith(Instant.parse("2026-11-01T04:00:00Z"));
        assertThat(profile.end()).isEqualTo("2026-11-02T05:00:00Z");
    }

    @Test
    void joinsAFileForEachMonthInAnyOrder() {
        List<String> lines = text(resource("published/aemo.csv")).lines().toList();
        InputFile first = file("b.csv", String.join("\n", lines.subList(0, 3)));
        InputFile second = file("a.csv", String.join("\n", lines.get(0), lines.get(2), lines.get(3)));
        assertThreeIntervals(read(UNITS, second, first).profile(), Instant.parse("2026-07-31T14:00:00Z"), 5);
        assertThat(refusal(UNITS, first, file("a.csv", text(second).replace(",150,", ",151,"))))
                .contains("a.csv:2", "given twice", "151", "b.csv:3");
    }

    @Test
    void aHoleIsFlaggedSkippedOrHeld() {
        Imported flagged = read(UNITS, day(HOLE));
        assertThat(warnings(flagged)).contains("day.csv:4", "180 days", "--gaps");
        assertThat(flagged.profile().endOf(1)).isEqualTo("2026-07-14T00:00:00Z");
        Imported held = with(ImportOptions.DEFAULT.withGaps("hold"), day(HOLE));
        assertThat(held.profile()).isEqualTo(flagged.profile());
        assertThat(held.warnings()).isEmpty();
        Profile skipped =
                with(ImportOptions.DEFAULT.withGaps("skip"), day(HOLE)).profile();
        assertThat(skipped.endOf(1)).isEqualTo("2026-01-14T02:00:00Z");
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        ProfileWriter.write(skipped, csv);
        assertThat(read(UNITS, new InputFile("again.csv", csv.toByteArray())).profile())
                .isEqualTo(skipped);
    }

    @Test
    void stepsThatLengthenAreNoHole() {
        assertThat(read(
                                UNITS,
                                day(
                                        "time,load\\2026-01-14T00:00Z,1\\2026-01-14T00:05Z,1\\2026-01-14T00:10Z,1\\2026-01-14T01:10Z,1\\2026-01-14T02:10Z,1"))
                        .warnings())
                .isEmpty();
    }

    @Test
    void readsColumnsNamedAfterGenerators() {
        Imported imported = read(UNITS, day("hour,load,wind,Gas (kW)\\0,100,0.5,300000\\1,150,0.25,-1000"));
        assertThat(imported.profile().series())
                .contains(
                        new Series(Series.Kind.AVAILABLE, "Wind", 60, 30),
                        new Series(Series.Kind.AVAILABLE, "Gas", 300, 0));
        assertThat(warnings(imported))
                .contains("'wind' as available:Wind", "read in shares", "down to -1 MW, were read as 0");
    }

    @Test
    void zonesThatTheGridKnowsBecomeItsAreas() {
        InputFile buses = file("buses.csv", "bus,area,load_mw\n1,North,10\n2,South,10\n");
        Series[] expected = {
            new Series(Series.Kind.AREA_LOAD, "North", 1, 3), new Series(Series.Kind.AREA_LOAD, "South", 2, 4)
        };
        assertThat(read(buses, day("hour,zone,load\\0,north,1\\1,north,3\\0,south,2\\1,south,4"))
                        .profile()
                        .series())
                .containsExactly(expected);
        assertThat(read(buses, day("hour,load_north,South (MW)\\0,1,2\\1,3,4"))
                        .profile()
                        .series())
                .containsExactly(expected);
        assertThat(refusal(buses, day("hour,zone,load\\0,north,1\\0,east,2")))
                .contains("no area or bus for east", "--column");
    }

    @Test
    void aMappingChoosesAZoneOrAddsColumnsUp() {
        assertThat(mapped(text(resource("published/nyiso.csv")), "N.Y.C.=load")
                        .profile()
                        .series())
                .containsExactly(new Series(Series.Kind.LOAD, "", 40, 60, 80));
        String countries = "hour,DE_load,FR_load\\0,60,40\\1,90,60\\2,120,80";
        assertThat(refusal(UNITS, day(countries))).contains("DE_load, FR_load", "--column \"DE_load=load\"");
        assertThat(mapped(countries, "DE_load=load", "FR_load=load").profile().series())
                .containsExactly(LOAD);
        assertThreeIntervals(
                mapped(
                                "Tag,Nr,Bezug [kW]\\14.07.2026,1,1e5\\14.07.2026,2,1.5e5\\14.07.2026,3,2e5",
                                "Tag=date",
                                "Nr=period_15_min",
                                "Bezug [kW]=load")
                        .profile(),
                Instant.parse("2026-07-14T00:00:00Z"),
                15);
    }

    @Test
    void anEmptyLoadNeedsOneToFallBackOn() {
        InputFile day = day("hour,load\\0,100\\1,\\2,200");
        assertThat(refusal(UNITS, day)).contains("day.csv:3", "no load to fall back on");
        assertThat(warnings(read(plain(""), day))).contains("where the grid's own load holds");
        assertThat(refusal(plain(""), day("hour,load\\0,100\\1,n/a\\2,200"))).contains("day.csv:3", "no number");
    }

    @Test
    void aTimedTableOfSomethingElseIsPassedOverOnlyInAFolder() {
        InputFile weather = day("time,temperature\\2026-07-14T00:00Z,21");
        assertThat(refusal(UNITS, weather)).contains("the headings are time, temperature", "--column");
        Imported imported = read(zip("all.zip", UNITS, weather));
        assertThat(imported.profile()).isNull();
        assertThat(warnings(imported)).contains("passed over");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            hour,zone,load\\0,A,1\\0,B,1\\1,A,1\\2,A,1\\2,B,1        | no row of load (B) for 2001-01-01T01:00:00Z, which is in day.csv:4
            date,period,load\\2026-07-14,1,1\\2026-07-14,2,1         | --column "period=period_30_min"
            time,tz,load\\2026-07-14 00:00,IST,1                     | not a zone with one meaning
            hour,load\\0,\\1,                                        | every cell of the load is empty
            hour,load (%)\\0,50\\1,60                                | the headings are hour, load (%)
            """)
    void refuses(String rows, String reason) {
        assertThat(refusal(UNITS, day(rows))).contains(reason);
    }
}
