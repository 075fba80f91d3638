package io.tacit.dispatch.diagnosis;

import static io.tacit.dispatch.diagnosis.Relaxation.HARD;
import static io.tacit.dispatch.diagnosis.Relaxation.MISS;
import static io.tacit.dispatch.diagnosis.Relaxation.MISSED;
import static io.tacit.dispatch.diagnosis.Relaxation.flowsAt;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Shortfall;
import io.tacit.dispatch.Terms;
import io.tacit.dispatch.audit.Prices;
import io.tacit.dispatch.audit.Schedule;
import io.tacit.dispatch.diagnosis.Relaxation.Relaxed;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.RemoteUnits;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.study.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the load that the branches cannot supply, or the output that they cannot carry away. */
final class NetworkDiagnosis {
    /** A price above this comes from what is missed, and not from the tie-breaking costs. */
    private static final double MATTERS = MISS / 1000;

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
        List<Unit> units = new ArrayList<>(interval.units);
        if (request.lostLoadPrice() == null) {
            units.addAll(interval.shedding(MISS));
        }
        Optional<Relaxed> shedding = relaxation.approachWith(units, HARD);
        if (shedding.isPresent()) {
            return request.lostLoadPrice() == null ? stranded(shedding.get(), Unit.Role.SHED) : Optional.empty();
        }
        units.addAll(spilling());
        Optional<Relaxed> spilling = relaxation.approachWith(units, HARD);
        if (spilling.isPresent()) {
            return stranded(spilling.get(), Unit.Role.SPILL);
        }
        return relaxation.approachWith(interval.units, MISS).flatMap(this::overloaded);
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
                .filter(entry -> entry.getValue() > MATTERS)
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
                        : " MW of the " + (generators.isEmpty() ? "negative load" : "minimum generation") + " at "
                                + where + " cannot be carried away")
                + " behind the limits of " + inWords(binding) + ".";
        Shortfall.Cause cause = load ? Shortfall.Cause.LOAD_POCKET : Shortfall.Cause.TRAPPED_GENERATION;
        List<String> slow = heldBackByRamps(relaxed);
        if (!slow.isEmpty()) {
            sentence += " The cause is the " + Words.named("ramp of", "ramps of", slow)
                    + ": with no ramps the network would cope.";
            cause = load ? Shortfall.Cause.RAMP_UP : Shortfall.Cause.RAMP_DOWN;
        }
        return Optional.of(Explanation.of(
                sentence + caveat(relaxed),
                cause,
                mw,
                buses,
                branchesOf(binding),
                slow.isEmpty() ? generators : slow,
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
                        sentence + caveat(relaxed),
                        Shortfall.Cause.FLOW_LIMIT,
                        mw,
                        List.of(),
                        branchesOf(missed),
                        List.of(),
                        groupsOf(missed)));
    }

    private static String caveat(Relaxed relaxed) {
        return relaxed.whole() ? "" : " The search stopped before it had taken in every limit, so more may be missed.";
    }

    /** The units that could help but for their ramps; none if the network would not cope even without ramps. */
    private List<String> heldBackByRamps(Relaxed relaxed) {
        Prices prices = new Prices(relaxed.schedule(), relaxed.solution(), new RemoteUnits(interval));
        List<String> slow = interval.generators.stream()
                .filter(unit -> {
                    double cost = prices.forUnitAt(unit.bus())[Layout.OUTPUT];
                    return (cost < -MATTERS && unit.maxMw() < unit.capacityMw())
                            || (cost > MATTERS && unit.minMw() > unit.floorMw());
                })
                .map(unit -> unit.generator().id())
                .toList();
        return slow.isEmpty()
                        || relaxation.withoutRamps().solve(flowsAt(HARD), 0).isEmpty()
                ? List.of()
                : slow;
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

    private String inWords(Limit.OnBranch limit) {
        boolean byAngle = limit.boundMw()
                < interval.study.grid.branches().get(limit.branch()).ratingMw();
        return interval.branchId(limit.branch())
                + (byAngle ? " (its angle limit, at " + Words.number(limit.boundMw()) + " MW)" : "");
    }

    private String inWords(List<Limit> limits) {
        List<String> names = limits.stream()
                .filter(Limit.OnBranch.class::isInstance)
                .map(Limit.OnBranch.class::cast)
                .sorted(Comparator.comparingInt(Limit.OnBranch::branch))
                .map(this::inWords)
                .collect(Collectors.toCollection(ArrayList::new));
        groupsOf(limits).forEach(group -> names.add("group " + group));
        return Words.list(names);
    }
}
