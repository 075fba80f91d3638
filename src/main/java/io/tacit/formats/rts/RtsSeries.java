package io.tacit.formats.rts;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Source;
import io.tacit.formats.sheet.Table;
import io.tacit.formats.table.ProfileTable;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Follows RTS-GMLC's pointer file to its day-ahead series. They are already in MW, so its scaling factors are not used. */
final class RtsSeries {
    private static final int PERIODS_PER_DAY = 24;
    private static final Map<String, Series.Kind> KINDS = Map.of(
            "generator pmax mw",
            Series.Kind.AVAILABLE,
            "generator pmin mw",
            Series.Kind.MINIMUM,
            "area mw load",
            Series.Kind.AREA_LOAD);

    private record Pointer(Series.Kind kind, String target, Place place) {}

    private final List<Source> sources;
    private final Set<String> units;
    private final ImportOptions options;
    private final List<Series> series = new ArrayList<>();
    private List<Instant> starts = List.of();

    RtsSeries(List<Source> sources, GridDraft grid, ImportOptions options) {
        this.sources = sources;
        this.options = options;
        units = grid.generators.stream().map(entry -> entry.value().id()).collect(Collectors.toSet());
    }

    Optional<Profile> read(Source pointerFile) {
        Map<String, List<Pointer>> byFile = pointers(
                RtsTable.read(pointerFile, options, "Simulation", "Category", "Object", "Parameter", "Data File"));
        if (byFile.keySet().stream().allMatch(path -> find(path).isEmpty())) {
            pointerFile
                    .place()
                    .warn(
                            "none of the day-ahead series came with it, so there is no profile, and wind, sun and hydro count as fully available");
            return Optional.empty();
        }
        byFile.forEach((path, pointers) -> find(path)
                .ifPresentOrElse(
                        file -> add(RtsTable.read(file, options, "Year", "Month", "Day", "Period"), pointers),
                        () -> pointers.get(0).place().error("the series " + path + " is not among the files")));
        return starts.isEmpty() ? Optional.empty() : Optional.of(ProfileTable.profile(starts, series));
    }

    private Map<String, List<Pointer>> pointers(RtsTable file) {
        Map<String, List<Pointer>> byFile = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        file.table
                .rows()
                .filter(row -> file.text(row, "Simulation").equalsIgnoreCase("DAY_AHEAD"))
                .forEach(row -> {
                    Series.Kind kind =
                            KINDS.get(RtsTable.key(file.text(row, "Category") + " " + file.text(row, "Parameter")));
                    String target = file.text(row, "Object");
                    if (kind != null
                            && (kind == Series.Kind.AREA_LOAD || units.contains(target))
                            && seen.add(kind.prefix() + target)) {
                        byFile.computeIfAbsent(file.text(row, "Data File"), unused -> new ArrayList<>())
                                .add(new Pointer(kind, target, row.place()));
                    }
                });
        if (file.table.rows().anyMatch(row -> file.text(row, "Category").equalsIgnoreCase("Reserve"))) {
            file.table.sheet.place.warn(
                    "the reserve requirements and real-time series are not read; ask for reserves in the request");
        }
        return byFile;
    }

    /** Letter case is ignored, since the pointers' differs from the real folders'. An upload may have lost the folders. */
    private Optional<Source> find(String pointer) {
        String path = "/" + pointer.replace('\\', '/').replace("../", "").toLowerCase(Locale.ROOT);
        String name = path.substring(path.lastIndexOf('/') + 1);
        return sources.stream()
                .filter(source -> source.fileName().equalsIgnoreCase(name))
                .min(Comparator.comparing(
                        source -> !source.name().toLowerCase(Locale.ROOT).endsWith(path)));
    }

    private void add(RtsTable file, List<Pointer> pointers) {
        List<Instant> times = new ArrayList<>();
        Map<String, double[]> columns = new HashMap<>();
        for (Pointer pointer : pointers) {
            if (file.table.has(RtsTable.key(pointer.target()))) {
                columns.put(RtsTable.key(pointer.target()), new double[file.table.size()]);
            } else {
                pointer.place().error(file.table.place.file() + " has no column " + pointer.target());
            }
        }
        file.table.rows().forEachOrdered(row -> {
            columns.forEach((name, values) -> values[times.size()] = file.number(row, name));
            Instant start = start(file, row);
            if (!times.isEmpty() && !start.isAfter(times.get(times.size() - 1))) {
                throw row.place().fatal("this period does not come after the one before it");
            }
            times.add(start);
        });
        if (times.isEmpty() || (!starts.isEmpty() && !starts.equals(times))) {
            throw file.table.place.fatal("this file's periods differ from those of the other series, or it has none");
        }
        starts = times;
        for (Pointer pointer : pointers) {
            double[] values = columns.get(RtsTable.key(pointer.target()));
            if (values != null) {
                series.add(new Series(pointer.kind(), pointer.target(), values));
            }
        }
    }

    /** Period 1 is the hour from midnight. */
    private static Instant start(RtsTable file, Table.Row row) {
        double period = file.number(row, "Period");
        try {
            LocalDate day = LocalDate.of(
                    (int) file.number(row, "Year"), (int) file.number(row, "Month"), (int) file.number(row, "Day"));
            return day.atTime((int) period - 1, 0).toInstant(ZoneOffset.UTC);
        } catch (DateTimeException impossible) {
            throw row.place().fatal("this is no date with a period from 1 to " + PERIODS_PER_DAY);
        }
    }
}
