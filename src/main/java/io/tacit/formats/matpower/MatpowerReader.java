package io.tacit.formats.matpower;

import static io.tacit.formats.matpower.MatpowerColumns.ANGMAX;
import static io.tacit.formats.matpower.MatpowerColumns.ANGMIN;
import static io.tacit.formats.matpower.MatpowerColumns.BR_R;
import static io.tacit.formats.matpower.MatpowerColumns.BR_STATUS;
import static io.tacit.formats.matpower.MatpowerColumns.BR_X;
import static io.tacit.formats.matpower.MatpowerColumns.BUS_AREA;
import static io.tacit.formats.matpower.MatpowerColumns.BUS_I;
import static io.tacit.formats.matpower.MatpowerColumns.BUS_TYPE;
import static io.tacit.formats.matpower.MatpowerColumns.FULL_TURN_DEGREES;
import static io.tacit.formats.matpower.MatpowerColumns.F_BUS;
import static io.tacit.formats.matpower.MatpowerColumns.GEN_BUS;
import static io.tacit.formats.matpower.MatpowerColumns.GEN_STATUS;
import static io.tacit.formats.matpower.MatpowerColumns.GS;
import static io.tacit.formats.matpower.MatpowerColumns.ISOLATED_BUS;
import static io.tacit.formats.matpower.MatpowerColumns.LOAD_BUS;
import static io.tacit.formats.matpower.MatpowerColumns.PD;
import static io.tacit.formats.matpower.MatpowerColumns.PMAX;
import static io.tacit.formats.matpower.MatpowerColumns.PMIN;
import static io.tacit.formats.matpower.MatpowerColumns.RAMP_10;
import static io.tacit.formats.matpower.MatpowerColumns.RAMP_30;
import static io.tacit.formats.matpower.MatpowerColumns.RAMP_AGC;
import static io.tacit.formats.matpower.MatpowerColumns.RATE_A;
import static io.tacit.formats.matpower.MatpowerColumns.RATE_C;
import static io.tacit.formats.matpower.MatpowerColumns.REFERENCE_BUS;
import static io.tacit.formats.matpower.MatpowerColumns.SHIFT;
import static io.tacit.formats.matpower.MatpowerColumns.TAP;
import static io.tacit.formats.matpower.MatpowerColumns.T_BUS;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.CommitmentChecks;
import io.tacit.formats.draft.Convexity;
import io.tacit.formats.draft.GridChecks;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Source;
import io.tacit.formats.input.Texts;
import io.tacit.formats.matlab.MatlabException;
import io.tacit.formats.matlab.Matrix;
import io.tacit.formats.matlab.Script;
import io.tacit.formats.matlab.Value;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the variables of a MATPOWER case, from a script or a saved workspace, into a grid. */
final class MatpowerReader {
    private static final Set<String> READ = Set.of(
            "version", "baseMVA", "bus", "gen", "branch", "gencost", "bus_name", "gen_name", "genfuel", "branch_name");

    /** The fields on which a dispatch depends. */
    private static final List<String> NEEDED = List.of("version", "baseMVA", "bus", "gen", "branch", "gencost");

    /** MATPOWER takes a case that states no version for version 1 if its gen has fewer columns. */
    private static final int SECOND_VERSION_GEN_COLUMNS = 21;

    private final Map<String, Value> fields;
    private final Place file;
    private final CaseNames caseNames;

    /** Version 1 has results in the columns where version 2 has ramps and angle limits. */
    private final boolean firstVersion;

    private MatpowerReader(Map<String, Value> fields, boolean separateTables, Place file) {
        this.fields = fields;
        this.file = file;
        caseNames = new CaseNames(fields, file);
        Value version = fields.get("version");
        firstVersion = version == null
                ? separateTables
                        || (fields.get("gen") instanceof Matrix units && units.columns() < SECOND_VERSION_GEN_COLUMNS)
                : CaseNames.text(version).equals("1");
    }

    /** Refuses the case for the first statement that left one of these unknown. */
    private static void requireKnown(Map<String, Value> values, List<String> names) {
        Optional<Value.Unknown> first = names.stream()
                .map(values::get)
                .filter(Value.Unknown.class::isInstance)
                .map(Value.Unknown.class::cast)
                .min(Comparator.comparingInt(Value.Unknown::line));
        if (first.isPresent()) {
            throw first.get().refusal();
        }
    }

    static GridDraft read(Supplier<Script.Workspace> evaluation, Source source, ImportOptions options) {
        try {
            return read(evaluation.get(), source.stem(), source.place(), options)
                    .orElseThrow(source.place().diagnostics()::refusal);
        } catch (MatlabException problem) {
            throw source.place().line(problem.line()).fatal(String.valueOf(problem.getMessage()));
        }
    }

    /** Empty, with an error reported, when the case lacks a table. */
    private static Optional<GridDraft> read(
            Script.Workspace workspace, String name, Place file, ImportOptions options) {
        Map<String, Value> variables = workspace.variables();
        List<String> candidates = workspace.outputs().isEmpty()
                ? Stream.concat(Stream.of("mpc"), variables.keySet().stream()).toList()
                : workspace.outputs();
        requireKnown(variables, workspace.outputs().size() == 1 ? workspace.outputs() : List.of("mpc"));
        for (String candidate : candidates) {
            if (variables.get(candidate) instanceof Value.Struct struct
                    && (candidates.size() == 1
                            || candidate.equals("mpc")
                            || struct.fields().containsKey("bus"))) {
                return new MatpowerReader(struct.fields(), false, file).grid(name, options);
            }
        }
        if (!variables.containsKey("bus")) {
            requireKnown(variables, candidates);
        }
        Map<String, Value> tables = new HashMap<>(variables);
        tables.keySet().retainAll(READ);
        return new MatpowerReader(tables, true, file).grid(name, options);
    }

    private Optional<GridDraft> grid(String name, ImportOptions options) {
        requireKnown(fields, NEEDED);
        Matrix base = table("baseMVA", 1);
        Matrix buses = table("bus", BUS_AREA + 1);
        Matrix units = table("gen", PMIN + 1);
        Matrix branches = table("branch", BR_STATUS + 1);
        Matrix costs = fields.containsKey("gencost") ? table("gencost", MatpowerCosts.FIGURES) : null;
        if (base == null || buses == null || units == null || branches == null) {
            return Optional.empty();
        }
        GridDraft draft = new GridDraft(file, name, base.size() == 1 ? base.at(0, 0) : Double.NaN);
        readBuses(buses, draft);
        readGenerators(units, costs, draft);
        readBranches(branches, draft);
        new MatpowerEquipment(fields, draft, options).read();
        warnOfIgnoredFields();
        return Optional.of(draft);
    }

    private @Nullable Matrix table(String name, int leastColumns) {
        if (!(fields.get(name) instanceof Matrix table)) {
            file.error(fields.containsKey(name) ? "mpc." + name + " must hold numbers" : "the case has no mpc." + name);
            return null;
        }
        if (table.rows() > 0 && table.columns() < leastColumns) {
            file.line(table.lineOf(0))
                    .error("mpc." + name + " has " + table.columns() + " columns, and needs at least " + leastColumns);
            return null;
        }
        return table;
    }

    private void readBuses(Matrix table, GridDraft draft) {
        IntFunction<@Nullable String> names = caseNames.labels("bus_name", 0, table.rows());
        for (int row = 0; row < table.rows(); row++) {
            double number = table.at(row, BUS_I);
            double type = table.at(row, BUS_TYPE);
            String id = Texts.number(number);
            Place place = file.line(table.lineOf(row)).about("bus " + id);
            if (!(number >= 0) || number != Math.rint(number) || Double.isInfinite(number)) {
                place.error("a bus number must be a whole number, and not negative");
            }
            if (type != Math.rint(type) || type < LOAD_BUS || type > ISOLATED_BUS) {
                place.error("the bus type must be 1, 2, 3 or 4, not " + Texts.number(type));
            }
            String area = Texts.number(table.at(row, BUS_AREA));
            draft.add(
                    new Bus(
                            id,
                            names.apply(row),
                            area,
                            table.at(row, PD),
                            table.at(row, GS),
                            type != ISOLATED_BUS,
                            type == REFERENCE_BUS,
                            null),
                    place);
        }
    }

    private void readGenerators(Matrix table, @Nullable Matrix costs, GridDraft draft) {
        IntFunction<@Nullable String> names = caseNames.labels("gen_name", 0, table.rows());
        // RTS-GMLC's case has no genfuel, but lists name, type and fuel side by side.
        IntFunction<@Nullable String> fuels = fields.containsKey("genfuel")
                ? caseNames.labels("genfuel", 0, table.rows())
                : caseNames.labels("gen_name", 2, table.rows());
        if (costs != null) {
            MatpowerCosts.checkShape(costs, table.rows(), file);
        }
        for (int row = 0; row < table.rows(); row++) {
            String id = "G" + (row + 1);
            Place place = file.line(table.lineOf(row)).about(id);
            Generator unit = Generator.builder(id, Texts.number(table.at(row, GEN_BUS)))
                    .name(names.apply(row))
                    .fuel(fuels.apply(row))
                    .inService(inService(table.at(row, GEN_STATUS), place))
                    .minMw(table.at(row, PMIN))
                    .maxMw(table.at(row, PMAX))
                    .rampMwPerMin(ramp(table, row))
                    .build();
            draft.add(costs == null || row >= costs.rows() ? unit : withCost(unit, costs, row), place);
        }
    }

    private Generator withCost(Generator unit, Matrix costs, int row) {
        Place place = file.line(costs.lineOf(row)).about(unit.id());
        Consumer<String> problem = GridChecks.reporter(unit.inService(), place, "the curve was left out");
        return CommitmentChecks.withIfSound(unit, MatpowerCosts.commitment(costs, row), place).toBuilder()
                .cost(MatpowerCosts.curve(costs, row, problem)
                        .flatMap(curve -> Convexity.of(curve, unit, "the cost", place, problem))
                        .orElse(null))
                .build();
    }

    /** The first that is given of MW per minute, per 10 minutes and per 30 minutes. */
    private double ramp(Matrix table, int row) {
        return DoubleStream.of(
                        optional(table, row, RAMP_AGC),
                        optional(table, row, RAMP_10) / 10,
                        optional(table, row, RAMP_30) / 30)
                .filter(rate -> rate != 0 && !Double.isNaN(rate))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private void readBranches(Matrix table, GridDraft draft) {
        IntFunction<@Nullable String> names = caseNames.labels("branch_name", 0, table.rows());
        if (firstVersion
                && !fields.containsKey("version")
                && table.columns() == ANGMAX + 1
                && IntStream.range(0, table.rows()).anyMatch(row -> limitsAngle(table, row))) {
            file.warn(
                    "with no mpc.version the case is of version 1, as in MATPOWER, and its angle limits are ignored; add mpc.version = '2' to keep them");
        }
        // A case made for the DC model fills the column with zeros, which says nothing of its losses.
        boolean resistive = IntStream.range(0, table.rows()).anyMatch(row -> table.at(row, BR_R) != 0);
        for (int row = 0; row < table.rows(); row++) {
            String id = "L" + (row + 1);
            Place place = file.line(table.lineOf(row)).about(id);
            double rateA = table.at(row, RATE_A);
            double rateC = table.at(row, RATE_C);
            double tap = table.at(row, TAP);
            double minAngle = optional(table, row, ANGMIN);
            double maxAngle = optional(table, row, ANGMAX);
            boolean noAngleLimits = table.columns() <= ANGMAX || (minAngle == 0 && maxAngle == 0);
            draft.add(
                    new Branch(
                            id,
                            names.apply(row),
                            Texts.number(table.at(row, F_BUS)),
                            Texts.number(table.at(row, T_BUS)),
                            table.at(row, BR_X),
                            tap == 0 ? 1 : tap,
                            table.at(row, SHIFT),
                            GridDraft.rating(rateA),
                            GridDraft.rating(rateC == 0 ? rateA : rateC),
                            noAngleLimits || minAngle <= -FULL_TURN_DEGREES ? Double.NEGATIVE_INFINITY : minAngle,
                            noAngleLimits || maxAngle >= FULL_TURN_DEGREES ? Double.POSITIVE_INFINITY : maxAngle,
                            inService(table.at(row, BR_STATUS), place),
                            resistive && Double.isFinite(table.at(row, BR_R)) ? table.at(row, BR_R) : null),
                    place);
        }
    }

    private static boolean limitsAngle(Matrix table, int row) {
        return DoubleStream.of(table.at(row, ANGMIN), table.at(row, ANGMAX))
                .anyMatch(degrees -> degrees != 0 && Math.abs(degrees) < FULL_TURN_DEGREES);
    }

    private static boolean inService(double status, Place place) {
        if (Double.isNaN(status)) {
            place.error("the status must be 1 or 0, not NaN");
        }
        return status > 0;
    }

    private double optional(Matrix table, int row, int column) {
        return firstVersion || column >= table.columns() ? 0 : table.at(row, column);
    }

    private void warnOfIgnoredFields() {
        fields.forEach((name, value) -> {
            if (!READ.contains(name)
                    && !MatpowerEquipment.FIELDS.contains(name)
                    && !(value instanceof Matrix empty && empty.size() == 0)) {

                file.line(value instanceof Matrix table ? table.lineOf(0) : 0).warn("mpc." + name + " is ignored");
            }
        });
    }
}
