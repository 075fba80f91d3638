package io.tacit.formats.matpower;

import static io.tacit.formats.matpower.MatpowerColumns.FULL_TURN_DEGREES;
import static io.tacit.formats.matpower.MatpowerColumns.GENERATOR_BUS;
import static io.tacit.formats.matpower.MatpowerColumns.ISOLATED_BUS;
import static io.tacit.formats.matpower.MatpowerColumns.LOAD_BUS;
import static io.tacit.formats.matpower.MatpowerColumns.REFERENCE_BUS;

import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.Texts;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a grid as a MATPOWER case of version 2. What only an AC model needs gets a neutral value. */
public final class CaseWriter {
    /** Stands for an upper angle limit of 0 beside a lower one of 0, which MATPOWER would read as none. */
    private static final double LEAST_ANGLE = 1e-9;

    private final Grid grid;
    private final StringBuilder text = new StringBuilder();
    private final Map<String, Double> busNumbers;
    private final Map<String, Double> areaNumbers;

    /** MATPOWER needs a reference bus. Where a grid names none, Tacit takes the first. */
    private final @Nullable String standInReference;

    private CaseWriter(Grid grid) {
        this.grid = grid;
        busNumbers = numbers(grid.buses().stream().map(Bus::id).toList());
        areaNumbers = numbers(grid.buses().stream().map(Bus::area).distinct().toList());
        List<Bus> live = grid.buses().stream().filter(Bus::inService).toList();
        standInReference = live.isEmpty() || live.stream().anyMatch(Bus::reference)
                ? null
                : live.get(0).id();
    }

    /** Returns what the format cannot hold, which the file's first comment also lists. Leaves the stream open. */
    public static List<String> write(Grid grid, OutputStream out) {
        CaseWriter writer = new CaseWriter(grid);
        List<String> losses = writer.losses();
        writer.writeCase(losses);
        try {
            out.write(writer.text.toString().getBytes(StandardCharsets.UTF_8));
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
        return losses;
    }

    /** The ids themselves if MATPOWER can take them all, and otherwise positions. */
    private static Map<String, Double> numbers(List<String> ids) {
        boolean numeric = areNumeric(ids.stream());
        Map<String, Double> numbers = new HashMap<>();
        ids.forEach(id -> numbers.put(id, numeric ? Double.parseDouble(id) : numbers.size() + 1));
        return numbers;
    }

    private static boolean areNumeric(Stream<String> ids) {
        return ids.allMatch(id -> id.matches("0|[1-9]\\d{0,8}"));
    }

    private List<String> losses() {
        List<String> losses = new ArrayList<>();
        if (!areNumeric(grid.buses().stream().flatMap(bus -> Stream.of(bus.id(), bus.area())))) {
            losses.add("buses or areas whose ids are not numbers were numbered in order");
        }
        if (!areInOrder(grid.generators(), Generator::id, "G") || !areInOrder(grid.branches(), Branch::id, "L")) {
            losses.add("generators and branches are known by their row; one that had no name has its id as its name");
        }
        if (grid.buses().stream().anyMatch(bus -> bus.location() != null)) {
            losses.add("bus locations were left out");
        }
        noteLoss(losses, unit -> !unit.emissions().isEmpty(), "emission curves were left out for ");
        noteLoss(losses, unit -> unit.rampMwPerMin() == 0, "a ramp limit of 0 reads as none for ");
        noteLoss(losses, unit -> unit.initialMw() != null, "the initial output is only a starting point, Pg, for ");
        noteLoss(
                losses,
                unit -> unit.reservePricePerMwh() != 0 || Double.isFinite(unit.maxReserveMw()),
                "reserve offers were left out for ");
        noteLoss(losses, unit -> unit.owner() != null, "the owner was left out for ");
        if (!hasCosts()) {
            noteLoss(losses, unit -> unit.cost() == null, "there is no gencost, because no cost is known for ");
        } else {
            noteLoss(
                    losses,
                    unit -> unit.cost() == null,
                    "a cost of 0 stands in for the unknown one of these units out of service: ");
        }
        return losses;
    }

    private void noteLoss(List<String> losses, Predicate<Generator> affected, String loss) {
        List<String> ids =
                grid.generators().stream().filter(affected).map(Generator::id).toList();
        if (!ids.isEmpty()) {
            losses.add(loss + Diagnostics.some(ids));
        }
    }

    private static <T> boolean areInOrder(List<T> elements, Function<T, String> idOf, String prefix) {
        return IntStream.range(0, elements.size())
                .allMatch(row -> idOf.apply(elements.get(row)).equals(prefix + (row + 1)));
    }

    /** A made-up cost for a running unit would be dispatched as if it were real. */
    private boolean hasCosts() {
        return grid.generators().stream().anyMatch(unit -> unit.cost() != null)
                && grid.generators().stream().noneMatch(unit -> unit.inService() && unit.cost() == null);
    }

    private void writeCase(List<String> losses) {
        text.append("function mpc = case_")
                .append(grid.name().replaceFirst("^case_", "").replaceAll("\\W", "_"))
                .append("\n");
        text.append(
                "% Written by Tacit for the DC model. Voltages, resistances and reactive power are placeholders.\n");
        losses.forEach(
                loss -> text.append("% Note: ").append(Texts.oneLine(loss)).append(".\n"));
        text.append("mpc.version = '2';\nmpc.baseMVA = ")
                .append(Texts.number(grid.baseMva()))
                .append(";\n");
        Set<String> generating = grid.generators().stream()
                .filter(Generator::inService)
                .map(Generator::bus)
                .collect(Collectors.toSet());
        table(
                "bus",
                "bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin",
                grid.buses().stream().map(bus -> row(bus, generating.contains(bus.id()))));
        table(
                "gen",
                "bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin Pc1 Pc2 Qc1min Qc1max Qc2min Qc2max ramp_agc ramp_10 ramp_30 ramp_q apf",
                grid.generators().stream().map(this::row));
        table(
                "branch",
                "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax",
                grid.branches().stream().map(this::row));
        if (hasCosts()) {
            List<double[]> costs = grid.generators().stream()
                    .map(unit -> row(Objects.requireNonNullElse(unit.cost(), Curve.ZERO)))
                    .toList();
            int width = costs.stream().mapToInt(row -> row.length).max().orElse(0);
            table("gencost", "model startup shutdown n figures", costs.stream().map(row -> Arrays.copyOf(row, width)));
        }
        writeNames();
    }

    private void writeNames() {
        boolean busIdsLost = !areNumeric(grid.buses().stream().map(Bus::id));
        boolean unitIdsLost = !areInOrder(grid.generators(), Generator::id, "G");
        boolean branchIdsLost = !areInOrder(grid.branches(), Branch::id, "L");
        names(
                "bus_name",
                grid.buses().stream().map(bus -> Objects.requireNonNullElse(bus.name(), busIdsLost ? bus.id() : "")));
        names(
                "gen_name",
                grid.generators().stream()
                        .map(unit -> Objects.requireNonNullElse(unit.name(), unitIdsLost ? unit.id() : "")));
        names("genfuel", grid.generators().stream().map(unit -> Objects.requireNonNullElse(unit.fuel(), "")));
        names(
                "branch_name",
                grid.branches().stream()
                        .map(branch -> Objects.requireNonNullElse(branch.name(), branchIdsLost ? branch.id() : "")));
    }

    private double[] row(Bus bus, boolean generates) {
        int type = !bus.inService()
                ? ISOLATED_BUS
                : bus.reference() || bus.id().equals(standInReference)
                        ? REFERENCE_BUS
                        : generates ? GENERATOR_BUS : LOAD_BUS;
        return new double[] {
            number(bus.id()),
            type,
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
            0,
            branch.reactancePu(),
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

    private static double[] row(Curve cost) {
        if (cost instanceof Curve.Quadratic curve) {
            return new double[] {MatpowerCosts.POLYNOMIAL, 0, 0, 3, curve.perMw2h(), curve.perMwh(), curve.perHour()};
        }
        List<Curve.Point> points = ((Curve.Piecewise) cost).points();
        return DoubleStream.concat(
                        DoubleStream.of(MatpowerCosts.PIECEWISE, 0, 0, points.size()),
                        points.stream().flatMapToDouble(point -> DoubleStream.of(point.mw(), point.perHour())))
                .toArray();
    }

    private double number(String bus) {
        return Objects.requireNonNull(busNumbers.get(bus), bus);
    }

    private void table(String name, String headings, Stream<double[]> rows) {
        text.append("\n%\t")
                .append(headings.replace(' ', '\t'))
                .append("\nmpc.")
                .append(name)
                .append(" = [\n");
        rows.forEachOrdered(row ->
                text.append(Arrays.stream(row).mapToObj(Texts::number).collect(Collectors.joining("\t", "\t", ";\n"))));
        text.append("];\n");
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
