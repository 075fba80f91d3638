package io.tacit.formats.table;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.NameIndex;
import io.tacit.formats.input.Place;
import io.tacit.formats.sheet.Numbers;
import io.tacit.formats.sheet.Table;
import io.tacit.formats.time.TimeColumn;
import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads profiles, and checks their columns against a grid. */
public final class ProfileTable {
    private static final Duration LONE_INTERVAL = Duration.ofHours(1);

    /** So that the order of a file's columns makes no difference. */
    private static final Comparator<Series> ORDER =
            Comparator.comparing(Series::kind).thenComparing(Series::target);

    private final NameIndex buses;
    private final NameIndex areas;
    private final NameIndex generators;
    private final NameIndex stores;
    private final NameIndex switchable;
    private final Map<String, Double> capacitiesMwh;
    private final ImportOptions options;
    private final Map<String, Series> series = new LinkedHashMap<>();
    private @Nullable List<Instant> starts;

    @SuppressWarnings("ArrayRecordComponent") // Filled row by row, and never compared.
    private record Column(String name, Series.Kind kind, String target, double[] values) {}

    private ProfileTable(Grid grid, ImportOptions options) {
        buses = NameIndex.ofBuses(grid.buses());
        areas = new NameIndex("area", grid.buses(), Bus::area, unused -> null);
        generators = new NameIndex("generator", grid.generators(), Generator::id, Generator::name);
        stores = new NameIndex("store", grid.storage(), Storage::id, Storage::name);
        switchable = NameIndex.ofSwitchable(grid);
        capacitiesMwh = grid.storage().stream().collect(Collectors.toMap(Storage::id, Storage::capacityMwh, Math::max));
        this.options = options;
    }

    /** Joins tables with the same times into one profile. Empty for no tables, and when the times are in error. */
    public static Optional<Profile> read(List<Table> tables, Grid grid, ImportOptions options) {
        if (tables.isEmpty()) {
            return Optional.empty();
        }
        ProfileTable reader = new ProfileTable(grid, options);
        tables.forEach(reader::add);
        return Optional.ofNullable(reader.starts)
                .map(times -> profile(
                        times, reader.series.values().stream().sorted(ORDER).toList()));
    }

    /** The last interval lasts as long as the one before it. */
    public static Profile profile(List<Instant> starts, List<Series> series) {
        Instant last = starts.get(starts.size() - 1);
        Duration length = starts.size() == 1 ? LONE_INTERVAL : Duration.between(starts.get(starts.size() - 2), last);
        return new Profile(starts, last.plus(length), series);
    }

    private void add(Table table) {
        List<Column> columns = values(table);
        Optional<List<Instant>> read = new TimeColumn(table, options, zoneOf(table)).read();
        if (read.isEmpty()) {
            return;
        }
        List<Instant> times = new ArrayList<>(read.get());
        if (times.get(0).isAfter(times.get(times.size() - 1))) {
            Collections.reverse(times);
            columns.forEach(column -> reverse(column.values()));
        }
        if (starts != null && !starts.equals(times)) {
            table.place.error(
                    "an import holds one profile, and this table's times differ from those of the one before it");
            return;
        }
        starts = times;
        for (Column column : columns) {
            Series added = new Series(column.kind(), column.target(), column.values());
            if (series.put(added.heading(), added) != null) {
                table.place.error("the series " + added.heading() + " is given twice");
            }
        }
    }

    private @Nullable ZoneId zoneOf(Table table) {
        boolean utc = table.headings.stream()
                .flatMap(heading -> TableKind.zoneIn(heading).stream())
                .anyMatch("UTC"::equalsIgnoreCase);
        return utc ? ZoneOffset.UTC : options.timeZone();
    }

    private List<Column> values(Table table) {
        List<String> names = table.names().stream()
                .filter(name -> !name.equals(TimeColumn.TIME) && !name.equals(TimeColumn.DATE))
                .toList();
        if (names.isEmpty()) {
            table.place.error("the profile has no series, such as load");
        }
        List<Column> columns = names.stream().map(name -> column(name, table)).toList();
        Numbers numbers = new Numbers(table, names, options);
        Iterator<Table.Row> rows = table.rows().iterator();
        for (int index = 0; rows.hasNext(); index++) {
            Table.Row row = rows.next();
            for (Column column : columns) {
                column.values()[index] = value(row, column, numbers);
            }
        }
        columns.forEach(column -> warnOfGaps(column, table));
        return columns;
    }

    private Column column(String name, Table table) {
        Series.Kind kind = Arrays.stream(Series.Kind.values())
                .filter(candidate -> name.startsWith(candidate.prefix()))
                .max(Comparator.comparingInt(candidate -> candidate.prefix().length()))
                .orElseThrow();
        String reference = name.substring(kind.prefix().length());
        Place place = table.place.about(name);
        Optional<String> target = switch (kind) {
            case LOAD, RESERVE -> Optional.empty();
            case AREA_LOAD -> areas.require(reference, place);
            case BUS_LOAD -> buses.require(reference, place);
            case AVAILABLE, MINIMUM, COST -> generators.require(reference, place);
            case INFLOW, MIN_MWH -> stores.require(reference, place);
            case ON -> switchable.require(reference, place);
        };
        return new Column(name, kind, target.orElse(reference), new double[table.size()]);
    }

    private double value(Table.Row row, Column column, Numbers numbers) {
        if (column.kind() == Series.Kind.ON) {
            return row.flag(column.name()).map(on -> on ? 1.0 : 0.0).orElse(Double.NaN);
        }
        double value = numbers.read(row, column.name()).orElse(Double.NaN);
        if (Double.isInfinite(value)) {
            row.error(column.name(), "is not a finite number");
        } else if (value < 0 && (column.kind() == Series.Kind.MIN_MWH || column.kind() == Series.Kind.RESERVE)) {
            row.error(column.name(), "is negative");
        } else if (column.kind() == Series.Kind.MIN_MWH && value > capacitiesMwh.getOrDefault(column.target(), value)) {
            row.error(column.name(), "is above the store's capacity");
        }
        return value;
    }

    /** A gap in a unit's column is the usual way to say "as it is", but one in a load is seldom meant. */
    private static void warnOfGaps(Column column, Table table) {
        long gaps = column.name().startsWith(Series.Kind.LOAD.prefix())
                ? Arrays.stream(column.values()).filter(Double::isNaN).count()
                : 0;
        if (gaps > 0 && table.place.diagnostics().errorCount() == 0) {
            table.place
                    .about(column.name())
                    .warn("the cell is empty in " + gaps + " of " + table.size()
                            + " rows, where the grid's own load holds");
        }
    }

    private static void reverse(double[] values) {
        for (int low = 0, high = values.length - 1; low < high; low++, high--) {
            double swapped = values[low];
            values[low] = values[high];
            values[high] = swapped;
        }
    }
}
