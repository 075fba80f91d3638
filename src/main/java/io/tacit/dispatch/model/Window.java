package io.tacit.dispatch.model;

import io.tacit.dispatch.model.limits.Balance;
import io.tacit.dispatch.model.limits.CapLimit;
import io.tacit.dispatch.model.limits.ReserveLimit;
import io.tacit.dispatch.model.units.Capability;
import io.tacit.dispatch.model.units.DcLink;
import io.tacit.dispatch.model.units.Generation;
import io.tacit.dispatch.model.units.Slack;
import io.tacit.dispatch.model.units.Store;
import io.tacit.dispatch.study.Study;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The problem that a solver is given: some intervals, as units and the limits that couple them. One interval is the
 * simplest case. A new kind of unit is listed in {@link #of}, and a new kind of limit in {@link #standingLimits}.
 */
public final class Window {
    public final WindowInputs inputs;
    public final Study study;
    public final Layout layout;

    /** The solvers' unknowns. */
    public final List<Unit> units;

    public final List<Unit> fixed;
    public final Linearisation linearisation;
    private final double[] weights;

    private Window(WindowInputs inputs, List<Unit> units, List<Unit> fixed, Linearisation linearisation) {
        this.linearisation = linearisation;
        this.inputs = inputs;
        this.units = List.copyOf(units);
        this.fixed = fixed;
        study = inputs.study();
        layout = inputs.layout();
        weights = inputs.weights();
    }

    public static Window of(WindowInputs inputs) {
        List<Unit> others = new ArrayList<>();
        others.addAll(Store.units(inputs));
        others.addAll(DcLink.units(inputs));
        List<Unit> all = new ArrayList<>(Generation.units(inputs, others));
        all.addAll(others);
        all.addAll(Slack.lostLoad(inputs));
        Map<Boolean, List<Unit>> byMovable = all.stream()
                .collect(Collectors.partitioningBy(unit -> unit.program().movable()));
        return new Window(
                inputs,
                byMovable.getOrDefault(true, List.of()),
                byMovable.getOrDefault(false, List.of()),
                Linearisation.NONE);
    }

    /** The limits that a solver always holds. Those on flows are many, and {@link LimitRows} finds the few that matter. */
    public List<Limit> standingLimits() {
        List<Limit> limits = new ArrayList<>();
        limits.addAll(Balance.all(this));
        limits.addAll(CapLimit.all(this));
        limits.addAll(ReserveLimit.all(this));
        limits.addAll(linearisation.limits());
        return limits;
    }

    public Window withUnits(List<Unit> replacement) {
        return new Window(inputs, replacement, fixed, linearisation);
    }

    public Window with(Linearisation other) {
        return new Window(inputs, units, fixed, other);
    }

    /** The point at whose tangent a solver takes the stage's losses; null if it takes none. */
    public @Nullable LossPoint tangent(int stage) {
        return linearisation.points().isEmpty() ? null : linearisation.points().get(stage);
    }

    /** The {@linkplain Interval#sites site} into which a quantity of the unit flows, or −1 if it is no output. */
    public int siteOf(int quantity, Unit unit) {
        int bus = layout.busOf(quantity, unit);
        return bus >= 0 && interval(0).lossCoefficients() != null && unit.kind() instanceof Generation generation
                ? interval(0).siteOfGenerator(generation.index)
                : bus;
    }

    /** With each unit starting where it stands in a solution of this window. */
    public Window startingAt(Solution solution) {
        return withUnits(IntStream.range(0, units.size())
                .mapToObj(u -> units.get(u).with(units.get(u).program().startingAt(solution.values()[u])))
                .toList());
    }

    /** Per MWh. */
    public interface BusPrices {
        double at(int stage, int bus);
    }

    /**
     * With one way closed for the units that {@linkplain UnitKind#withoutBurning burn power} in these plans; empty if none does.
     *
     * @param mayBurn whether to close those that may burn power after all, or those that never may
     */
    public Optional<Window> withoutBurning(List<Schedule.Plan> plans, BusPrices prices, boolean mayBurn) {
        List<Unit> closed = new ArrayList<>(units);
        boolean changed = false;
        for (int u = 0; u < units.size(); u++) {
            Unit unit = units.get(u);
            Optional<UnitProgram> program = unit.kind().mayBurn() == mayBurn
                    ? unit.kind().withoutBurning(plans.get(u), stage -> prices.at(stage, unit.bus()))
                    : Optional.empty();
            if (program.isPresent()) {
                closed.set(u, unit.with(program.get()));
                changed = true;
            }
        }
        return changed ? Optional.of(withUnits(closed)) : Optional.empty();
    }

    public int stages() {
        return weights.length;
    }

    public Interval interval(int stage) {
        return inputs.intervals().get(stage);
    }

    /** The stage's length over the first's. A multiplier is a price times this. */
    public double weight(int stage) {
        return weights[stage];
    }

    /** Of each unit, over all stages. */
    public int quantityCount() {
        return stages() * layout.size();
    }

    /** Those that can move, and then the fixed ones. */
    public List<Unit> allUnits() {
        return Stream.concat(units.stream(), fixed.stream()).toList();
    }

    /** The generators that are on in a stage, in the grid's order. */
    public List<Capability> generators(int stage) {
        return allUnits().stream()
                .flatMap(unit ->
                        unit.kind() instanceof Generation generation ? generation.in(stage).stream() : Stream.empty())
                .sorted(Comparator.comparingInt(Capability::index))
                .toList();
    }
}
