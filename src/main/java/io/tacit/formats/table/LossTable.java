package io.tacit.formats.table;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.draft.LossChecks;
import io.tacit.formats.draft.NameIndex;
import io.tacit.formats.heading.TableKind;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.ImportLimits;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.formats.sheet.Numbers;
import io.tacit.formats.sheet.Table;
import io.tacit.grid.Generator;
import io.tacit.grid.LossCoefficients;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Kron's loss coefficients as textbooks print them: a row and a column of B for each unit, then rows B0 and B00. */
final class LossTable {
    private static final String PER_UNIT = TableKind.PER_UNIT_LOSSES;
    private static final String UNIT_PREFIX = TableKind.UNIT_PREFIX;

    private final Table table;
    private final List<String> columns;
    private final Numbers numbers;
    private final NameIndex generators;
    private final List<String> ids;
    /** NaN for an empty cell. */
    private final double[][] b;

    private final double[] b0;
    private double b00;

    private LossTable(Table table, List<String> columns, GridDraft draft, ImportOptions options) {
        this.table = table;
        this.columns = columns;
        numbers = new Numbers(table, columns, options);
        generators = new NameIndex("generator", GridDraft.values(draft.generators), Generator::id, Generator::name);
        ids = columns.stream()
                .map(column -> column.substring(UNIT_PREFIX.length()))
                .map(unit -> generators.find(unit, table.place).orElse(unit))
                .toList();
        b = new double[ids.size()][ids.size()];
        b0 = new double[ids.size()];
        Arrays.stream(b).forEach(row -> Arrays.fill(row, Double.NaN));
    }

    /** Takes the place of any coefficients that the grid had. */
    static void apply(Table table, GridDraft draft, ImportOptions options) {
        List<String> columns = table.names().stream()
                .filter(name -> name.startsWith(UNIT_PREFIX))
                .toList();
        if (columns.size() > ImportLimits.LOSS_UNITS) {
            throw table.place.fatal(LossChecks.TOO_MANY);
        }
        LossTable reader = new LossTable(table, columns, draft, options);
        reader.readRows();
        draft.lossCoefficients =
                new GridDraft.Entry<>(reader.coefficients(table.has(PER_UNIT) ? draft.baseMva : 1), table.place);
    }

    private void readRows() {
        Set<String> seen = new HashSet<>();
        table.rows().forEachOrdered(row -> {
            String label = row.id(table.has(PER_UNIT) ? PER_UNIT : TableKind.LOSS_COEFFICIENTS.key())
                    .orElse("");
            String id =
                    generators.find(label, row.place()).filter(ids::contains).orElse(label);
            double[] cells = columns.stream()
                    .mapToDouble(column -> numbers.read(row, column).orElse(Double.NaN))
                    .toArray();
            if (!seen.add(ids.contains(id) ? id : id.toUpperCase(Locale.ROOT))) {
                row.place().error("the row " + label + " is listed twice");
            } else if (ids.contains(id)) {
                b[ids.indexOf(id)] = cells;
            } else if (label.equalsIgnoreCase("B0")) {
                Arrays.setAll(b0, k -> Double.isNaN(cells[k]) ? 0 : cells[k]);
            } else if (label.equalsIgnoreCase("B00")) {
                readConstant(
                        Arrays.stream(cells).filter(cell -> !Double.isNaN(cell)).toArray(), row.place());
            } else {
                row.place()
                        .error(
                                "a row begins with one of the generators in the header, or with B0 or B00, but not with '"
                                        + label + "'");
            }
        });
        List<String> missing = ids.stream().filter(id -> !seen.contains(id)).toList();
        if (!missing.isEmpty()) {
            table.place.error("B needs a row for each column, and has none for " + Diagnostics.some(missing));
        }
    }

    private void readConstant(double[] filled, Place place) {
        if (filled.length > 1) {
            place.error("B00 is one number; leave the other cells of its row empty");
        }
        b00 = filled.length == 0 ? 0 : filled[0];
    }

    /** The base is that of the table's figures, in MW. */
    private LossCoefficients coefficients(double base) {
        List<List<Double>> perMw = IntStream.range(0, ids.size())
                .mapToObj(i -> IntStream.range(0, ids.size())
                        .mapToObj(j -> symmetric(i, j) / base)
                        .toList())
                .toList();
        return new LossCoefficients(ids, perMw, Arrays.stream(b0).boxed().toList(), b00 * base);
    }

    /** An empty cell mirrors the one across the diagonal, so that one triangle is enough. */
    private double symmetric(int i, int j) {
        double cell = Double.isNaN(b[i][j]) ? b[j][i] : b[i][j];
        double across = Double.isNaN(b[j][i]) ? b[i][j] : b[j][i];
        if (Double.isNaN(cell)) {
            return 0;
        }
        if (cell != across && i < j) {
            table.place.warn("B is " + Texts.number(cell) + " for " + ids.get(i) + " and " + ids.get(j) + ", but "
                    + Texts.number(across)
                    + " the other way round; both were set to their mean, which gives the same loss");
        }
        return (cell + across) / 2;
    }
}
