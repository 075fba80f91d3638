package io.tacit.formats.table;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.heading.TableKind;
import io.tacit.formats.input.Spelling;
import io.tacit.formats.sheet.Column;
import io.tacit.formats.sheet.Conversion;
import io.tacit.formats.sheet.Numbers;
import io.tacit.formats.sheet.Sheet;
import io.tacit.formats.sheet.Table;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What MATPOWER's matrices need when they are saved as tables: their headings, and a reader for gencost. */
final class MatpowerTables {
    private static final Map<String, String> HEADINGS = Map.of(
            "bus", "bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin",
            "gen",
                    "bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin Pc1 Pc2 Qc1min Qc1max Qc2min Qc2max ramp_agc ramp_10 ramp_30 ramp_q apf",
            "branch", "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax",
            "gencost", "model startup shutdown n");
    private static final Map<String, Integer> LEAST_COLUMNS = Map.of("bus", 13, "gen", 10, "branch", 11, "gencost", 5);
    private static final Pattern MATRIX =
            Pattern.compile("(?:.*[^a-z])?(bus|gencost|gen|branch)(?:_?data)?(?:\\.\\w+|])?");

    private static final Set<String> UNUSED = Stream.of(
                    "qd bs vm va basekv zone vmax vmin lamp lamq muvmax muvmin pg qg qmax qmin vg mbase pc1 pc2 qc1min qc1max qc2min",
                    "qc2max rampq apf mupmax mupmin muqmax muqmin b brb rateb pf qf pt qt musf must muangmin muangmax")
            .flatMap(line -> Stream.of(line.split(" ", -1)))
            .collect(Collectors.toUnmodifiableSet());

    private static final int PIECEWISE = 1;
    private static final int POLYNOMIAL = 2;

    private MatpowerTables() {}

    /** The matrix that a sheet of bare numbers is named after, if it has that many columns. */
    static Optional<String> bareMatrix(Sheet sheet) {
        Matcher name = MATRIX.matcher(
                Objects.requireNonNullElse(sheet.place.file(), "").toLowerCase(Locale.ROOT));
        List<String> first =
                sheet.lines.isEmpty() ? List.of() : sheet.lines.get(0).cells();
        return name.matches()
                        && first.size() >= LEAST_COLUMNS.getOrDefault(name.group(1), 0)
                        && first.stream().noneMatch(cell -> Double.isNaN(Numbers.rough(cell)))
                        // pandas numbers the columns of a matrix from 0.
                        && Numbers.rough(first.get(0)) != 0
                ? Optional.of(name.group(1))
                : Optional.empty();
    }

    /** Gives a bare matrix its headings, and gencost one for each of its figures. */
    static void completeHeader(Sheet sheet) {
        Optional<String> matrix = bareMatrix(sheet);
        matrix.map(HEADINGS::get).ifPresent(headings -> {
            sheet.addHeader(Stream.of(headings.split(" ", -1))
                    .limit(sheet.lines.get(0).cells().size())
                    .toList());
            sheet.place.warn("there is no header, so the columns were read as those of MATPOWER's mpc." + matrix.get());
        });
        if (matrix.isPresent()
                || (!sheet.lines.isEmpty()
                        && TableKind.of(sheet.lines.get(0).cells()).equals(Optional.of(TableKind.GENERATOR_COSTS)))) {
            sheet.extendHeader(0, "column");
        }
    }

    /** Dismisses voltages, reactive power and results. */
    static void dismissUnused(Table table) {
        table.openColumns().stream()
                .filter(column -> UNUSED.contains(Spelling.key(column.heading)))
                .filter(column -> !column.heading.equalsIgnoreCase("zone") || table.has("area"))
                .filter(column -> !Spelling.key(column.heading).equals("pg") || table.has("max_mw"))
                .forEach(column -> column.dismiss("the DC model does not use it"));
    }

    /** Gives each generator the cost in its row. Twice as many rows hold reactive costs too. */
    static void applyCosts(Table table, GridDraft draft, ImportOptions options) {
        int count = draft.generators.size();
        if (table.size() != count && table.size() != 2 * count) {
            table.place.error("a MATPOWER cost table has a row for each generator, but there are " + table.size()
                    + " rows and " + count + " generators");
            return;
        }
        List<Column> figures = figures(table);
        IntStream.range(0, figures.size())
                .forEach(k -> table.name(figures.get(k), "figure " + (k + 1), Conversion.SAME));
        if (!table.has("model")
                && table.column("ncost").index == 3
                && table.columns().get(0).isOpen()) {
            table.name(table.columns().get(0), "model", Conversion.SAME);
        }
        table.openColumns().stream().filter(Column::isIndex).forEach(column -> column.dismiss("a row index"));
        Numbers numbers = new Numbers(table, table.names(), options);
        List<Table.Row> rows = table.rows().limit(count).toList();
        for (int k = 0; k < count; k++) {
            Generator unit = draft.generators.get(k).value();
            Table.Row row = rows.get(k).about(unit.id());
            Generator.Builder edited =
                    unit.toBuilder().commitment(CommitmentColumns.edit(unit.commitment(), row, numbers));
            curve(row, figures, table, numbers).ifPresent(edited::cost);
            draft.generators.set(k, new GridDraft.Entry<>(edited.build(), row.place()));
        }
    }

    /** The columns after n; but c2, c1 and c0 wherever they stand, and in that order. */
    private static List<Column> figures(Table table) {
        List<Column> open = table.openColumns().stream()
                .filter(column -> column.holdsNumbers() || !column.filled)
                .toList();
        List<Column> terms = open.stream()
                .filter(column -> column.heading.matches("(?i)c\\d"))
                .sorted(Comparator.comparing((Column column) -> column.heading.charAt(1))
                        .reversed())
                .toList();
        List<Column> following = open.stream()
                .filter(column -> column.index > table.column("ncost").index)
                .toList();
        return terms.containsAll(following) && terms.stream().anyMatch(column -> column.heading.endsWith("0"))
                ? terms
                : following;
    }

    private static Optional<Curve> curve(Table.Row row, List<Column> columns, Table table, Numbers numbers) {
        double model = numbers.read(row, "model").orElse((double) POLYNOMIAL);
        double count = numbers.read(row, "ncost").orElse(0.0);
        List<Double> figures = columns.stream()
                .map(column -> numbers.read(row, table.keyOf(column)).orElse(Double.NaN))
                .toList();
        double needed = model == PIECEWISE ? 2 * count : count;
        if ((model != PIECEWISE && model != POLYNOMIAL)
                || count % 1 != 0
                || count < (model == PIECEWISE ? 2 : 1)
                || needed > figures.size()) {
            row.place().error("a cost is of model 1 with n points of MW and cost, or of model 2 with n coefficients");
            return Optional.empty();
        }
        List<Double> terms =
                model == PIECEWISE ? figures.subList(0, (int) needed) : coefficients(figures, (int) count, columns);
        if (terms.stream().anyMatch(term -> term.isNaN())) {
            row.place().error("this row has fewer figures than its n says");
            return Optional.empty();
        }
        if (model == PIECEWISE) {
            return Optional.of(new Curve.Piecewise(IntStream.range(0, (int) count)
                    .mapToObj(k -> new Curve.Point(terms.get(2 * k), terms.get(2 * k + 1)))
                    .toList()));
        }
        if (terms.stream().skip(3).anyMatch(term -> term != 0)) {
            row.place().error("the cost is a polynomial of a degree above 2");
            return Optional.empty();
        }
        return Optional.of(new Curve.Quadratic(
                terms.get(0), terms.size() > 1 ? terms.get(1) : 0, terms.size() > 2 ? terms.get(2) : 0));
    }

    /**
     * From the constant upward. MATPOWER has the highest first and pads on the right, but under headings such as c2, c1
     * and c0 people pad on the left.
     */
    private static List<Double> coefficients(List<Double> figures, int count, List<Column> columns) {
        List<Double> given =
                figures.stream().map(figure -> figure.isNaN() ? 0 : figure).toList();
        boolean paddedLeft =
                Spelling.key(columns.get(columns.size() - 1).heading).matches("c(ost)?0")
                        && given.subList(0, given.size() - count).stream().allMatch(figure -> figure == 0);
        List<Double> terms = new ArrayList<>(
                paddedLeft ? figures.subList(figures.size() - count, figures.size()) : figures.subList(0, count));
        Collections.reverse(terms);
        return terms;
    }
}
