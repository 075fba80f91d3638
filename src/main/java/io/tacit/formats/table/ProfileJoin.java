package io.tacit.formats.table;

import io.tacit.formats.ImportOptions.Gaps;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.formats.table.ProfileColumns.Target;
import io.tacit.formats.time.Intervals;
import io.tacit.formats.time.TimeColumn.Slot;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes one profile of tables that hold different series, different months, or both. */
final class ProfileJoin {
    /**
     * One series of one table, for some of the profile's times.
     *
     * @param part the zone or column, where several add up to the series
     * @param energy whether the values are MWh over each interval
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Piece(Target target, String part, boolean energy, Place table, List<Slot> slots, double[] values) {}

    private final @Nullable Gaps gaps;

    /** The load series whose cells may be empty, since the grid has a load of its own there. */
    private final Set<Target> withOwnLoad;

    /** In an order that the order of files and columns does not change. */
    private final Map<Target, Map<String, List<Piece>>> pieces =
            new TreeMap<>(Comparator.comparing(Target::kind).thenComparing(Target::id));

    private final Map<Instant, Slot> slots = new HashMap<>();

    ProfileJoin(Grid grid, @Nullable Gaps gaps) {
        this.gaps = gaps;
        withOwnLoad = grid.buses().stream()
                .filter(bus -> bus.loadMw() != 0)
                .flatMap(bus -> Stream.of(
                        new Target(Series.Kind.LOAD, ""),
                        new Target(Series.Kind.AREA_LOAD, bus.area()),
                        new Target(Series.Kind.BUS_LOAD, bus.id())))
                .collect(Collectors.toSet());
    }

    void add(Piece piece) {
        pieces.computeIfAbsent(piece.target(), unused -> new LinkedHashMap<>())
                .computeIfAbsent(piece.part(), unused -> new ArrayList<>())
                .add(piece);
        piece.slots().forEach(slot -> slots.merge(slot.start(), slot, (one, other) -> one.end() != null ? one : other));
    }

    /** Empty if nothing was added. */
    Optional<Profile> profile() {
        if (slots.isEmpty()) {
            return Optional.empty();
        }
        Intervals intervals = new Intervals(
                slots.values().stream()
                        .sorted(Comparator.comparing(Slot::start))
                        .toList(),
                gaps);
        List<Series> series = new ArrayList<>();
        pieces.forEach(
                (target, parts) -> series.add(new Series(target.kind(), target.id(), sum(target, parts, intervals))));
        return Optional.of(intervals.profile(series));
    }

    private double[] sum(Target target, Map<String, List<Piece>> parts, Intervals intervals) {
        double[] total = new double[intervals.starts().size()];
        if (parts.size() > 1 && parts.containsKey("")) {
            parts.get("").get(0).table().error("the series " + target.heading() + " is given twice");
            return total;
        }
        // Where narrower series give the load, an empty total only means that nothing more is scaled.
        boolean optional = parts.size() == 1
                && (withOwnLoad.contains(target)
                        || (target.kind() == Series.Kind.LOAD
                                && pieces.keySet().stream()
                                                .filter(Target::isLoad)
                                                .count()
                                        > 1));
        parts.forEach((part, months) -> {
            double[] values = values(months, intervals, optional);
            Arrays.setAll(total, row -> total[row] + values[row]);
        });
        long empty = Arrays.stream(total).filter(Double::isNaN).count();
        if (target.isLoad() && optional && empty > 0) {
            parts.values()
                    .iterator()
                    .next()
                    .get(0)
                    .table()
                    .about(target.heading())
                    .warn("the cell is empty in " + empty + " of " + total.length
                            + " rows, where the grid's own load holds");
        }
        return total;
    }

    private double[] values(List<Piece> months, Intervals intervals, boolean optional) {
        List<Instant> starts = intervals.starts();
        double[] values = new double[starts.size()];
        @Nullable Place[] sources = new Place[starts.size()];
        for (Piece piece : months) {
            boolean agrees = true;
            for (int k = 0; k < piece.slots().size(); k++) {
                Place place = piece.slots().get(k).place();
                int row = Collections.binarySearch(starts, piece.slots().get(k).start());
                double value = piece.values()[k] / (piece.energy() ? intervals.hours(row) : 1);
                Place other = sources[row];
                if (other != null && agrees && Double.compare(value, values[row]) != 0) {
                    agrees = false;
                    place.error("the series " + piece.target().heading() + " is given twice for " + starts.get(row)
                            + ": as " + Texts.number(value) + " here, and as " + Texts.number(values[row]) + " in "
                            + other.file() + ":" + other.line());
                } else if (piece.target().isLoad()
                        && (value == ProfileTable.MARKED || (Double.isNaN(value) && !optional))) {
                    place.error("this row has no number for " + title(piece)
                            + (optional ? "" : ", and there is no load to fall back on")
                            + "; fill it in, or remove the row");
                }
                values[row] = value;
                sources[row] = place;
            }
        }
        int missing = Arrays.asList(sources).indexOf(null);
        if (missing >= 0) {
            Place other = Objects.requireNonNull(slots.get(starts.get(missing))).place();
            months.get(0)
                    .table()
                    .error("an import holds one profile, and the times differ: there is no row of "
                            + title(months.get(0)) + " for " + starts.get(missing) + ", which is in " + other.file()
                            + ":" + other.line());
        }
        return values;
    }

    private static String title(Piece piece) {
        return piece.target().heading()
                + (piece.part().isEmpty() ? "" : " (" + piece.part().strip() + ")");
    }
}
