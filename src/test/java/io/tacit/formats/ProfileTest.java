package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.plain;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileTest {
    private static Profile profile(String zone, String order, String... times) {
        String rows = Arrays.stream(times).map(time -> time + ";400\n").collect(Collectors.joining());
        return Importer.read(
                        List.of(plain(""), file("day.csv", "time;load\n" + rows)),
                        ImportOptions.parse(zone, order, null, null))
                .profile();
    }

    @Test
    void readsEveryKindOfSeriesAndWritesItBack() {
        Profile profile = read(plain("mpc.gen_name = {'A'; 'B'; 'Wind farm'; 'D'};"), file("day.csv", """
                Time,Load (MW),LOAD:AREA:1,load:bus:35,Available: wind farm,min:G1,ON:g2
                2026-07-14T02:15:00Z,410,390,110,,21,off
                2026-07-14T00:00:00Z,400,380,100,55.5,20,1
                """))
                .profile();
        assertThat(profile.series())
                .containsExactly(
                        new Series(Series.Kind.LOAD, "", 400, 410),
                        new Series(Series.Kind.AREA_LOAD, "1", 380, 390),
                        new Series(Series.Kind.BUS_LOAD, "35", 100, 110),
                        new Series(Series.Kind.AVAILABLE, "G3", 55.5, Double.NaN),
                        new Series(Series.Kind.MINIMUM, "G1", 20, 21),
                        new Series(Series.Kind.ON, "G2", 1, 0));
        assertThat(profile.end()).isEqualTo("2026-07-14T04:30:00Z");
        assertThat(ProfileCodec.read(ProfileCodec.write(profile))).isEqualTo(profile);
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        ProfileWriter.write(profile, csv);
        assertThat(read(plain(""), new InputFile("day.csv", csv.toByteArray())).profile())
                .isEqualTo(profile);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-07-14T18:00:00Z",
                "2026-07-14 18:00",
                "2026-07-14T23:30:00.000+05:30",
                "2026-07-14 14:00:00 -0400",
                "2026-07-14T20:00+02:00[Europe/Berlin]",
                "2026-07-14T18:00Z[UTC]",
                "2026/7/14 18:00:00 UTC",
                "14.07.2026 20:00 CEST",
                "14/07/26 18:00",
                "7/14/2026 6:00 PM",
                "14-Jul-2026 18:00",
                "July 14, 2026 6 pm",
                "Tue, 14 Jul 2026 18:00:00 GMT",
                "Tue Jul 14 2026 18:00",
                "14. Juli 2026, 18.00",
                "20260714T180000Z",
                "202607141800",
                "2026年7月14日 18:00",
                "46217.75",
                "1784052000",
                "2026-07-13 24:00 -18:00"
            })
    void readsAnySpellingOfATime(String time) {
        Profile profile = profile(null, null, time);
        assertThat(profile.starts()).containsExactly(Instant.parse("2026-07-14T18:00:00Z"));
        assertThat(profile.end()).isEqualTo("2026-07-14T19:00:00Z");
    }

    @Test
    void joinsADateAndATimeColumn() {
        assertThat(read(plain(""), file("day.csv", "date,time,load\n2026-07-14,06:30,400\n"))
                        .profile()
                        .starts())
                .containsExactly(Instant.parse("2026-07-14T06:30:00Z"));
    }

    @Test
    void theOrderOfDayAndMonthComesFromTheFileOrTheOption() {
        assertThatThrownBy(() -> profile(null, null, "03/04/2026 00:00"))
                .hasMessageContainingAll("day.csv:2", "03/04", "--date-order");
        assertThat(profile(null, "mdy", "03/04/2026 00:00").starts().get(0)).isEqualTo("2026-03-04T00:00:00Z");
        assertThat(profile(null, "dmy", "03/04/2026 00:00").starts().get(0)).isEqualTo("2026-04-03T00:00:00Z");
        assertThat(profile(null, null, "12/04/2026", "13/04/2026").starts().get(0))
                .isEqualTo("2026-04-12T00:00:00Z");
    }

    @Test
    void readsDaysOf23And25Hours() {
        String[] autumn = {"2026-10-25 01:00", "2026-10-25 02:00", "2026-10-25 02:00", "2026-10-25 03:00"};
        assertThat(profile("Europe/Berlin", null, autumn).starts())
                .map(Instant::toString)
                .containsExactly(
                        "2026-10-24T23:00:00Z", "2026-10-25T00:00:00Z", "2026-10-25T01:00:00Z", "2026-10-25T02:00:00Z");
        assertThat(profile("Europe/Berlin", null, "2026-03-29 01:00", "2026-03-29 03:00")
                        .starts())
                .map(Instant::toString)
                .containsExactly("2026-03-29T00:00:00Z", "2026-03-29T01:00:00Z");
        assertThatThrownBy(() -> profile(null, null, autumn))
                .hasMessageContainingAll("day.csv:4", "occurs twice", "--time-zone");
        assertThatThrownBy(() -> profile("Europe/Berlin", null, "2026-10-25 02:00", "2026-10-25 03:00"))
                .hasMessageContaining("occurs twice");
        assertThatThrownBy(() ->
                        profile("Europe/Berlin", null, "2026-10-25 01:00", "2026-10-25 02:00", "2026-10-25 03:00"))
                .hasMessageContaining("occurs twice");
        assertThatThrownBy(() -> profile("Europe/Berlin", null, "2026-03-29 02:30"))
                .hasMessageContaining("does not exist");
    }

    @Test
    void readsRowsThatComeNewestFirst() {
        assertThat(profile(null, null, "2026-07-14 00:05", "2026-07-14 00:00").starts())
                .map(Instant::toString)
                .containsExactly("2026-07-14T00:00:00Z", "2026-07-14T00:05:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,load/2026-02-30,1                              | day.csv:2: '2026-02-30' is not a date
            time,load/26:00,1                                   | '26:00' is not a date
            date,time,load/2026-01-01,15,1/2026-01-01,30,1      | do not show how long a period is
            time,load/2026-01-01,1/2026-01-03,1/2026-01-01,1    | day.csv:4: '2026-01-01' occurs twice, also on line 2
            time,load/2026-01-01,Inf                            | not a finite number
            time,load/2026-01-01,#REF!                          | not a number
            time,available:G9/2026-01-01,1                      | there is no generator G9
            time,load:area:7/2026-01-01,1                       | there is no area 7
            time,on:G1/2026-01-01,0.5                           | not 1 or 0
            time,on:G1,on:g1/2026-01-01,1,0                     | given twice
            time,load,avail:G1/2026-01-01,1,1                   | 'avail:G1' is not known
            time,laod,on:G1/2026-01-01,1,1                      | 'laod' is not known
            """)
    void refuses(String table, String reason) {
        assertThat(refusal(plain(""), file("day.csv", table.replace('/', '\n'))))
                .contains(reason);
    }
}
