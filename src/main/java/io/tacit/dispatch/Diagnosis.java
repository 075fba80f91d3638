package io.tacit.dispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Explains an interval that a solver has proved infeasible. It brings in one kind of limit at a time, in the order
 * network, losses, reserves, emission caps, and finds the least by which that kind must be missed. It needs no costs,
 * so the operator works it out centrally.
 */
final class Diagnosis {
    /** Per MW or tonne missed, against tie-breaking costs of about {@link #TIE_BREAK}. */
    private static final double MISS = 1000;

    private static final double TIE_BREAK = 1e-4;
    private static final double MISSED = 1e-6;
    private static final double HARD = Double.POSITIVE_INFINITY;

    private final Interval interval;
    private final DispatchRequest request;
    private final Deadline deadline;

    private record Relaxed(Schedule schedule, Solution solution) {}

    Diagnosis(Interval given, Deadline deadline) {
        this.deadline = deadline;
        request = given.study.request;
        // With equal costs every schedule would tie, and the simplex method would wander among them.
        Random spread = new Random(0);
        interval = given.withUnits(given.units.stream()
                .map(unit -> new Unit(
                        unit.id(),
                        unit.role(),
                        unit.generator(),
                        unit.bus(),
                        unit.terms().withoutCharges(),
                        Offer.linear(TIE_BREAK * (1 + spread.nextDouble()))))
                .toList());
    }

    /** Empty when every limit can be met after all, or time ran out. */
    Optional<Explanation> explain() {
        return network()
                .map(this::blameRamps)
                .or(this::losses)
                .or(this::reserves)
                .or(this::caps);
    }

    private Optional<Explanation> network() {
        List<Unit> units = new ArrayList<>(interval.units);
        if (request.lostLoadPrice() == null) {
            units.addAll(interval.shedding(MISS));
        }
        Optional<Relaxed> shedding = solve(interval.withUnits(units), flowsAt(HARD), false);
        if (shedding.isPresent()) {
            return request.lostLoadPrice() == null ? stranded(shedding.get(), Unit.Role.SHED) : Optional.empty();
        }
        units.addAll(spilling());
        Optional<Relaxed> spilling = solve(interval.withUnits(units), flowsAt(HARD), false);
        if (spilling.isPresent()) {
            return stranded(spilling.get(), Unit.Role.SPILL);
        }
        return solve(interval, flowsAt(MISS), false).flatMap(this::overloaded);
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
        Diagnosis unramped = new Diagnosis(interval.withoutRamps(), deadline);
        if (unramped.solve(unramped.interval, flowsAt(HARD), false).isEmpty()) {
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

    private Optional<Explanation> losses() {
        if (!secured()) {
            return Optional.empty();
        }
        return solve(
                        interval,
                        limit -> limit instanceof Limit.AfterLoss
                                ? MISS
                                : flowsAt(HARD).applyAsDouble(limit),
                        true)
                .flatMap(relaxed -> {
                    SecurityAudit audit = new SecurityAudit(
                            interval.study,
                            interval.study.screen(interval.network, request.contingencies()),
                            relaxed.schedule().flowsMw);
                    SecurityReport report = audit.report(relaxed.solution().multipliers());
                    List<SecurityReport.Pair> pairs = report.pairs().stream()
                            .filter(pair -> pair.overloadMw() > MISSED)
                            .sorted(Comparator.comparingDouble(SecurityReport.Pair::overloadMw)
                                    .reversed())
                            .toList();
                    if (pairs.isEmpty()) {
                        return Optional.empty();
                    }
                    String sentence = "No schedule is N-1 secure: in the least insecure one "
                            + Explanation.worstPair(report) + ". Set insecurityPrice to get that schedule.";
                    return Optional.of(new Explanation(
                            sentence,
                            new Shortfall(
                                    Shortfall.Cause.SECURITY,
                                    audit.worstOverloadMw,
                                    List.of(),
                                    pairs.stream()
                                            .map(SecurityReport.Pair::branch)
                                            .distinct()
                                            .toList(),
                                    List.of(),
                                    List.of(),
                                    pairs.stream()
                                            .map(SecurityReport.Pair::outage)
                                            .distinct()
                                            .toList(),
                                    null,
                                    null,
                                    null,
                                    null)));
                });
    }

    private Optional<Explanation> reserves() {
        for (int index = 0; index < request.reserves().size(); index++) {
            DispatchRequest.Reserve reserve = request.reserves().get(index);
            int last = index;
            Optional<Double> held = solve(
                            interval,
                            limit -> limit instanceof Limit.Reserve other
                                    ? inTurn(other.index(), last)
                                    : limit instanceof Limit.Cap ? 0 : HARD,
                            secured())
                    .map(relaxed -> relaxed.schedule().heldMw(reserve))
                    .filter(mw -> mw < reserve.mw() - MISSED);
            if (held.isPresent()) {
                double mw = reserve.mw() - held.get();
                String sentence = "The " + reserve.direction() + "ward reserve of " + Words.number(reserve.mw())
                        + " MW within " + Words.number(reserve.minutes()) + " minutes" + Words.inArea(reserve.area())
                        + " is " + Words.number(mw) + " MW short: the units can hold at most "
                        + Words.number(held.get()) + " MW.";
                return Optional.of(new Explanation(
                        sentence,
                        new Shortfall(
                                Shortfall.Cause.RESERVE,
                                mw,
                                List.of(),
                                List.of(),
                                List.of(),
                                List.of(),
                                List.of(),
                                reserve.area(),
                                null,
                                null,
                                null)));
            }
        }
        return Optional.empty();
    }

    private Optional<Explanation> caps() {
        for (int index = 0; index < request.emissionCaps().size(); index++) {
            DispatchRequest.EmissionCap cap = request.emissionCaps().get(index);
            int last = index;
            Optional<Double> least = solve(
                            interval,
                            limit -> limit instanceof Limit.Cap other ? inTurn(other.index(), last) : HARD,
                            secured())
                    .map(relaxed -> relaxed.schedule().tonnesPerHour(cap.pollutant(), cap.area()))
                    .filter(tonnes -> tonnes > cap.tonnesPerHour() + 1e-9 * Certificate.capScale(cap.tonnesPerHour()));
            if (least.isPresent()) {
                String pollutant = Study.pollutant(cap.pollutant());
                String sentence = "The " + pollutant + " cap of " + Words.number(cap.tonnesPerHour()) + " t/h"
                        + Words.inArea(cap.area()) + " is out of reach by "
                        + Words.number(least.get() - cap.tonnesPerHour()) + " t/h: the least emission possible"
                        + (index > 0 ? " under the caps before it" : "") + " is " + Words.number(least.get()) + " t/h.";
                return Optional.of(new Explanation(
                        sentence,
                        new Shortfall(
                                Shortfall.Cause.EMISSION_CAP,
                                null,
                                List.of(),
                                List.of(),
                                List.of(),
                                List.of(),
                                List.of(),
                                cap.area(),
                                pollutant,
                                cap.tonnesPerHour(),
                                least.get())));
            }
        }
        return Optional.empty();
    }

    /** Earlier limits of a kind hold, the one in turn may be missed, and later ones wait. */
    private static double inTurn(int index, int turn) {
        return index < turn ? HARD : index == turn ? MISS : 0;
    }

    private static ToDoubleFunction<Limit> flowsAt(double penalty) {
        return limit -> limit instanceof Limit.Flow ? penalty : limit instanceof Limit.Balance ? HARD : 0;
    }

    private boolean secured() {
        return request.security() == DispatchRequest.Security.N_1 && request.insecurityPrice() == null;
    }

    private Optional<Relaxed> solve(Interval relaxed, ToDoubleFunction<Limit> penalties, boolean secured) {
        Solution solution = new CentralSolver(relaxed, new Limits(relaxed, penalties, secured, Map.of()), deadline)
                .solve()
                .solution();
        return Optional.ofNullable(solution)
                .map(found -> new Relaxed(new Schedule(relaxed, found.quantities()), found));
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
