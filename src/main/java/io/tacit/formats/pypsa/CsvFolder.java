package io.tacit.formats.pypsa;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Source;
import io.tacit.formats.input.Texts;
import io.tacit.formats.reader.OpenFile;
import io.tacit.formats.sheet.CsvReader;
import io.tacit.formats.sheet.Sheet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Reads what {@code export_to_csv_folder} writes: {@code LIST.csv} for each kind, and {@code LIST-ATTRIBUTE.csv} for a series. */
final class CsvFolder {
    private static final Pattern OWN_FILE = Pattern.compile("(network|" + String.join("|", PypsaNetwork.KNOWN_LISTS)
            + "|" + String.join("|", PypsaNetwork.UNMODELLED_LISTS) + ")(-\\w+(-pw)?)?\\.(?i:csv)|(crs|meta)\\.json");

    private static final int SNIFFED_BYTES = 10_000;

    private final Map<String, Source> files = new TreeMap<>();
    private final ImportOptions options;

    private CsvFolder(ImportOptions options) {
        this.options = options;
    }

    /** Files that were sent one by one count as one folder. */
    static List<CsvFolder> find(List<Source> sources, ImportOptions options) {
        Map<String, CsvFolder> folders = new TreeMap<>();
        for (Source source : sources) {
            if (OWN_FILE.matcher(source.fileName()).matches()) {
                folders.computeIfAbsent(source.folder(), unused -> new CsvFolder(options))
                        .files
                        .putIfAbsent(source.stem() + "." + source.extension(), source);
            }
        }
        return folders.values().stream().filter(CsvFolder::isNetwork).toList();
    }

    /** Tacit's own tables may have the same file names and some of the same headings, but keep their load otherwise. */
    private boolean isNetwork() {
        return headings("network.csv").contains("pypsa_version")
                || (files.containsKey("buses.csv")
                        && (files.containsKey("snapshots.csv")
                                || files.containsKey("loads-p_set.csv")
                                || headings("loads.csv").contains("p_set")));
    }

    private List<String> headings(String fileName) {
        Source source = files.get(fileName);
        if (source == null) {
            return List.of();
        }
        byte[] bytes = source.content().get();
        String start = Texts.decode(Arrays.copyOf(bytes, Math.min(bytes.length, SNIFFED_BYTES)), options.encoding())
                .text();
        return start.lines()
                .filter(line -> !line.isBlank())
                .limit(1)
                .flatMap(line -> Arrays.stream(line.split("[,;\t]", -1)))
                .map(heading -> heading.replace("\"", "").strip())
                .toList();
    }

    Collection<Source> sources() {
        return files.values();
    }

    /** What the grid is called if the network has no name. */
    String name() {
        Source any = sources().iterator().next();
        return any.isMember() ? any.groupName() : "network";
    }

    PypsaNetwork read() {
        Source any = sources().iterator().next();
        PypsaNetwork network = new PypsaNetwork(
                any.place().diagnostics().in(any.isMember() ? any.folder().replaceFirst("/$", "") : null));
        if (!files.containsKey("buses.csv")) {
            throw network.place.fatal("a PyPSA network needs its buses.csv; give the whole folder");
        }
        List<Source> tables = sources().stream()
                .filter(source -> source.extension().equals("csv"))
                .toList();
        tables.stream()
                .filter(source -> !source.stem().contains("-")
                        && !List.of("shapes", "sub_networks").contains(source.stem()))
                .forEach(source -> network.add(table(source)));
        for (Component header : network.all("network")) {
            network.attributes.put("name", header.text("name"));
            header.table().attributes().forEach(attribute -> network.attributes.put(attribute, header.text(attribute)));
        }
        for (Source source : tables) {
            String[] parts = source.stem().split("-", -1);
            if (parts.length > 2) {
                source.place().error("Tacit cannot model a piecewise " + parts[1] + " on " + parts[0]);
            } else if (parts.length == 2 && !files.containsKey(parts[0] + ".csv")) {
                source.place().error("this series needs " + parts[0] + ".csv beside it");
            } else if (parts.length == 2) {
                network.table(parts[0]).addSeries(parts[1], () -> series(source, network.all("snapshots")));
            }
        }
        return network;
    }

    /** A header, and rows that are as long. */
    private List<Sheet.Line> lines(Source source) {
        OpenFile file = new OpenFile(source, options);
        file.warnIfEncodingGuessed();
        String header = file.text().stripLeading().lines().findFirst().orElse("");
        if (!header.contains(",") && (header.contains(";") || header.contains("\t"))) {
            throw source.place()
                    .line(1)
                    .fatal("PyPSA's tables are separated by commas; save this one so, with decimal points");
        }
        List<Sheet.Line> lines = CsvReader.read(file.text(), source.place(), cells -> 1)
                .map(sheet -> sheet.lines)
                .orElse(List.of());
        if (lines.isEmpty()) {
            throw source.place().fatal("the file is empty");
        }
        int width = lines.get(0).cells().size();
        for (Sheet.Line line : lines) {
            if (line.cells().size() != width) {
                throw source.place()
                        .line(line.number())
                        .fatal("this row has " + line.cells().size() + " cells under " + width + " headings");
            }
        }
        return lines;
    }

    private ComponentTable table(Source source) {
        List<Sheet.Line> lines = lines(source);
        List<Sheet.Line> rows = lines.subList(1, lines.size());
        List<String> headings = lines.get(0).cells();
        // The names come first, under no heading or the kind's own, such as Generator, unless the columns were moved.
        int names = headings.get(0).matches("[a-z].*") ? Math.max(0, headings.indexOf("name")) : 0;
        ComponentTable table = new ComponentTable(
                source.stem(),
                source.place(),
                column(rows, names),
                row -> rows.get(row).number());
        Set<String> written = new HashSet<>(headings);
        for (int k = 0; k < headings.size(); k++) {
            int position = k;
            // A heading typed as "P Nom" would otherwise leave the default in place, with no word.
            String usual = headings.get(k).toLowerCase(Locale.ROOT).replace(' ', '_');
            String attribute = written.contains(usual) ? headings.get(k) : usual;
            if (!attribute.isEmpty() && table.attributes().contains(attribute)) {
                source.place().line(lines.get(0).number()).error("there are two columns called " + attribute);
            }
            table.addColumn(attribute, () -> column(rows, position));
        }
        return table;
    }

    private static List<String> column(List<Sheet.Line> rows, int position) {
        return rows.stream().map(row -> row.cells().get(position)).toList();
    }

    /** Rows are named by their snapshot, or by its position. */
    private Map<String, double[]> series(Source source, List<Component> snapshots) {
        List<Sheet.Line> lines = lines(source);
        Map<String, Integer> positions = new HashMap<>();
        snapshots.forEach(snapshot -> positions.put(Snapshots.key(snapshot.name()), snapshot.row()));
        snapshots.forEach(snapshot -> positions.putIfAbsent(Snapshots.key(Snapshots.label(snapshot)), snapshot.row()));
        if (snapshots.isEmpty() && lines.size() == 2) {
            positions.put(Snapshots.key(lines.get(1).cells().get(0)), 0);
        }
        if (lines.size() - 1 != Math.max(1, snapshots.size())) {
            throw source.place()
                    .fatal("this series has " + (lines.size() - 1) + " rows, but "
                            + (snapshots.isEmpty()
                                    ? "there is no snapshots.csv beside it"
                                    : "there are " + snapshots.size() + " snapshots"));
        }
        List<String> names = lines.get(0).cells();
        double[][] values = new double[names.size()][lines.size() - 1];
        BitSet filled = new BitSet();
        for (Sheet.Line line : lines.subList(1, lines.size())) {
            List<String> cells = line.cells();
            Place place = source.place().line(line.number());
            Integer snapshot = positions.get(Snapshots.key(cells.get(0)));
            if (snapshot == null || filled.get(snapshot)) {
                throw place.fatal(
                        "'" + cells.get(0) + "' " + (snapshot == null ? "is none of the snapshots" : "has two rows"));
            }
            filled.set(snapshot);
            for (int k = 1; k < cells.size(); k++) {
                values[k][snapshot] = Component.parse(cells.get(k), names.get(k), () -> place);
            }
        }
        Map<String, double[]> byName = new HashMap<>();
        for (int k = 1; k < names.size(); k++) {
            if (byName.put(names.get(k), values[k]) != null) {
                throw source.place().line(lines.get(0).number()).fatal("there are two columns called " + names.get(k));
            }
        }
        return byName;
    }
}
