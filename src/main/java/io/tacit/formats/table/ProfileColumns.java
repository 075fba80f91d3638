package io.tacit.formats.table;

import io.tacit.formats.draft.NameIndex;
import io.tacit.formats.heading.ColumnNaming;
import io.tacit.formats.heading.Mappings;
import io.tacit.formats.heading.Meaning;
import io.tacit.formats.heading.ProfileHeadings;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Spelling;
import io.tacit.formats.sheet.Column;
import io.tacit.formats.sheet.Conversion;
import io.tacit.formats.sheet.Table;
import io.tacit.formats.time.Publisher;
import io.tacit.formats.time.TimeHeading;
import io.tacit.formats.time.TimeLayout;
import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the series in a profile's columns, with the help of the grid's names. */
final class ProfileColumns {
    private static final String AVAILABLE = Series.Kind.AVAILABLE.prefix();
    private static final String OUTPUT =
            "available|availability|avail|max|p_?max|forecast|generation|output|power|profile|cf|capacity[ _]factor";
    private static final Pattern OF_A_UNIT =
            Pattern.compile("(?i)(?:(?:" + OUTPUT + ")[ _-]+)?(.+?)(?:[ _-]+(?:" + OUTPUT + "))?");
    private static final Pattern OF_A_PLACE = Pattern.compile(
            "(?i)(?:(?:load|demand|pd)[ _-]*)?(?:(bus|node|area|zone)[ _-]*)?(.+?)(?:[ _-]+(?:load|demand)(?:[ _-].*)?)?");
    private static final Pattern NO_LOAD =
            Pattern.compile("wind|solar|pv|hydro|gen|price|cost|temp|flow|avail|reserve|export|import|loss");
    private static final Pattern MISTAKEN = Pattern.compile("laod|lod|(load|demand)(area|bus).+|available.+");

    /** The target is as the grid has it. */
    record Target(Series.Kind kind, String id) {
        String heading() {
            return kind.prefix() + id;
        }

        boolean isLoad() {
            return kind == Series.Kind.LOAD || kind == Series.Kind.AREA_LOAD || kind == Series.Kind.BUS_LOAD;
        }
    }

    final Map<String, Generator> units;

    private final NameIndex buses;
    private final NameIndex areas;
    private final NameIndex generators;
    private final NameIndex stores;
    private final NameIndex switchable;
    private final boolean severalAreas;
    private final boolean severalBuses;

    ProfileColumns(Grid grid) {
        buses = NameIndex.ofBuses(grid.buses());
        areas = new NameIndex("area", grid.buses(), Bus::area, unused -> null);
        generators = new NameIndex("generator", grid.generators(), Generator::id, Generator::name);
        stores = new NameIndex("store", grid.storage(), Storage::id, Storage::name);
        switchable = NameIndex.ofSwitchable(grid);
        units = grid.generators().stream()
                .collect(Collectors.toMap(Generator::id, Function.identity(), (one, other) -> one));
        severalAreas = grid.buses().stream().map(Bus::area).distinct().count() > 1;
        severalBuses = grid.buses().size() > 1;
    }

    /** Names what the headings alone left open, and returns the columns that hold series. */
    List<Column> series(Table table) {
        findTime(table);
        List<Column> open =
                table.openColumns().stream().filter(Column::holdsNumbers).toList();
        open.forEach(column -> findElement(column, table));
        List<String> found = open.stream()
                .filter(column -> column.name() != null)
                .map(column -> "'" + column.heading + "' as " + column.name())
                .toList();
        if (!found.isEmpty()) {
            table.place.warn("these columns are named after the grid's elements, and were read: "
                    + Diagnostics.some(found) + "; for anything else, map them with " + Mappings.OPTION);
        }
        if (named(table).noneMatch(column -> String.valueOf(column.name()).startsWith(ProfileHeadings.LOAD))) {
            findLoad(table);
        }
        for (Column column : table.openColumns()) {
            if (!column.isIndex()
                    && column.holdsNumbers()
                    && (column.heading.contains(":")
                            || MISTAKEN.matcher(Spelling.key(column.heading)).matches())) {
                column.dismiss("not known");
                table.place.error(
                        "the column '" + column.heading + "' is not known; a series is load, load:area:ID, load:bus:ID,"
                                + " reserve, available:ID, min:ID or inflow:ID, in MW, or on:ID, cost:ID or min_mwh:ID");
            }
        }
        return named(table).toList();
    }

    private static Stream<Column> named(Table table) {
        return table.columns().stream()
                .filter(column -> column.name() != null
                        && !TimeHeading.NAMES.contains(column.name())
                        && !ProfileHeadings.ZONE.equals(column.name()));
    }

    private static void findTime(Table table) {
        if (Stream.of(TimeHeading.TIME, TimeHeading.END).noneMatch(table::has)) {
            table.openColumns().stream()
                    .filter(column -> !table.has(TimeHeading.DATE)
                            || column.isIndex()
                            || TimeHeading.PLACING.stream().filter(table::has).count() == 1)
                    .filter(TimeLayout::holdsTimes)
                    .findFirst()
                    .ifPresent(column -> table.name(column, TimeHeading.TIME, Conversion.UNSTATED));
        }
        for (Column column : table.openColumns()) {
            if (column.isIndex() && TimeHeading.PLACING.stream().noneMatch(table::has)) {
                table.name(column, TimeHeading.PERIOD, Conversion.UNSTATED);
            } else if (column.isIndex()) {
                column.dismiss("a row index");
            }
        }
    }

    /** A column that is named after a generator is its upper limit, and one named after an area or bus its load. */
    private void findElement(Column column, Table table) {
        if (column.heading.isEmpty() || column.heading.length() > 300) {
            return;
        }
        ProfileHeadings.Measured measured = ProfileHeadings.measured(column.heading);
        Matcher unit = OF_A_UNIT.matcher(measured.subject());
        Optional<String> generator = Stream.of(column.heading, measured.subject(), unit.matches() ? unit.group(1) : "")
                .flatMap(name -> generators.find(name, table.place).stream())
                .findFirst();
        Optional<Target> place = place(measured.subject(), "", table.place);
        Conversion conversion = measured.conversion().orElse(Conversion.UNSTATED);
        if (generator.isPresent() && place.isPresent()) {
            column.dismiss("a generator or a place");
            table.place.error("'" + column.heading + "' names both a generator and a bus or area; say which with "
                    + Mappings.option(column, AVAILABLE + generator.get()) + " or "
                    + place.get().heading());
        } else if (generator.isPresent() && !table.has(AVAILABLE + generator.get())) {
            double capacity = Objects.requireNonNull(units.get(generator.get())).maxMw();
            boolean shares =
                    !conversion.stated() && capacity > 2 && Double.isFinite(capacity) && staysWithinOne(column, table);
            table.name(
                    column,
                    AVAILABLE + generator.get(),
                    shares ? Conversion.SAME.on(Conversion.Basis.SHARE_OF_CAPACITY) : conversion);
            if (shares) {
                table.place.warn("'" + column.heading
                        + "' is never above 1, and was read in shares of the unit's capacity; if it is in MW, say so with "
                        + Mappings.option(column, AVAILABLE + generator.get()));
            }
        } else if (place.isPresent()
                && !table.has(place.get().heading())
                && conversion.basis() != Conversion.Basis.SHARE_OF_CAPACITY
                && !Spelling.key(column.heading).contains("forecast")) {
            table.name(column, place.get().heading(), conversion);
        }
    }

    private static boolean staysWithinOne(Column column, Table table) {
        if (column.largest() > 1) {
            return false;
        }
        double most = table.largest(column);
        return most > 0 && most <= 1;
    }

    /**
     * The area or bus that a heading or a zone's name refers to.
     *
     * @param hint the heading above a zone's name, which may say which of the two it is
     */
    Optional<Target> place(String text, String hint, Place place) {
        Matcher parts = OF_A_PLACE.matcher(text);
        boolean parsed = text.length() <= 300 && parts.matches();
        String said = Spelling.key(parsed && parts.group(1) != null ? parts.group(1) : hint);
        boolean bus = said.contains("bus") || said.contains("node");
        List<String> names = parsed ? List.of(text, parts.group(2)) : List.of(text);
        Optional<Target> area = names.stream()
                .filter(unused -> severalAreas && !bus)
                .flatMap(name -> areas.find(name, place).stream())
                .findFirst()
                .map(id -> new Target(Series.Kind.AREA_LOAD, id));
        Optional<Target> atBus = names.stream()
                .filter(unused ->
                        severalBuses && (bus || !said.matches(".*(area|zone|region).*") || !text.matches(".*\\d")))
                .flatMap(name -> buses.find(name, place).stream())
                .findFirst()
                .map(id -> new Target(Series.Kind.BUS_LOAD, id));
        // Areas and buses are both numbered from 1, and a bare number is far more often a bus.
        return said.isEmpty() && text.matches(".*\\d") ? atBus.or(() -> area) : area.or(() -> atBus);
    }

    private static void findLoad(Table table) {
        List<Column> open =
                table.openColumns().stream().filter(Column::holdsNumbers).toList();
        Function<Column, Optional<Meaning>> meaning = column -> ProfileHeadings.mentionedLoad(column.heading);
        int best = open.stream()
                .flatMap(column -> meaning.apply(column).stream())
                .mapToInt(Meaning::rank)
                .min()
                .orElse(-1);
        List<Column> candidates = open.stream()
                .filter(column -> meaning.apply(column)
                        .filter(found -> found.rank() == best)
                        .isPresent())
                .toList();
        boolean published = Publisher.of(table.headings).isPresent();
        if (candidates.isEmpty()) {
            candidates = open.stream()
                    .filter(column ->
                            Spelling.key(column.heading).matches(published ? "(total|d)?(mw)?|value" : "total(mw)?"))
                    .toList();
        }
        if (candidates.isEmpty() && open.size() == 1 && named(table).findAny().isEmpty()) {
            ProfileHeadings.Measured measured = ProfileHeadings.measured(open.get(0).heading);
            String key = Spelling.key(measured.subject());
            boolean plausible = measured.conversion().isPresent()
                    ? !NO_LOAD.matcher(key).find()
                    : key.matches("value|power|p|d|y|0|");
            candidates = plausible ? open : List.of();
        }
        if (candidates.size() > 1) {
            candidates.forEach(column -> column.dismiss("one of several loads"));
            table.place.error("any of these may be the load: "
                    + Diagnostics.some(candidates.stream().map(Column::label).toList())
                    + "; choose with " + Mappings.option(candidates.get(0), ProfileHeadings.LOAD)
                    + ", or map several to load to add them up");
        } else if (candidates.size() == 1) {
            Column load = candidates.get(0);
            Conversion conversion = ProfileHeadings.measured(load.heading + " " + load.unitBelow)
                    .conversion()
                    .orElse(Conversion.UNSTATED);
            if (conversion.basis() != Conversion.Basis.SHARE_OF_CAPACITY) {
                table.name(load, ProfileHeadings.LOAD, conversion);
                if (!published || Spelling.key(load.heading).matches(".*forecast.*|value")) {
                    ColumnNaming.assume(table, load, ProfileHeadings.LOAD);
                }
            }
        }
    }

    /** Reports an element that the grid does not have. */
    Target target(String name, Place header) {
        Series.Kind kind = Arrays.stream(Series.Kind.values())
                .filter(candidate -> name.startsWith(candidate.prefix()))
                .max(Comparator.comparingInt(candidate -> candidate.prefix().length()))
                .orElseThrow();
        String reference = name.substring(kind.prefix().length());
        Place place = header.about(name);
        Optional<String> id = switch (kind) {
            case LOAD, RESERVE -> Optional.empty();
            case AREA_LOAD -> areas.require(reference, place);
            case BUS_LOAD -> buses.require(reference, place);
            case AVAILABLE, MINIMUM, COST -> generators.require(reference, place);
            case INFLOW, MIN_MWH -> stores.require(reference, place);
            case ON -> switchable.require(reference, place);
        };
        return new Target(kind, id.orElse(reference));
    }
}
