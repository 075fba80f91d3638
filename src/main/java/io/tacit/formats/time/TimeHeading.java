package io.tacit.formats.time;

import io.tacit.formats.input.Spelling;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a heading says of time, as {@code datetime_beginning_utc} or {@code MTU (CET/CEST)} do.
 *
 * @param minutes the length of a numbered period; 0 if the heading does not give it
 */
public record TimeHeading(String name, @Nullable ZoneId zone, int minutes) {
    public static final String TIME = "time";
    public static final String END = "end_time";
    public static final String DATE = "date";
    public static final String HOUR = "hour";
    public static final String HOUR_BEGINNING = "hour_beginning";
    public static final String HOUR_ENDING = "hour_ending";
    public static final String PERIOD = "period";
    public static final String MINUTE = "minute";
    static final String YEAR = "year";
    static final String MONTH = "month";
    static final String DAY = "day";
    static final String OFFSET = "time_zone";
    static final String REPEATED = "repeated_hour";

    /** The names that can place a row in time. */
    public static final List<String> PLACING =
            List.of(TIME, END, DATE, HOUR, HOUR_BEGINNING, HOUR_ENDING, PERIOD, MINUTE, DAY);

    public static final List<String> NAMES = List.of(
            TIME, END, DATE, HOUR, HOUR_BEGINNING, HOUR_ENDING, PERIOD, MINUTE, YEAR, MONTH, DAY, OFFSET, REPEATED);

    private static final int LONGEST = 60;

    /** People write CET for the clocks of central Europe all year, but EST where the clocks do not change. */
    private static final Map<String, String> ZONES = Map.ofEntries(
            Map.entry("utc", "Z"),
            Map.entry("gmt", "Z"),
            Map.entry("cetcest", "Europe/Brussels"),
            Map.entry("cet", "Europe/Brussels"),
            Map.entry("cest", "Europe/Brussels"),
            Map.entry("eeteest", "Europe/Athens"),
            Map.entry("eet", "Europe/Athens"),
            Map.entry("wetwest", "Europe/Lisbon"),
            Map.entry("wet", "Europe/Lisbon"),
            Map.entry("gmtbst", "Europe/London"),
            Map.entry("ept", "America/New_York"),
            Map.entry("et", "America/New_York"),
            Map.entry("cpt", "America/Chicago"),
            Map.entry("mpt", "America/Denver"),
            Map.entry("ppt", "America/Los_Angeles"),
            Map.entry("est", "-05:00"),
            Map.entry("edt", "-04:00"),
            Map.entry("mst", "-07:00"),
            Map.entry("pst", "-08:00"),
            Map.entry("pdt", "-07:00"),
            Map.entry("jst", "+09:00"),
            Map.entry("aest", "+10:00"));

    private static final String ZONE = "(" + String.join("|", ZONES.keySet()) + ")?";
    private static final Pattern WORDS = Pattern.compile(ZONE
            + "((?:date|time|stamp|start(?:ing)?|begin(?:ning)?|end(?:ing|ed)?|interval|period|hours?|hr|snapshots?|step"
            + "|slot|block|local|settlement|trading|trade|delivery|oper(?:ating)?|opr|market|data|forecast|day|number|no"
            + "|index|id|of|at|the|and|from|to|mtu|datum|uhrzeit|zeit(?:punkt|stempel)?|stunde|von|bis|fecha|hora|heures?)+)"
            + ZONE);
    private static final Pattern NAMED_ZONE =
            Pattern.compile("(?i:UTC|GMT) ?[-+] ?\\d{1,2}(:?\\d\\d)?|[A-Z][a-z]{3,}/[A-Z][A-Za-z_]+");
    private static final Pattern PERIOD_OF = Pattern.compile("period([1-9]\\d{0,3})min");

    private static final Map<String, String> SHORT = Map.ofEntries(
            Map.entry("t", TIME),
            Map.entry("ts", TIME),
            Map.entry("ds", TIME),
            Map.entry("dt", TIME),
            Map.entry("utc", TIME),
            Map.entry("start", TIME),
            Map.entry("end", END),
            Map.entry("h", HOUR),
            Map.entry("timeh", HOUR),
            Map.entry("hourofyear", HOUR),
            Map.entry("he", HOUR_ENDING),
            Map.entry("hb", HOUR_BEGINNING),
            Map.entry("minute", MINUTE),
            Map.entry("minutes", MINUTE),
            Map.entry("timemin", MINUTE),
            Map.entry("timeminutes", MINUTE),
            Map.entry("year", YEAR),
            Map.entry("month", MONTH),
            Map.entry("day", DAY),
            Map.entry("timezone", OFFSET),
            Map.entry("tz", OFFSET),
            Map.entry("utcoffset", OFFSET),
            Map.entry("dstflag", REPEATED),
            Map.entry("repeatedhour", REPEATED),
            Map.entry("repeatedhourflag", REPEATED));

    public static Optional<TimeHeading> of(String heading) {
        if (heading.isEmpty() || heading.length() > LONGEST || Character.isDigit(heading.charAt(0))) {
            return Optional.empty();
        }
        Matcher named = NAMED_ZONE.matcher(heading);
        ZoneId zone = named.find() ? zoneNamed(named.group()) : null;
        String rest = zone == null ? heading : named.replaceFirst("");
        return ofKey(Spelling.key(rest), zone).or(() -> ofKey(Spelling.key(rest.replaceFirst("[(\\[].*", "")), zone));
    }

    private static @Nullable ZoneId zoneNamed(String text) {
        try {
            return WrittenTime.zone(text.replace(" ", ""));
        } catch (DateTimeException unknown) {
            return null;
        }
    }

    private static Optional<TimeHeading> ofKey(String key, @Nullable ZoneId named) {
        String fixed = SHORT.get(key);
        if (fixed != null) {
            return Optional.of(new TimeHeading(fixed, key.equals("utc") ? ZoneOffset.UTC : named, 0));
        }
        Matcher period = PERIOD_OF.matcher(key);
        if (period.matches()) {
            return Optional.of(new TimeHeading(PERIOD, named, Integer.parseInt(period.group(1))));
        }
        Matcher parts = WORDS.matcher(key);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String abbreviation = parts.group(1) != null ? parts.group(1) : parts.group(3);
        ZoneId zone = abbreviation == null ? named : ZoneId.of(ZONES.getOrDefault(abbreviation, "Z"));
        String words = parts.group(2);
        int minutes = words.matches("(settlement|trading)period") ? 30 : 0;
        return Optional.ofNullable(nameOf(words)).map(name -> new TimeHeading(name, zone, minutes));
    }

    private static @Nullable String nameOf(String words) {
        boolean time = words.matches(".*(time|zeit|mtu|snapshot).*") && !words.matches(".*(step|index|slot|block).*");
        boolean hour = words.matches(".*(hour|hr(?!zeit)|stunde|hora|heure).*");
        boolean date = words.matches(".*(date|datum|fecha|day).*") && !words.contains("ofday");
        boolean period = words.matches(".*(interval|period|step|slot|block|timeindex).*");
        if (!time && !hour && !date && !period) {
            return null;
        }
        if (words.contains("end") || words.endsWith("to") || words.endsWith("bis")) {
            return hour && !words.contains("endofhour") ? HOUR_ENDING : END;
        }
        boolean begins = words.matches(".*(start|begin|from|von).*");
        if (hour && !time) {
            return begins ? HOUR_BEGINNING : HOUR;
        }
        return time || (period && begins) ? TIME : date ? DATE : PERIOD;
    }
}
