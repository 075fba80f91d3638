package io.tacit.formats.time;

import io.tacit.formats.ImportOptions.DateOrder;
import io.tacit.formats.input.Spelling;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Those whose load files are known by their headings, and what their files leave unsaid. */
public enum Publisher {
    ENTSO_E("ENTSO-E", "mtu.*|.*totalload(forecast|value).*|actualtotalload.*", ".*", null, DateOrder.DMY, false),
    PJM("PJM", ".*datetime(beginning|ending)(utc|ept)", ".*", null, DateOrder.MDY, false),
    ERCOT("ERCOT", "operday|ercot|fwest|farwest", "hourend(ing)?", "America/Chicago", DateOrder.MDY, true),
    NYISO("NYISO", "ptid|nyiso", "timestamp", "America/New_York", DateOrder.MDY, false),
    GB(
            "the GB system operator",
            "nd|tsd|.*demand(outturn)?",
            "settlementperiod",
            "Europe/London",
            DateOrder.DMY,
            false),
    AEMO(
            "AEMO",
            "totaldemand|operationaldemand|scheduleddemandmw",
            "settlementdate|intervaldatetime",
            "+10:00",
            DateOrder.DMY,
            true),
    IESO("IESO", "ontariodemand", "hour", "-05:00", null, true),
    EIA_930(
            "EIA-930",
            ".*timeatendofhour|timestamphourending|df|respondent",
            "balancingauthority|regioncode|ba|region|respondentname",
            null,
            DateOrder.MDY,
            true),
    OPSD("OPSD", "utctimestamp", "cetcesttimestamp|.*entsoe.*", null, null, false);

    final String title;
    final @Nullable DateOrder dateOrder;

    /** Whether its stamps and hours mark the end of an interval. */
    final boolean stampsEnds;

    private final Pattern one;
    private final Pattern another;
    private final @Nullable String zone;

    Publisher(
            String title,
            String one,
            String another,
            @Nullable String zone,
            @Nullable DateOrder dateOrder,
            boolean stampsEnds) {
        this.title = title;
        this.one = Pattern.compile(one);
        this.another = Pattern.compile(another);
        this.zone = zone;
        this.dateOrder = dateOrder;
        this.stampsEnds = stampsEnds;
    }

    public static Optional<Publisher> of(List<String> headings) {
        List<String> keys = headings.stream().map(Spelling::key).toList();
        return Arrays.stream(values())
                .filter(publisher -> keys.stream().anyMatch(publisher.one.asMatchPredicate())
                        && keys.stream().anyMatch(publisher.another.asMatchPredicate()))
                .findFirst();
    }

    @Nullable
    ZoneId zone() {
        return zone == null ? null : ZoneId.of(zone);
    }
}
