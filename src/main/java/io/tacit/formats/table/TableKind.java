package io.tacit.formats.table;

import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.Spelling;
import io.tacit.formats.sheet.Table;
import io.tacit.formats.time.TimeColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The tables that Tacit reads, each known by its headings. A column's other spellings follow its name. */
@SuppressWarnings("ImmutableEnumChecker") // Its collections are filled once, by its constructor.
public enum TableKind {
    GENERATORS(
            "generator generator_id gen unit id",
            "name",
            "bus bus_id",
            "fuel",
            "in_service",
            "min_mw pmin pmin_mw",
            "max_mw pmax pmax_mw",
            "cost_per_h",
            "cost_per_mwh",
            "cost_per_mw2h",
            "cost_points",
            "ramp_mw_per_min",
            "ramp_up_mw_per_min",
            "ramp_down_mw_per_min",
            "initial_mw",
            "reserve_price_per_mwh",
            "reserve_max_mw",
            "start_cost startup_cost",
            "start_costs",
            "stop_cost shutdown_cost",
            "min_up_h min_up_hours",
            "min_down_h min_down_hours",
            "start_mw",
            "stop_mw",
            "initial_h initial_hours",
            "must_run",
            "owner"),
    BRANCHES(
            "branch branch_id line id",
            "name",
            "from_bus from fbus",
            "to_bus to tbus",
            "reactance_pu reactance x_pu x",
            "resistance_pu resistance r_pu r",
            "rating_mw rating limit_mw rate_a",
            "emergency_rating_mw rate_c",
            "tap_ratio tap",
            "shift_degrees",
            "min_angle_degrees",
            "max_angle_degrees",
            "in_service"),
    BUSES(
            "bus bus_id id",
            "name",
            "area",
            "load_mw load demand_mw pd",
            "shunt_mw gs",
            "reference slack",
            "latitude lat",
            "longitude lon lng",
            "in_service"),
    PROFILE("time timestamp datetime start start_time", "date", "load load_mw demand demand_mw total_load", "reserve"),
    STORAGE(
            "storage storage_id store battery id",
            "name",
            "bus bus_id",
            "in_service",
            "owner",
            "power_mw",
            "charge_mw",
            "discharge_mw",
            "capacity_mwh energy_mwh max_mwh",
            "min_mwh",
            "initial_mwh",
            "final_mwh",
            "cyclic",
            "charge_efficiency",
            "discharge_efficiency",
            "loss_per_h",
            "cost_per_mwh"),
    DC_LINES(
            "dc_line dc_line_id",
            "name",
            "from_bus from fbus",
            "to_bus to tbus",
            "in_service",
            "min_mw pmin",
            "max_mw pmax",
            "loss_share",
            "loss_mw",
            "cost_per_mwh"),
    /** Its other headings are generators. */
    LOSS_COEFFICIENTS("loss_coefficients", LossTable.PER_UNIT);

    /** The suffixes of a curve's three columns, by power of the output. */
    static final List<String> TERMS = List.of("_per_h", "_per_mwh", "_per_mw2h");

    private static final Set<String> STORAGE_ONLY =
            Set.of("capacity_mwh", "charge_mw", "discharge_mw", "initial_mwh", "final_mwh");
    private static final int LONGEST_HEADING = 300;
    private static final Pattern EMISSION =
            Pattern.compile("(.*[^ _(\\[-])[ _(\\[-]+t(?:onnes)?[ _-]*(?:per|/)[ _-]*(h|mwh|mw[2²]h)[)\\]]?");
    private static final Pattern OTHER_MASS = Pattern.compile("(?i)[ _](kg|lbs?|g|tons?)[ _]per[ _](h|[km]w2?h)$");
    private static final Pattern OTHER_LOAD =
            Pattern.compile("laod|lod|(load|demand)([kg]wh?|mwh|(area|bus).*)|available.+");
    private static final Pattern SERIES = Pattern.compile(
            "(?i)(load *: *area|load *: *bus|available|min|on|cost|inflow|min_mwh) *: *(.+?)(?: *[(\\[](?:MWh?|[^ ()]+/MWh)[)\\]])?");
    private static final Pattern ZONED_TIME = Pattern.compile("(?i)(.+?)(?: *[(\\[](.+)[)\\]]|[ _](utc))");

    private final List<String> names = new ArrayList<>();
    private final Map<String, String> bySpelling = new HashMap<>();

    TableKind(String... columns) {
        for (String column : columns) {
            List<String> spellings = List.of(column.split(" ", -1));
            names.add(spellings.get(0));
            spellings.forEach(spelling -> bySpelling.put(Spelling.key(spelling), spellings.get(0)));
        }
    }

    /** The column that identifies a row. */
    public String key() {
        return names.get(0);
    }

    /** The kind that explains most of these headings. */
    public static Optional<TableKind> of(List<String> headings) {
        return Arrays.stream(values())
                .filter(kind -> kind.score(headings) > 0)
                .max(Comparator.comparing((TableKind kind) -> kind.isDeclaredBy(headings))
                        .thenComparingInt(kind -> kind.score(headings)));
    }

    /** These share many columns with generators and branches, so a first heading that names them decides. */
    private boolean isDeclaredBy(List<String> headings) {
        Set<String> first = columns(List.of(firstOf(headings)));
        return switch (this) {
            case STORAGE -> Spelling.key(firstOf(headings)).equals(key());
            case DC_LINES -> first.contains(key());
            case LOSS_COEFFICIENTS -> first.contains(key()) || first.contains(LossTable.PER_UNIT);
            default -> false;
        };
    }

    private static String firstOf(List<String> headings) {
        return headings.stream()
                .filter(heading -> !heading.isEmpty())
                .findFirst()
                .orElse("");
    }

    static int headerScore(List<String> headings) {
        return of(headings).map(kind -> kind.score(headings)).orElse(0);
    }

    private int score(List<String> headings) {
        Set<String> known = columns(headings);
        Set<String> spelled = headings.stream()
                .filter(heading -> !heading.isEmpty())
                .map(Spelling::key)
                .collect(Collectors.toSet());
        boolean keyed = switch (this) {
            case GENERATORS ->
                (spelled.contains("generator") && spelled.size() > 1)
                        || (known.size() > 1
                                && (known.contains(key()) || known.contains("name"))
                                && !Set.of(key(), "name", "bus", "in_service").containsAll(known));
            case BRANCHES ->
                known.containsAll(List.of("from_bus", "to_bus")) || (spelled.contains("branch") && known.size() > 1);
            case BUSES ->
                known.contains(key())
                        && known.size() > 1
                        && !spelled.contains("generator")
                        && PROFILE.score(headings) == 0
                        && (spelled.contains("bus")
                                || !Set.of(key(), "name", "in_service").containsAll(known));
            case STORAGE ->
                known.size() > 1
                        && (isDeclaredBy(headings)
                                || ((known.contains(key()) || known.contains("name"))
                                        && !Collections.disjoint(known, STORAGE_ONLY)));
            case DC_LINES -> known.contains(key()) && known.size() > 1;
            case LOSS_COEFFICIENTS -> known.size() > 1 && isDeclaredBy(headings);
            case PROFILE -> (known.contains(key()) || known.contains(TimeColumn.DATE)) && known.size() > 1;
        };
        return keyed ? known.size() : 0;
    }

    /** Names the table's columns. One that it does not know is passed over, unless it looks like a mistake. */
    void nameColumns(Table table) {
        List<String> ignored = new ArrayList<>();
        BitSet filled = table.filledColumns();
        Set<String> present = columns(table.headings);
        // Short names are too like other words for a near miss to mean anything.
        List<String> missed = names.stream()
                .filter(name -> name.contains("_") && !present.contains(name))
                .toList();
        boolean keyedByAlias = table.headings.stream()
                .noneMatch(heading -> Spelling.key(heading).equals(Spelling.key(key())));
        for (int index = 0; index < Math.max(table.headings.size(), filled.length()); index++) {
            String heading = index < table.headings.size() ? table.headings.get(index) : "";
            // Beside the proper key column, one called "unit" or "id" means something else.
            Optional<String> name = column(heading)
                    .filter(found -> keyedByAlias
                            || !found.equals(key())
                            || Spelling.key(heading).equals(Spelling.key(key())));
            if (name.isPresent()) {
                table.name(index, name.get());
            } else if (heading.isEmpty() ? filled.get(index) : !reportMisspelling(heading, missed, table)) {
                ignored.add(heading.isEmpty() ? "column " + (index + 1) : heading);
            }
        }
        if (!ignored.isEmpty()) {
            table.place.warn("these columns are not known, and were passed over: " + Diagnostics.some(ignored));
        }
    }

    private boolean reportMisspelling(String heading, List<String> candidates, Table table) {
        Optional<String> advice = Spelling.nearest(heading, candidates).map(name -> "did you mean " + name + "?");
        if (this == PROFILE
                && (heading.contains(":")
                        || OTHER_LOAD.matcher(Spelling.key(heading)).matches())) {
            advice = Optional.of(
                    "a series is load, load:area:ID, load:bus:ID, reserve, available:ID, min:ID or inflow:ID, in MW, or on:ID, cost:ID or min_mwh:ID");
        } else if (this == GENERATORS && OTHER_MASS.matcher(heading).find()) {
            advice = Optional.of("emissions are in tonnes, as in co2_t_per_mwh");
        }
        advice.ifPresent(hint -> table.place.error("the column '" + heading + "' is not known; " + hint));
        return advice.isPresent();
    }

    private Set<String> columns(List<String> headings) {
        return headings.stream().flatMap(heading -> column(heading).stream()).collect(Collectors.toSet());
    }

    private Optional<String> column(String heading) {
        if (heading.length() > LONGEST_HEADING) {
            return Optional.empty();
        }
        Optional<String> fixed = Optional.ofNullable(bySpelling.get(Spelling.key(heading)));
        return switch (this) {
            case GENERATORS -> fixed.or(() -> emissionColumn(heading));
            case PROFILE ->
                seriesColumn(heading).or(() -> fixed).or(() -> zoneIn(heading).map(unused -> key()));
            case LOSS_COEFFICIENTS ->
                fixed.or(() -> Optional.of(LossTable.UNIT_PREFIX + heading).filter(unused -> !heading.isEmpty()));
            default -> fixed;
        };
    }

    private static Optional<String> emissionColumn(String heading) {
        Matcher parts = EMISSION.matcher(heading.toLowerCase(Locale.ROOT).replace('₂', '2'));
        return parts.matches()
                ? Optional.of(parts.group(1) + "_t_per_" + parts.group(2).replace('²', '2'))
                : Optional.empty();
    }

    private static Optional<String> seriesColumn(String heading) {
        Matcher parts = SERIES.matcher(heading);
        return parts.matches()
                ? Optional.of(parts.group(1).toLowerCase(Locale.ROOT).replace(" ", "") + ":" + parts.group(2))
                : Optional.empty();
    }

    /** What a time column's heading adds to its name, as in {@code Time (UTC)}. */
    static Optional<String> zoneIn(String heading) {
        Matcher parts = ZONED_TIME.matcher(heading);
        boolean time = heading.length() <= LONGEST_HEADING
                && parts.matches()
                && PROFILE.key().equals(PROFILE.bySpelling.get(Spelling.key(parts.group(1))));
        return time ? Optional.of(Objects.requireNonNullElse(parts.group(2), "UTC")) : Optional.empty();
    }
}
