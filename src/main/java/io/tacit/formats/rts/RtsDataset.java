package io.tacit.formats.rts;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.draft.OptionalEquipment;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.Source;
import io.tacit.formats.input.Texts;
import io.tacit.formats.sheet.Table;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Profile;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** RTS-GMLC in its own layout: a folder of source tables, and beside it the series that they point to. */
public final class RtsDataset {
    private static final Pattern UNIT_HEADER = Pattern.compile("(?is).{0,2000}GEN UID.{0,2000}HR_avg_0");
    private static final Pattern OWN_FILE = Pattern.compile(
            "(?i)(gen|bus|branch|dc_branch|storage|reserves|simulation_objects|timeseries_pointers|(day_ahead|real_time)_.*)\\.csv");
    private static final int SNIFFED_BYTES = 10_000;
    private static final String POINTERS = "timeseries_pointers.csv";

    private final List<Source> sources;
    private final Source units;
    private final ImportOptions options;
    private final GridDraft draft;

    private RtsDataset(List<Source> sources, Source units, ImportOptions options) {
        this.sources = sources;
        this.units = units;
        this.options = options;
        draft = new GridDraft(units.place().diagnostics().in("RTS-GMLC"), "RTS-GMLC", GridDraft.USUAL_BASE_MVA);
    }

    /** The full dataset also holds the same system in the formats of other tools, so the source folder is preferred. */
    static Optional<RtsDataset> find(List<Source> sources, ImportOptions options) {
        return sources.stream()
                .filter(source -> source.fileName().equalsIgnoreCase("gen.csv"))
                .sorted(Comparator.comparing(
                        source -> !source.folder().toLowerCase(Locale.ROOT).endsWith("sourcedata/")))
                .filter(RtsDataset::hasUnitHeader)
                .findFirst()
                .map(units -> new RtsDataset(sources, units, options));
    }

    private static boolean hasUnitHeader(Source source) {
        byte[] bytes = source.content().get();
        String start = Texts.decode(
                        Arrays.copyOf(bytes, Math.min(bytes.length, SNIFFED_BYTES)), StandardCharsets.ISO_8859_1)
                .text();
        return UNIT_HEADER.matcher(start).lookingAt();
    }

    /** Whether a file belongs to the dataset. Those at the top of its folder, or outside it, may be the user's own. */
    boolean holds(Source source) {
        if (OWN_FILE.matcher(source.fileName()).matches() && (source.isMember() || !units.isMember())) {
            return true;
        }
        String top = units.name().substring(0, units.name().indexOf('/') + 1);
        return units.isMember()
                && source.name().startsWith(top)
                && source.name().indexOf('/', top.length()) >= 0;
    }

    public GridDraft grid() {
        RtsTable buses = RtsTable.read(required("bus.csv"), options, "Bus ID", "MW Load", "Area");
        buses.table.rows().forEach(row -> draft.add(bus(buses, row), row.place()));
        RtsTable generators = RtsTable.read(units, options, RtsUnits.COLUMNS);
        RtsUnits.read(generators, draft);
        RtsTable branches =
                RtsTable.read(required("branch.csv"), options, "UID", "From Bus", "To Bus", "X", "Cont Rating");
        branches.table.rows().forEach(row -> draft.add(branch(branches, row), row.place()));
        OptionalEquipment equipment = new OptionalEquipment(draft, options.allEquipment());
        RtsEquipment.readStorage(
                generators,
                () -> beside("storage.csv").map(file -> RtsTable.read(file, options, "GEN UID")),
                equipment);
        beside("dc_branch.csv")
                .ifPresent(file -> RtsEquipment.readDcLines(RtsTable.read(file, options, "UID"), equipment));
        equipment.warnOfIdle();
        List<String> others = sources.stream()
                .filter(source ->
                        holds(source) && !OWN_FILE.matcher(source.fileName()).matches())
                .map(Source::fileName)
                .toList();
        if (!others.isEmpty()) {
            draft.source.warn("the dataset's other files were passed over: " + Diagnostics.some(others));
        }
        draft.profile = this::profile;
        return draft;
    }

    /** The day-ahead series. Empty, with a warning, when the dataset came without them. */
    private Optional<Profile> profile() {
        Optional<Source> pointers = beside(POINTERS);
        if (pointers.isEmpty()) {
            draft.source.warn("there is no " + POINTERS
                    + ", so there is no profile, and wind, sun and hydro count as fully available");
        }
        return pointers.flatMap(source -> new RtsSeries(sources, draft, options).read(source));
    }

    private Optional<Source> beside(String name) {
        return sources.stream()
                .filter(source -> source.name().equalsIgnoreCase(units.folder() + name))
                .findFirst();
    }

    private Source required(String name) {
        return beside(name).orElseThrow(() -> units.place().fatal("RTS-GMLC needs " + name + " beside this file"));
    }

    private static Bus bus(RtsTable buses, Table.Row row) {
        Optional<Double> longitude = buses.optional(row, "lng");
        return new Bus(
                buses.text(row, "Bus ID"),
                row.text("bus name").orElse(null),
                buses.text(row, "Area"),
                buses.number(row, "MW Load"),
                buses.optional(row, "MW Shunt G").orElse(0.0),
                true,
                buses.text(row, "Bus Type").equalsIgnoreCase("Ref"),
                buses.optional(row, "lat")
                        .flatMap(north -> longitude.map(east -> new Bus.Location(north, east)))
                        .orElse(null));
    }

    /** The continuous rating also holds after a loss, as it does in the dataset's own MATPOWER case. */
    private static Branch branch(RtsTable branches, Table.Row row) {
        double rating = GridDraft.rating(branches.number(row, "Cont Rating"));
        return new Branch(
                branches.text(row, "UID"),
                null,
                branches.text(row, "From Bus"),
                branches.text(row, "To Bus"),
                branches.number(row, "X"),
                branches.optional(row, "Tr Ratio").filter(ratio -> ratio != 0).orElse(1.0),
                0,
                rating,
                rating,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                true,
                branches.optional(row, "R").orElse(null));
    }
}
