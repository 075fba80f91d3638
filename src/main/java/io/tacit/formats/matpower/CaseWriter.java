package io.tacit.formats.matpower;

import static io.tacit.formats.matpower.MatpowerColumns.FULL_TURN_DEGREES;

import io.tacit.formats.input.Texts;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Storage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a grid as a MATPOWER case of version 2. What only an AC model needs gets a neutral value. */
public final class CaseWriter {
    /** Stands for an upper angle limit of 0 beside a lower one of 0, which MATPOWER would read as none. */
    private static final double LEAST_ANGLE = 1e-9;

    /** Of a function in MATLAB. */
    private static final int LONGEST_NAME = 63;

    private final Grid grid;
    private final StringBuilder text = new StringBuilder();
    private final Map<String, Double> busNumbers;
    private final Map<String, Double> areaNumbers;

    private final BusTypes types;

    private CaseWriter(Grid grid) {
        this.grid = grid;
        busNumbers = numbers(grid.buses().stream().map(Bus::id).toList(), CaseOmissions.keepsBusIds(grid));
        List<String> areas = grid.buses().stream().map(Bus::area).distinct().toList();
        areaNumbers = numbers(areas, CaseOmissions.areNumeric(areas.stream()));
        types = new BusTypes(grid);
    }

    /** Returns what the format cannot hold, which the file's first comment also lists. Leaves the stream open. */
    public static List<String> write(Grid grid, OutputStream out) {
        CaseWriter writer = new CaseWriter(grid);
        List<String> omissions = CaseOmissions.of(grid, writer.types);
        writer.writeCase(omissions);
        try {
            out.write(writer.text.toString().getBytes(StandardCharsets.UTF_8));
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
        return omissions;
    }

    /** The ids themselves if MATPOWER can take them all, and otherwise positions. */
    private static Map<String, Double> numbers(List<String> ids, boolean numeric) {
        Map<String, Double> numbers = new HashMap<>();
        ids.forEach(id -> numbers.put(id, numeric ? Double.parseDouble(id) : numbers.size() + 1));
        return numbers;
    }

    private void writeCase(List<String> omissions) {
        String function = "case_" + grid.name().replaceFirst("^case_", "").replaceAll("\\W", "_");
        text.append("function mpc = ")
                .append(function, 0, Math.min(function.length(), LONGEST_NAME))
                .append("\n");
        text.append("% Written by Tacit for the DC model. Voltages and reactive power are placeholders.\n");
        omissions.forEach(
                note -> text.append("% Note: ").append(Texts.oneLine(note)).append(".\n"));
        text.append("mpc.version = '2';\nmpc.baseMVA = ")
                .append(Texts.number(grid.baseMva()))
                .append(";\n");
        table(
                "bus",
                "bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin",
                grid.buses().stream().map(this::row));
        table(
                "gen",
                "bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin Pc1 Pc2 Qc1min Qc1max Qc2min Qc2max ramp_agc ramp_10 ramp_30 ramp_q apf",
                grid.generators().stream().map(this::row));
        table(
                "branch",
                "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax",
                grid.branches().stream().map(this::row));
        if (CaseOmissions.hasCosts(grid)) {
            costs("gencost", grid.generators().stream().map(MatpowerCosts::row).toList());
        }
        writeNames();
        writeEquipment();
    }

    private void costs(String name, List<double[]> rows) {
        int width = rows.stream().mapToInt(row -> row.length).max().orElse(0);
        table(name, "model startup shutdown n figures", rows.stream().map(row -> Arrays.copyOf(row, width)));
    }

    private void writeNames() {
        boolean busIdsLost = !CaseOmissions.keepsBusIds(grid);
        names(
                "bus_name",
                grid.buses().stream().map(bus -> Objects.requireNonNullElse(bus.name(), busIdsLost ? bus.id() : "")));
        names("gen_name", grid.generators(), Generator::id, Generator::name, "G");
        names("genfuel", grid.generators().stream().map(unit -> Objects.requireNonNullElse(unit.fuel(), "")));
        names("branch_name", grid.branches(), Branch::id, Branch::name, "L");
    }

    private void writeEquipment() {
        if (!grid.storage().isEmpty()) {
            table(
                    "storage",
                    "bus ps qs energy energy_rating charge_rating discharge_rating charge_efficiency discharge_efficiency thermal_rating qmin qmax r x p_loss q_loss status",
                    grid.storage().stream().map(store -> MatpowerEquipment.row(store, number(store.bus()))));
            names("storage_name", grid.storage(), Storage::id, Storage::name, "S");
        }
        if (!grid.dcLines().isEmpty()) {
            table(
                    "dcline",
                    "fbus tbus status Pf Pt Qf Qt Vf Vt Pmin Pmax QminF QmaxF QminT QmaxT loss0 loss1",
                    grid.dcLines().stream()
                            .map(line -> MatpowerEquipment.row(line, number(line.fromBus()), number(line.toBus()))));
            names("dcline_name", grid.dcLines(), DcLine::id, DcLine::name, "DC");
        }
        if (grid.dcLines().stream().anyMatch(line -> line.costPerMwh() != 0)) {
            costs("dclinecost", grid.dcLines().stream().map(MatpowerCosts::row).toList());
        }
        if (CaseOmissions.togglesDcLines(grid)) {
            text.append("\nmpc = toggle_dcline(mpc, 'on');\n");
        }
    }

    private double[] row(Bus bus) {
        return new double[] {
            number(bus.id()),
            types.of(bus),
            bus.loadMw(),
            0,
            bus.shuntMw(),
            0,
            areaNumbers.getOrDefault(bus.area(), 1.0),
            1,
            0,
            0,
            1,
            1.1,
            0.9
        };
    }

    private double[] row(Generator unit) {
        double ramp = Double.isFinite(unit.rampMwPerMin()) ? unit.rampMwPerMin() : 0;
        double start = Objects.requireNonNullElse(unit.initialMw(), 0.0);
        return new double[] {
            number(unit.bus()),
            start,
            0,
            0,
            0,
            1,
            grid.baseMva(),
            unit.inService() ? 1 : 0,
            unit.maxMw(),
            unit.minMw(),
            0,
            0,
            0,
            0,
            0,
            0,
            ramp,
            10 * ramp,
            30 * ramp,
            0,
            0
        };
    }

    private double[] row(Branch branch) {
        double rating = Double.isFinite(branch.ratingMw()) ? branch.ratingMw() : 0;
        double emergency = branch.emergencyRatingMw() == branch.ratingMw() ? rating : branch.emergencyRatingMw();
        boolean locked = branch.minAngleDegrees() == 0 && branch.maxAngleDegrees() == 0;
        return new double[] {
            number(branch.fromBus()),
            number(branch.toBus()),
            Objects.requireNonNullElse(branch.resistancePu(), 0.0),
            branch.reactancePu() == 0 ? Branch.TIE_REACTANCE_PU : branch.reactancePu(),
            0,
            rating,
            rating,
            emergency,
            branch.tapRatio() == 1 ? 0 : branch.tapRatio(),
            branch.shiftDegrees(),
            branch.inService() ? 1 : 0,
            Math.max(branch.minAngleDegrees(), -FULL_TURN_DEGREES),
            locked ? LEAST_ANGLE : Math.min(branch.maxAngleDegrees(), FULL_TURN_DEGREES)
        };
    }

    private double number(String bus) {
        return Objects.requireNonNull(busNumbers.get(bus), bus);
    }

    private void table(String name, String headings, Stream<double[]> rows) {
        text.append("\n%\t")
                .append(headings.replace(' ', '\t'))
                .append("\nmpc.")
                .append(name);
        List<double[]> all = rows.toList();
        if (all.isEmpty()) {
            // MATPOWER takes columns even from a table with no rows.
            text.append(" = zeros(0, ").append(headings.split(" ", -1).length).append(");\n");
            return;
        }
        text.append(" = [\n");
        all.forEach(row ->
                text.append(Arrays.stream(row).mapToObj(Texts::number).collect(Collectors.joining("\t", "\t", ";\n"))));
        text.append("];\n");
    }

    /** An element with no name keeps its id as one, unless its row gives that id. */
    private <T> void names(
            String field,
            List<T> elements,
            Function<T, String> idOf,
            Function<T, @Nullable String> nameOf,
            String prefix) {
        boolean idsLost = !CaseOmissions.areInOrder(elements, idOf, prefix);
        names(
                field,
                elements.stream()
                        .map(element ->
                                Objects.requireNonNullElse(nameOf.apply(element), idsLost ? idOf.apply(element) : "")));
    }

    /** MATLAB would run whatever followed a stray quote or line break. */
    private void names(String field, Stream<String> names) {
        List<String> all = names.toList();
        if (all.stream().anyMatch(name -> !name.isEmpty())) {
            text.append("\nmpc.").append(field).append(" = {\n");
            all.forEach(name -> text.append("\t'")
                    .append(Texts.oneLine(name).replace("'", "''"))
                    .append("';\n"));
            text.append("};\n");
        }
    }
}
