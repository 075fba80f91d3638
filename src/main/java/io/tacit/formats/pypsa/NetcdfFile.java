package io.tacit.formats.pypsa;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.tacit.formats.input.ImportLimits;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.grid.InputException;
import java.lang.reflect.Array;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@code export_to_netcdf} writes. {@code LIST_i} holds the names and {@code LIST_ATTRIBUTE} a column;
 * {@code LIST_t_ATTRIBUTE} is a series, with its names in {@code LIST_t_ATTRIBUTE_i}.
 */
final class NetcdfFile {
    private static final Pattern TIME_UNITS = Pattern.compile("(\\w+) since (.+)");
    private static final Map<String, Double> SECONDS = Map.of(
            "days",
            86_400.0,
            "hours",
            3_600.0,
            "minutes",
            60.0,
            "seconds",
            1.0,
            "milliseconds",
            1e-3,
            "microseconds",
            1e-6,
            "nanoseconds",
            1e-9);

    private final Place place;
    private final Map<String, Dataset> variables = new TreeMap<>();
    private long cells;

    private NetcdfFile(Place place) {
        this.place = place;
    }

    /** The file is held in memory, so it needs no closing. */
    static PypsaNetwork read(byte[] bytes, Place place) {
        NetcdfFile file = new NetcdfFile(place);
        return file.guarded(() -> file.network(HdfFile.fromBytes(bytes)));
    }

    /** The library trusts the sizes and addresses in a file, and a damaged one can make it ask for any memory. */
    private <T> T guarded(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InputException refusal) {
            throw refusal;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError damaged) {
            throw place.fatal("the netCDF file is damaged, cut short, or compressed other than with zlib");
        }
    }

    private PypsaNetwork network(HdfFile file) {
        // Links, which could name other files, are never followed.
        file.getChildren().forEach((name, node) -> {
            if (node instanceof Dataset variable) {
                variables.put(name, variable);
            }
        });
        if (!variables.containsKey("buses_i")) {
            throw place.fatal(
                    "this HDF5 file is not a PyPSA network in netCDF, since it has no buses_i; save one with export_to_netcdf");
        }
        PypsaNetwork network = new PypsaNetwork(place);
        file.getAttributes().forEach((name, attribute) -> {
            if (name.startsWith("network_")) {
                network.attributes.put(name.substring("network_".length()), text(attribute));
            }
        });
        addTable(network, "snapshots", "snapshots");
        addTable(network, "scenarios", "scenario");
        Stream.concat(PypsaNetwork.KNOWN_LISTS.stream(), PypsaNetwork.UNMODELLED_LISTS.stream())
                .forEach(list -> addTable(network, list, list + "_i"));
        return network;
    }

    private void addTable(PypsaNetwork network, String list, String index) {
        Dataset names = variables.get(index);
        if (names == null) {
            return;
        }
        ComponentTable table = new ComponentTable(list, place, texts(names), row -> 0);
        network.add(table);
        variables.forEach((name, variable) -> {
            if (!name.startsWith(list + "_") || name.endsWith("_i")) {
                return;
            }
            String attribute = name.substring(list.length() + 1);
            if (attribute.startsWith("pw_")) {
                place.about(name).error("Tacit cannot model piecewise attributes");
            } else if (attribute.startsWith("t_")) {
                table.addSeries(
                        attribute.substring(2),
                        () -> guarded(() -> series(
                                variable, network.table("snapshots").names.size())));
            } else {
                table.addColumn(attribute, () -> guarded(() -> column(variable, table.names.size())));
            }
        });
    }

    private List<String> column(Dataset variable, int components) {
        List<String> column = texts(variable);
        if (column.size() != components) {
            throw place.about(variable.getName())
                    .fatal("expected " + components + " values, but found " + column.size());
        }
        return column;
    }

    private Map<String, double[]> series(Dataset variable, int snapshots) {
        Dataset index = variables.get(variable.getName() + "_i");
        List<String> names = index == null ? List.of() : texts(index);
        if (snapshots == 0 || !Arrays.equals(variable.getDimensions(), new int[] {snapshots, names.size()})) {
            throw place.about(variable.getName())
                    .fatal("expected " + snapshots + " snapshots of " + names.size()
                            + " components, but found the shape " + Arrays.toString(variable.getDimensions()));
        }
        Object flat = data(variable);
        Map<String, double[]> byName = new HashMap<>();
        for (int k = 0; k < names.size(); k++) {
            double[] values = new double[snapshots];
            for (int snapshot = 0; snapshot < snapshots; snapshot++) {
                values[snapshot] = ((Number) Array.get(flat, snapshot * names.size() + k)).doubleValue();
            }
            byName.put(names.get(k), values);
        }
        return byName;
    }

    /** Row after row. The size is checked first, since a small compressed file can state any. */
    private Object data(Dataset variable) {
        double size = Arrays.stream(variable.getDimensions()).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (size == 0) {
            return new double[0];
        }
        if (size < 0
                || cells + size > ImportLimits.CELLS
                || variable.getDimensions()[0] > ImportLimits.ROWS
                || size * variable.getDataType().getSize() > ImportLimits.FILE_BYTES) {
            throw place.about(variable.getName())
                    .fatal("a netCDF file may hold at most " + ImportLimits.CELLS
                            + " values that are read, and one variable " + ImportLimits.ROWS + " rows and "
                            + ImportLimits.megabytes(ImportLimits.FILE_BYTES));
        }
        cells += (long) size;
        // An index that only counts its rows is stored with no data.
        return variable.isEmpty() ? IntStream.range(0, (int) size).toArray() : variable.getDataFlat();
    }

    private List<String> texts(Dataset variable) {
        if (variable.getDimensions().length != 1) {
            throw place.about(variable.getName())
                    .fatal("expected one value for each component; Tacit cannot model scenarios");
        }
        Object data = data(variable);
        Matcher units = TIME_UNITS.matcher(text(variable.getAttribute("units")));
        Stream<Object> values = IntStream.range(0, Array.getLength(data)).mapToObj(k -> Array.get(data, k));
        if (!units.matches()) {
            return values.map(NetcdfFile::text).toList();
        }
        Double seconds = SECONDS.get(units.group(1));
        Optional<Instant> origin = Snapshots.instant(units.group(2));
        if (seconds == null || origin.isEmpty()) {
            throw place.about(variable.getName())
                    .fatal("'" + units.group() + "' is not a unit of time that Tacit knows");
        }
        return values.map(count -> origin.get()
                        .plusSeconds(Math.round(((Number) count).doubleValue() * seconds))
                        .toString())
                .toList();
    }

    private static String text(@Nullable Attribute attribute) {
        Object data = attribute == null || attribute.isEmpty() ? "" : attribute.getData();
        return !data.getClass().isArray() ? text(data) : Array.getLength(data) == 0 ? "" : text(Array.get(data, 0));
    }

    private static String text(Object value) {
        if (value instanceof Number number) {
            return Double.isNaN(number.doubleValue()) ? "" : Texts.number(number.doubleValue());
        }
        return Texts.clean(value.toString());
    }
}
