package io.tacit.formats.table;

import io.tacit.formats.heading.Mappings;
import io.tacit.formats.heading.ProfileHeadings;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.Spelling;
import io.tacit.formats.sheet.Column;
import io.tacit.formats.sheet.Conversion;
import io.tacit.formats.sheet.Table;
import io.tacit.formats.table.ProfileColumns.Target;
import io.tacit.formats.time.TimeHeading;
import io.tacit.grid.Series;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Splits a profile that has a row for each zone at each time, and finds where each zone's load goes. */
final class ZoneRows {
    private static final Target TOTAL = new Target(Series.Kind.LOAD, "");
    private static final Pattern WHOLE_SYSTEM =
            Pattern.compile("(system|grand)?total|rto(combined)?|pjm(rto)?|nyca|ercot|system|all|us48|nem");

    /** @param name empty in a table without zones */
    record Zone(String name, Target load, List<Integer> rows) {}

    private ZoneRows() {}

    /** Names the column that tells rows of the same time apart: of several, the one that divides them most finely. */
    static void findColumn(Table table) {
        List<Column> candidates = table.openColumns().stream()
                .filter(column -> column.filled && ProfileHeadings.namesZones(column.heading))
                .toList();
        if (table.has(ProfileHeadings.ZONE) || !table.has(ProfileHeadings.LOAD) || candidates.isEmpty()) {
            return;
        }
        Map<Column, Set<String>> values = new HashMap<>();
        Set<List<String>> times = new HashSet<>();
        table.rows().forEach(row -> {
            candidates.forEach(column ->
                    values.computeIfAbsent(column, unused -> new HashSet<>()).add(row.at(column)));
            times.add(TimeHeading.PLACING.stream().map(row::raw).toList());
        });
        Column finest = candidates.stream()
                .max(Comparator.comparingInt((Column column) ->
                                values.getOrDefault(column, Set.of()).size())
                        .thenComparingInt(column -> column.index))
                .orElseThrow();
        if (times.size() < table.size() || values.getOrDefault(finest, Set.of()).size() == 1) {
            table.name(finest, ProfileHeadings.ZONE, Conversion.SAME);
            candidates.stream()
                    .filter(Column::isOpen)
                    .forEach(column -> column.dismiss("'" + finest.label() + "' gives the zone"));
        }
    }

    /** The zones that are read. */
    static List<Zone> split(Table table, List<Table.Row> rows, ProfileColumns columns, Mappings mappings) {
        Map<String, List<Integer>> byZone = new LinkedHashMap<>();
        for (int k = 0; k < rows.size(); k++) {
            byZone.computeIfAbsent(rows.get(k).id(ProfileHeadings.ZONE).orElse(""), unused -> new ArrayList<>())
                    .add(k);
        }
        Map<String, Target> targets = table.has(ProfileHeadings.ZONE)
                ? targets(table, List.copyOf(byZone.keySet()), columns, mappings)
                : Map.of("", TOTAL);
        List<Zone> zones = new ArrayList<>();
        byZone.forEach((name, positions) -> {
            Target target = targets.get(name);
            if (byZone.size() > 1) {
                table.addZone(name, target == null ? null : target.heading());
            }
            if (target != null) {
                zones.add(new Zone(name, target, positions));
            }
        });
        return zones;
    }

    private static Map<String, Target> targets(
            Table table, List<String> names, ProfileColumns columns, Mappings mappings) {
        Map<String, Target> mapped = new HashMap<>();
        List<String> left = new ArrayList<>();
        for (String zone : names) {
            Optional<String> name = mappings.take(zone, table.place);
            Optional<String> series = name.flatMap(ProfileHeadings::named)
                    .map(meaning -> meaning.name())
                    .filter(found -> found.startsWith(ProfileHeadings.LOAD));
            if (name.isEmpty()) {
                left.add(zone);
            } else if (series.isPresent()) {
                mapped.put(zone, columns.target(series.get(), table.place));
            } else if (!name.get().equalsIgnoreCase(Mappings.IGNORE)) {
                table.place.error("the zone " + zone
                        + " can be mapped to load, load:area:ID, load:bus:ID or ignore, but not to " + name.get());
            }
        }
        if (mapped.containsValue(TOTAL)) {
            return mapped;
        }
        Column column = table.column(ProfileHeadings.ZONE);
        Optional<String> whole = left.stream()
                .filter(zone -> WHOLE_SYSTEM.matcher(Spelling.key(zone)).matches())
                .findFirst();
        whole.ifPresent(left::remove);
        List<String> unknown = new ArrayList<>();
        left.forEach(zone -> columns.place(zone, column.heading, table.place)
                .ifPresentOrElse(target -> mapped.put(zone, target), () -> unknown.add(zone)));
        if (whole.isPresent()) {
            mapped.put(whole.get(), TOTAL);
            if (!unknown.isEmpty()) {
                table.place.warn("the rows of " + whole.get()
                        + " were read as the load, and those of its parts passed over: " + Diagnostics.some(unknown));
            }
        } else if (!mapped.isEmpty() && !unknown.isEmpty()) {
            table.place.error(
                    "the grid has no area or bus for " + Diagnostics.some(unknown) + " under '" + column.label()
                            + "'; map each, as with --column \"" + unknown.get(0) + "=load:area:ID\", or to ignore");
        } else {
            unknown.forEach(zone -> mapped.put(zone, TOTAL));
            if (unknown.size() > 1) {
                table.place.warn("the load is the sum of " + Diagnostics.some(unknown)
                        + "; to read one alone, choose it with --column \"" + unknown.get(0) + "=load\"");
            }
        }
        if (mapped.isEmpty()) {
            table.place.error("every zone is ignored, so there is no load");
        }
        return mapped;
    }
}
