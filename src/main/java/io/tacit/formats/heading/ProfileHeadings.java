package io.tacit.formats.heading;

import io.tacit.formats.input.Spelling;
import io.tacit.formats.sheet.Conversion;
import io.tacit.formats.time.TimeHeading;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the headings of a profile mean, as far as that can be told without the grid. */
public final class ProfileHeadings {
    public static final String LOAD = "load";

    /** Says whose load each row gives, in a table with a row for each zone. */
    public static final String ZONE = "zone";

    /** From this rank on, a heading only mentions load, and may be that of an area or a forecast. */
    private static final int MENTIONS_LOAD = 100;

    static final List<String> NAMES = Stream.concat(
                    Stream.of(
                            LOAD,
                            "load:area:ID",
                            "load:bus:ID",
                            "available:ID",
                            "min:ID",
                            "on:ID",
                            "cost:ID",
                            "inflow:ID",
                            "min_mwh:ID",
                            "reserve",
                            ZONE),
                    Stream.concat(TimeHeading.NAMES.stream(), Stream.of("period_15_min", "period_30_min")))
            .toList();

    private static final Pattern SERIES = Pattern.compile(
            "(?i)(load *: *area|load *: *bus|available|min|on|cost|inflow|min_mwh) *: *(.+?)(?: *[(\\[]([kMG]?Wh?|%|p\\.?u\\.?|[^ ()]+/[kM]Wh)[)\\]])?");
    private static final Pattern UNIT = Pattern.compile(
            "(?i)[(\\[] *(?:in )?([kMG]?Wh?|%|p\\.?u\\.?) *[)\\]]|(?:^|[ _,/-])(?:in )?([kMG]Wh?|%|pu)(?=$|[ _])|(?<=[a-z])([kMG]Wh?)$");
    private static final List<String> EXACT_LOADS = List.of("load", "demand", "totalload");
    private static final List<String> LOADS = List.of(
            "demandadjusted",
            "adjusteddemand",
            "actualtotalload",
            "totaldemand",
            "ontariodemand",
            "nd",
            "nationaldemand",
            "systemload",
            "systemdemand",
            "actualload",
            "actualdemand",
            "integratedload",
            "totalloadvalue",
            "operationaldemand",
            "scheduleddemand",
            "pd",
            "pload",
            "consumption",
            "ercot",
            "nyiso",
            "systemtotal");
    private static final Pattern LOAD_WORD =
            Pattern.compile("(?<!down|up|over|pay)load|demand|consum|conso|verbrauch|netzlast|^last$|carga");
    private static final Pattern NOT_LOAD = Pattern.compile(
            "price|cost|factor|shed|flag|type|reactive|mvar|response|share|ratio(?!n)|scal|multipl|percent|error|loadarea$|loadzone$|id$|name$|date|time");
    private static final Pattern ZONES = Pattern.compile(
            "(load|sub|mkt|market|weather|bidding|forecast)?(zone|area|region|ba|bus|node|country)(id|name|code|no)?"
                    + "|name|mapcode|balancingauthority|respondent|location");

    /** A heading without its unit, and the conversion from that unit if it has one. */
    public record Measured(String subject, Optional<Conversion> conversion) {}

    private ProfileHeadings() {}

    static Optional<Meaning> meaning(String heading) {
        return series(heading).or(() -> time(heading)).or(() -> total(heading));
    }

    private static Optional<Meaning> series(String heading) {
        Matcher parts = SERIES.matcher(heading);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String kind = parts.group(1).toLowerCase(Locale.ROOT).replace(" ", "");
        String unit = parts.group(3) == null ? "" : Quantity.key(parts.group(3));
        Optional<Conversion> conversion = unit.isEmpty()
                ? Optional.of(Conversion.UNSTATED)
                : switch (kind) {
                    case "cost" ->
                        Quantity.MONEY_PER_MWH
                                .conversion(unit)
                                .or(() -> Optional.of(Conversion.SAME).filter(unused -> unit.endsWith("permwh")));
                    case "min_mwh" -> Quantity.ENERGY.conversion(unit);
                    case "on" -> Optional.of(Conversion.SAME);
                    default -> power(unit);
                };
        return conversion.map(known -> new Meaning(kind + ":" + parts.group(2), known, Meaning.EXACT, false));
    }

    private static Optional<Conversion> power(String unit) {
        return Quantity.POWER_OR_SHARE
                .conversion(unit)
                .or(() -> Quantity.ENERGY
                        .conversion(unit)
                        .map(energy -> energy.on(Conversion.Basis.ENERGY_PER_INTERVAL)));
    }

    /** Of several columns that give the time, one in UTC leaves least open. */
    private static Optional<Meaning> time(String heading) {
        return TimeHeading.of(heading)
                .map(time -> new Meaning(
                        time.name(),
                        time.minutes() > 0 ? Conversion.of(time.minutes(), 1) : Conversion.UNSTATED,
                        ZoneOffset.UTC.equals(time.zone())
                                ? Meaning.EXACT - 2
                                : Spelling.key(heading).equals(Spelling.key(time.name()))
                                        ? Meaning.EXACT
                                        : time.zone() != null ? Meaning.EXACT + 1 : Meaning.SYNONYM,
                        false));
    }

    private static Optional<Meaning> total(String heading) {
        Measured measured = measured(heading);
        String key = Spelling.key(measured.subject());
        Conversion conversion = measured.conversion().orElse(Conversion.UNSTATED);
        if (conversion.basis() == Conversion.Basis.SHARE_OF_CAPACITY
                || heading.contains(":")
                || heading.matches(".*/ ?[kM]Wh.*")) {
            return Optional.empty();
        }
        if (key.equals("reserve") || key.equals("spinningreserve") || key.equals("reserverequirement")) {
            return Optional.of(
                    new Meaning("reserve", conversion, key.equals("reserve") ? Meaning.EXACT : Meaning.SYNONYM, false));
        }
        if (EXACT_LOADS.contains(key) || LOADS.contains(key)) {
            // EIA-930 repeats the demand with its faults mended.
            int rank = key.contains("adjusted")
                    ? Meaning.EXACT - 1
                    : EXACT_LOADS.contains(key) ? Meaning.EXACT : Meaning.SYNONYM + LOADS.indexOf(key);
            return Optional.of(new Meaning(LOAD, conversion, rank, false));
        }
        if (key.startsWith("actualtotalload")) {
            return Optional.of(new Meaning(LOAD, conversion, MENTIONS_LOAD - 1, false));
        }
        if (!LOAD_WORD.matcher(key).find() || NOT_LOAD.matcher(key).find()) {
            return Optional.empty();
        }
        int rank = key.contains("forecast") ? 3 : key.contains("total") ? 0 : key.contains("actual") ? 1 : 2;
        return Optional.of(new Meaning(LOAD, conversion, MENTIONS_LOAD + rank, true));
    }

    /** Finds a unit of power or energy anywhere in a heading. */
    public static Measured measured(String heading) {
        Matcher unit = UNIT.matcher(heading.replace('（', '(').replace('）', ')'));
        return unit.find()
                ? new Measured(
                        unit.replaceFirst("").strip(),
                        power(Quantity.key(unit.group()).replaceFirst("^per", "")))
                : new Measured(heading, Optional.empty());
    }

    /** The meaning of a heading that speaks of load, but may be that of one area. */
    public static Optional<Meaning> mentionedLoad(String heading) {
        return total(heading).filter(meaning -> meaning.rank() >= MENTIONS_LOAD - 1);
    }

    static boolean needsGrid(Meaning meaning) {
        return meaning.rank() >= MENTIONS_LOAD - 1;
    }

    public static boolean namesZones(String heading) {
        return ZONES.matcher(Spelling.key(heading)).matches();
    }

    /** The series that a user's name stands for. */
    public static Optional<Meaning> named(String name) {
        return name.equalsIgnoreCase(ZONE)
                ? Optional.of(new Meaning(ZONE, Conversion.UNSTATED, Meaning.EXACT, false))
                : meaning(name);
    }
}
