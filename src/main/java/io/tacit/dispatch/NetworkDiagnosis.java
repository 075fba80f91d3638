package io.tacit.dispatch;

import io.tacit.dispatch.Relaxation.Relaxed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import static io.tacit.dispatch.Relaxation.HARD;
import static io.tacit.dispatch.Relaxation.MISS;
import static io.tacit.dispatch.Relaxation.MISSED;
import static io.tacit.dispatch.Relaxation.flowsAt;

/** Finds the load that the branches cannot supply, or the output that they cannot carry away. */
final class NetworkDiagnosis {
    private final Relaxation relaxation;
    private final Interval interval;
    private final DispatchRequest request;

    NetworkDiagnosis(Relaxation relaxation) {
        this.relaxation = relaxation;
        interval = relaxation.interval;
        request = interval.study.request;
    }

    /** Empty when the network copes. */
    Optional<Explanation> explain() {
        return network().map(this::blameRamps);
    }

    private Optional<Explanation> network() {
        List<Unit> units = new ArrayList<>(interval.units);
        if (request.lostLoadPrice() == null) {
            units.addAll(interval.shedding(MISS));
        }
        Optional<Relaxed> shedding = relaxation.solveWith(units);
        if (shedding.isPresent()) {
            return request.lostLoadPrice() == null ? stranded(shedding.get(), Unit.Role.SHED) : Optional.empty();
        }
        units.addAll(spilling());
        Optional<Relaxed> spilling = relaxation.solveWith(units);
        if (spilling.isPresent()) {
            return stranded(spilling.get(), Unit.Role.SPILL);
        }
        return relaxation.solve(flowsAt(MISS), false).flatMap(this::overloaded);
    }

    /** A unit for each bus with output that cannot be turned down, which takes that output away. */
    private List<Unit> spilling() {
        double[] firm = Arrays.stream(interval.demandMw)
                .map(demand -> Math.max(-demand, 0))
                .toArray();
        interval.generators.forEach(unit -> firm[unit.bus()] += Math.max(unit.minMw(), 0));
        return IntStream.range(0, firm.length)
                .filter(bus -> firm[bus] > 0)
                .mapToObj(bus -> new Unit(
                        interval.busId(bus),
                        Unit.Role.SPILL,
                        -1,
                        bus,
                        Terms.plain(interval.layout, -firm[bus], 0),
                        Offer.linear(-MISS)))
                .toList();
    }

    private Optional<Explanation> stranded(Relaxed relaxed, Unit.Role role) {
        List<Schedule.Setpoint> missed = relaxed.schedule()
                .inRole(role)
                .filter(setpoint -> Math.abs(setpoint.mw()) > MISSED)
                .toList();
        if (missed.isEmpty()) {
            return Optional.empty();
        }
        double mw =
                missed.stream().mapToDouble(setpoint -> Math.abs(setpoint.mw())).sum();
        Set<Integer> at =
                missed.stream().map(setpoint -> setpoint.unit().bus()).collect(Collectors.toCollection(TreeSet::new));
        List<String> buses = at.stream().map(interval::busId).toList();
        List<Limit> binding = relaxed.solution().multipliers().entrySet().stream()
                .filter(entry -> entry.getValue() > MISS / 1000)
                .map(Map.Entry::getKey)
                .toList();
        boolean load = role == Unit.Role.SHED;
        List<String> generators = interval.generators.stream()
                .filter(unit -> !load && at.contains(unit.bus()) && unit.minMw() > 0)
                .map(unit -> unit.generator().id())
                .toList();
        String where = Words.named("bus", "buses", buses);
        String sentence = Words.number(mw)
                + (load
                        ? " MW of the load at " + where + " cannot be served"
                        : " MW of the minimum generation at " + where + " cannot be carried away")
                + " behind the limits of " + inWords(binding) + ".";
        return Optional.of(Explanation.of(
                sentence,
                load ? Shortfall.Cause.LOAD_POCKET : Shortfall.Cause.TRAPPED_GENERATION,
                mw,
                buses,
                branchesOf(binding),
                generators,
                groupsOf(binding)));
    }

    private Optional<Explanation> overloaded(Relaxed relaxed) {
        double[] flows = relaxed.schedule().flowsMw;
        List<Limit> missed = relaxed.solution().multipliers().keySet().stream()
                .filter(limit -> limit instanceof Limit.Flow flow && flow.excessMw(flows) > MISSED)
                .toList();
        double mw = missed.stream()
                .mapToDouble(limit -> ((Limit.Flow) limit).excessMw(flows))
                .sum();
        String sentence = "No schedule meets the limits of " + inWords(missed) + "; the nearest misses them by "
                + Words.number(mw) + " MW.";
        return missed.isEmpty()
                ? Optional.empty()
                : Optional.of(Explanation.of(
                        sentence,
                        Shortfall.Cause.FLOW_LIMIT,
                        mw,
                        List.of(),
                        branchesOf(missed),
                        List.of(),
                        groupsOf(missed)));
    }

    /** A network that copes once the ramps are lifted is not the whole cause. */
    private Explanation blameRamps(Explanation found) {
        Shortfall shortfall = found.shortfall();
        boolean up = shortfall.cause() != Shortfall.Cause.TRAPPED_GENERATION;
        List<String> held = interval.generators.stream()
                .filter(unit -> unit.maxMw() < unit.capacityMw() || unit.minMw() > unit.floorMw())
                .map(unit -> unit.generator().id())
                .toList();
        if (held.isEmpty() || shortfall.cause() == Shortfall.Cause.FLOW_LIMIT) {
            return found;
        }
        if (relaxation.withoutRamps().solve(flowsAt(HARD), false).isEmpty()) {
            return found;
        }
        return Explanation.of(
                found.sentence() + " It could be without the ramp limits of " + Words.list(held) + ".",
                up ? Shortfall.Cause.RAMP_UP : Shortfall.Cause.RAMP_DOWN,
                Objects.requireNonNull(shortfall.mw()),
                shortfall.buses(),
                shortfall.branches(),
                held,
                shortfall.branchGroups());
    }

    private List<String> branchesOf(List<Limit> limits) {
        return limits.stream()
                .filter(Limit.OnBranch.class::isInstance)
                .map(limit -> ((Limit.OnBranch) limit).branch())
                .distinct()
                .sorted()
                .map(interval::branchId)
                .toList();
    }

    private List<String> groupsOf(List<Limit> limits) {
        return limits.stream()
                .filter(Limit.OnGroup.class::isInstance)
                .map(limit -> request.branchGroups()
                        .get(((Limit.OnGroup) limit).index())
                        .id())
                .distinct()
                .toList();
    }

    private String inWords(List<Limit> limits) {
        List<String> names = new ArrayList<>(branchesOf(limits));
        groupsOf(limits).forEach(group -> names.add("group " + group));
        return Words.list(names);
    }
}
