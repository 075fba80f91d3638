package io.tacit.formats.table;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.heading.Mappings;
import io.tacit.formats.heading.ProfileHeadings;
import io.tacit.formats.input.Texts;
import io.tacit.formats.reader.ImportContents;
import io.tacit.formats.sheet.Column;
import io.tacit.formats.sheet.Conversion;
import io.tacit.formats.sheet.Numbers;
import io.tacit.formats.sheet.Table;
import io.tacit.formats.table.ProfileColumns.Target;
import io.tacit.formats.time.Publisher;
import io.tacit.formats.time.TimeColumn;
import io.tacit.formats.time.TimeHeading;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the series of profile tables, and checks them against a grid. */
public final class ProfileTable {
    /** Stands for a load cell that holds a mark such as n/a, which never means the grid's own load. */
    static final double MARKED = Double.NEGATIVE_INFINITY;

    private static final Duration LONE_INTERVAL = Duration.ofHours(1);

    private final ProfileColumns names;
    private final Map<String, Double> capacitiesMwh;
    private final ImportOptions options;
    private final Mappings mappings;
    private final ProfileJoin join;

    @SuppressWarnings("ArrayRecordComponent") // Filled row by row, and never compared.
    private record Figures(Column column, String key, Target target, double[] values) {}

    private ProfileTable(Grid grid, ImportContents contents) {
        names = new ProfileColumns(grid);
        capacitiesMwh = grid.storage().stream().collect(Collectors.toMap(Storage::id, Storage::capacityMwh, Math::max));
        options = contents.options();
        mappings = contents.mappings();
        join = new ProfileJoin(grid, options.gaps());
    }

    /** Joins tables into one profile. Empty if none holds a series, and when the times are in error. */
    static Optional<Profile> read(List<ImportContents.FoundTable> tables, Grid grid, ImportContents contents) {
        ProfileTable reader = new ProfileTable(grid, contents);
        boolean sound = true;
        for (ImportContents.FoundTable found : tables) {
            sound &= reader.add(found.table(), found.optional());
        }
        return sound ? reader.join.profile() : Optional.empty();
    }

    /** The last interval lasts as long as the one before it. */
    public static Profile profile(List<Instant> starts, List<Series> series) {
        Instant last = starts.get(starts.size() - 1);
        Duration length = starts.size() == 1 ? LONE_INTERVAL : Duration.between(starts.get(starts.size() - 2), last);
        return new Profile(starts, last.plus(length), series);
    }

    /** Returns whether it found no error. */
    private boolean add(Table table, boolean optional) {
        int errors = table.place.diagnostics().errorCount();
        List<Column> columns = names.series(table);
        if (columns.isEmpty()) {
            String reason = "no column is a series such as load, or is named after a generator; the headings are "
                    + TableSheets.headings(table) + "; say what they stand for with " + Mappings.OPTION;
            if (optional) {
                table.place.warn("passed over: " + reason);
            } else if (table.place.diagnostics().errorCount() == errors) {
                table.place.error(reason);
            }
            return table.place.diagnostics().errorCount() == errors;
        }
        ZoneRows.findColumn(table);
        TimeColumn times = new TimeColumn(table, options);
        List<Figures> figures = figures(table, columns);
        List<Table.Row> rows =
                table.narrowRows(Stream.concat(TimeHeading.NAMES.stream(), Stream.of(ProfileHeadings.ZONE))
                        .toList());
        Optional<Publisher> publisher = Publisher.of(table.headings);
        // The GB system operator writes 0 for the days that are still to come.
        boolean zeroIsEmpty = publisher.equals(Optional.of(Publisher.GB));
        IntPredicate unfilled =
                row -> figures.stream().anyMatch(series -> series.target().isLoad())
                        && figures.stream()
                                .allMatch(series -> !Double.isFinite(series.values()[row])
                                        || (zeroIsEmpty && series.values()[row] == 0));
        if (table.place.diagnostics().errorCount() == errors) {
            for (ZoneRows.Zone zone : ZoneRows.split(table, rows, names, mappings)) {
                add(table, zone, rows, times, figures, unfilled, publisher.isPresent());
            }
        }
        TableSheets.warnOfUnread(table);
        return table.place.diagnostics().errorCount() == errors;
    }

    private void add(
            Table table,
            ZoneRows.Zone zone,
            List<Table.Row> rows,
            TimeColumn times,
            List<Figures> figures,
            IntPredicate unfilled,
            boolean published) {
        // A row with neither a time nor a value, such as a footnote, is no interval.
        List<Integer> kept = zone.rows().stream()
                .filter(row -> !unfilled.test(row)
                        || TimeHeading.PLACING.stream()
                                .anyMatch(name -> rows.get(row).raw(name).matches(".?\\d.*|.{1,12}\\d.{0,24}")))
                .toList();
        if (kept.stream().allMatch(unfilled::test)) {
            if (zone.name().isEmpty() || !kept.isEmpty()) {
                table.place.error(
                        "every cell of the load" + (zone.name().isEmpty() ? "" : " of " + zone.name()) + " is empty");
            }
            return;
        }
        Set<Target> summed = figures.stream()
                .filter(series -> !series.key().equals(series.column().name()))
                .map(Figures::target)
                .collect(Collectors.toSet());
        IntPredicate empty = position -> unfilled.test(kept.get(position));
        times.read(kept.stream().map(rows::get).toList(), empty).ifPresent(all -> {
            List<TimeColumn.Slot> slots = trimmed(all, empty, published);
            for (Figures series : figures) {
                boolean total = series.target().kind() == Series.Kind.LOAD;
                boolean added = summed.contains(series.target());
                join.add(new ProfileJoin.Piece(
                        total ? zone.load() : series.target(),
                        (total ? zone.name() : "")
                                + (added ? " " + series.column().label() : ""),
                        series.column().conversion.basis() == Conversion.Basis.ENERGY_PER_INTERVAL,
                        table.place,
                        slots,
                        slots.stream()
                                .mapToDouble(slot -> series.values()[kept.get(slot.row())])
                                .toArray()));
            }
        });
    }

    /** Drops the unfilled rows at the end, and those with which publishers begin a file before their data do. */
    private static List<TimeColumn.Slot> trimmed(
            List<TimeColumn.Slot> slots, IntPredicate unfilled, boolean published) {
        int from = 0;
        int to = slots.size();
        while (unfilled.test(slots.get(to - 1).row())) {
            to--;
        }
        while (published && unfilled.test(slots.get(from).row())) {
            from++;
        }
        if (from > 0) {
            slots.get(0).place().warn("unfilled rows at the start were left out: " + from);
        }
        if (to < slots.size()) {
            slots.get(to).place().warn("unfilled rows at the end were left out: " + (slots.size() - to));
        }
        return slots.subList(from, to);
    }

    private List<Figures> figures(Table table, List<Column> columns) {
        List<Figures> figures = new ArrayList<>();
        Set<Target> given = new HashSet<>();
        for (Column column : columns) {
            String name = Objects.requireNonNull(column.name());
            Target target = names.target(name, table.place);
            if (!given.add(target) && table.keyOf(column).equals(name)) {
                table.place.error("the series " + target.heading() + " is given twice");
            }
            figures.add(new Figures(column, table.keyOf(column), target, new double[table.size()]));
        }
        Numbers numbers = new Numbers(table, figures.stream().map(Figures::key).toList(), options);
        Iterator<Table.Row> rows = table.rows().iterator();
        for (int index = 0; rows.hasNext(); index++) {
            Table.Row row = rows.next();
            for (Figures series : figures) {
                series.values()[index] = value(row, series, numbers);
            }
        }
        figures.forEach(series -> fitToUnit(series, table));
        return figures;
    }

    private double value(Table.Row row, Figures series, Numbers numbers) {
        Series.Kind kind = series.target().kind();
        if (kind == Series.Kind.ON) {
            return row.flag(series.key()).map(on -> on ? 1.0 : 0.0).orElse(Double.NaN);
        }
        if (series.target().isLoad() && Numbers.isAbsent(row.raw(series.key()))) {
            return MARKED;
        }
        double value = numbers.read(row, series.key()).orElse(Double.NaN);
        if (Double.isInfinite(value)) {
            row.error(series.key(), "is not a finite number");
        } else if (value < 0 && (kind == Series.Kind.MIN_MWH || kind == Series.Kind.RESERVE)) {
            row.error(series.key(), "is negative");
        } else if (kind == Series.Kind.MIN_MWH
                && value > capacitiesMwh.getOrDefault(series.target().id(), value)) {
            row.error(series.key(), "is above the store's capacity");
        }
        return value;
    }

    /** Turns shares into MW. Meters show a solar plant's own use at night as a negative output, which is no limit. */
    private void fitToUnit(Figures series, Table table) {
        Series.Kind kind = series.target().kind();
        Generator unit = kind == Series.Kind.AVAILABLE || kind == Series.Kind.MINIMUM
                ? names.units.get(series.target().id())
                : null;
        double[] values = series.values();
        if (series.column().conversion.basis() == Conversion.Basis.SHARE_OF_CAPACITY) {
            if (unit == null || Double.isInfinite(unit.maxMw())) {
                table.place.error("'" + series.column().label()
                        + "' is in shares, which only a generator with a max_mw can take");
                return;
            }
            Arrays.setAll(values, row -> values[row] * unit.maxMw());
        }
        double least = Arrays.stream(values).filter(value -> value < 0).min().orElse(0);
        if (unit != null && unit.minMw() >= 0 && least < 0) {
            table.place
                    .about(series.key())
                    .warn("the unit cannot consume, so "
                            + Arrays.stream(values).filter(value -> value < 0).count() + " negative values, down to "
                            + Texts.number(least) + " MW, were read as 0");
            Arrays.setAll(values, row -> Math.max(values[row], 0));
        }
    }
}
