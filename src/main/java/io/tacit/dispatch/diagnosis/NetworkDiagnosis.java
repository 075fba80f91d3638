package io.tacit.dispatch.diagnosis;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Shortfall;
import io.tacit.dispatch.audit.Prices;
import io.tacit.dispatch.audit.RemoteAccounts;
import io.tacit.dispatch.model.Explanation;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.UnitKind;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.limits.BranchLimit;
import io.tacit.dispatch.model.limits.FlowLimit;
import io.tacit.dispatch.model.limits.GroupLimit;
import io.tacit.dispatch.model.units.Generation;
import io.tacit.dispatch.model.units.Slack;
import io.tacit.dispatch.model.units.Store;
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
import java.util.stream.Stream;

/** Finds the load that cannot be served, or the output that cannot be carried away, behind branches, ramps or stores. */
final class NetworkDiagnosis {
    private static final double MISS = Relaxation.MISS;
    private static final double MISSED = Relaxation.MISSED;

    /** A price above this comes from what is missed, and not from the tie-breaking costs. */
    private static final double MATTERS = MISS / 1000;

    private final Relaxation relaxation;
    private final Window window;
    private final DispatchRequest request;

    NetworkDiagnosis(Relaxation relaxation) {
        this.relaxation = relaxation;
        window = relaxation.window;
        request = window.study.request;
    }

    /** Empty when the network copes. */
    Optional<Explanation> explain() {
        boolean sheds = request.lostLoadPrice() != null;
        if (sheds && relaxation.approachWith(window.units, Relaxation.HARD).isPresent()) {
            return Optional.empty();
        }
        List<Unit> units = new ArrayList<>(window.units);
        units.addAll(Relaxation.shedding(window, MISS));
        Optional<Relaxation.Relaxed> unserved = relaxation.approachWith(units, Relaxation.HARD);
        if (unserved.isPresent()) {
            return Diagnosis.first(window.stages(), stage -> stranded(unserved.get(), Slack.SHED, stage));
        }
        units.addAll(Relaxation.spilling(window, MISS));
        Optional<Relaxation.Relaxed> over = relaxation.approachWith(units, Relaxation.HARD);
        if (over.isPresent()) {
            return Diagnosis.first(window.stages(), stage -> stranded(over.get(), Slack.SPILL, stage));
        }
        return relaxation
                .approachWith(window.units, MISS)
                .flatMap(relaxed -> Diagnosis.first(window.stages(), stage -> overloaded(relaxed, stage)));
    }

    private Optional<Explanation> stranded(Relaxation.Relaxed relaxed, Slack kind, int stage) {
        List<Schedule.Plan> plans = relaxed.schedule().plans;
        List<Schedule.Plan> missed = plans.subList(window.units.size(), plans.size()).stream()
                .filter(plan -> plan.unit().kind() == kind && Math.abs(plan.values()[stage]) > MISSED)
                .toList();
        if (missed.isEmpty()) {
            return Optional.empty();
        }
        double mw = missed.stream()
                .mapToDouble(plan -> Math.abs(plan.values()[stage]))
                .sum();
        Set<Integer> at = missed.stream().map(plan -> plan.unit().bus()).collect(Collectors.toCollection(TreeSet::new));
        List<String> buses = at.stream().map(window.interval(stage)::busId).toList();
        List<Limit> binding = relaxed.solution().multipliers().entrySet().stream()
                .filter(entry -> entry.getKey() instanceof FlowLimit && entry.getValue() > MATTERS)
                .map(Map.Entry::getKey)
                .toList();
        boolean load = kind == Slack.SHED;
        List<String> generators = window.generators(stage).stream()
                .filter(unit -> !load && at.contains(unit.bus()) && unit.minMw() > 0)
                .map(unit -> unit.generator().id())
                .toList();
        String where = Words.named("bus", "buses", buses);
        String sentence = Words.number(mw)
                + (load
                        ? " MW of the load at " + where + " cannot be served"
                        : " MW of the " + (generators.isEmpty() ? "negative load" : "minimum generation") + " at "
                                + where + " cannot be carried away")
                + (binding.isEmpty() ? "." : " behind the limits of " + inWords(binding) + ".");
        Shortfall.Cause cause = load ? Shortfall.Cause.LOAD_POCKET : Shortfall.Cause.TRAPPED_GENERATION;
        Prices prices = new Prices(relaxed.schedule(), relaxed.solution(), RemoteAccounts.NONE);
        List<String> slow = heldBackByRamps(prices, stage);
        List<String> stores = slow.isEmpty() ? heldBack(prices, Store.class).toList() : List.of();
        List<String> lines = prices.plans.stream()
                .filter(plan -> plan.unit().farBus() >= 0
                        && Math.abs(prices.atBus(stage, plan.unit().bus())
                                        - prices.atBus(stage, plan.unit().farBus()))
                                > MISS / 2)
                .map(plan -> plan.unit().id())
                .toList();
        if (!lines.isEmpty()) {
            sentence += " No more can pass " + Words.named("DC line", "DC lines", lines) + ".";
        }
        if (!slow.isEmpty()) {
            sentence += " The cause is the " + Words.named("ramp of", "ramps of", slow)
                    + ": with no ramps the network would cope.";
            cause = load ? Shortfall.Cause.RAMP_UP : Shortfall.Cause.RAMP_DOWN;
        } else if (!stores.isEmpty()) {
            sentence += " " + Words.named("Store", "Stores", stores)
                    + (load ? " cannot hold enough energy for that." : " cannot take any more energy.");
            cause = binding.isEmpty() ? Shortfall.Cause.STORAGE : cause;
        }
        return Optional.of(new Explanation.Builder(cause)
                .mw(mw)
                .buses(buses)
                .branches(branchesOf(binding))
                .generators(slow.isEmpty() ? generators : slow)
                .groups(groupsOf(binding))
                .storage(stores)
                .at(window.inputs, stage, sentence + caveat(relaxed)));
    }

    private Optional<Explanation> overloaded(Relaxation.Relaxed relaxed, int stage) {
        List<Limit> missed = relaxed.solution().multipliers().keySet().stream()
                .filter(limit -> limit instanceof FlowLimit
                        && limit.stage() == stage
                        && limit.excess(relaxed.schedule()) > MISSED)
                .toList();
        double mw = missed.stream()
                .mapToDouble(limit -> limit.excess(relaxed.schedule()))
                .sum();
        String sentence = "No schedule meets the limits of " + inWords(missed) + "; the nearest misses them by "
                + Words.number(mw) + " MW.";
        return missed.isEmpty()
                ? Optional.empty()
                : Optional.of(new Explanation.Builder(Shortfall.Cause.FLOW_LIMIT)
                        .mw(mw)
                        .branches(branchesOf(missed))
                        .groups(groupsOf(missed))
                        .at(window.inputs, stage, sentence + caveat(relaxed)));
    }

    private static String caveat(Relaxation.Relaxed relaxed) {
        return relaxed.whole() ? "" : " The search stopped before it had taken in every limit, so more may be missed.";
    }

    /** The units that could help but for their ramps; none if the network would not cope even without ramps. */
    private List<String> heldBackByRamps(Prices prices, int stage) {
        Stream<String> bounded = window.generators(stage).stream()
                .filter(unit -> {
                    double price = prices.atBus(stage, unit.bus());
                    return (price > MATTERS && unit.maxMw() < unit.capacityMw())
                            || (price < -MATTERS && unit.minMw() > unit.floorMw());
                })
                .map(unit -> unit.generator().id());
        List<String> slow = Stream.concat(bounded, heldBack(prices, Generation.class))
                .distinct()
                .toList();
        return slow.isEmpty()
                        || relaxation
                                .withoutRamps()
                                .solve(Relaxation.flowsAt(Relaxation.HARD))
                                .isEmpty()
                ? List.of()
                : slow;
    }

    /** The units of a kind whose own limits stand in the way. */
    private static Stream<String> heldBack(Prices prices, Class<? extends UnitKind> kind) {
        return prices.plans.stream()
                .filter(plan -> kind.isInstance(plan.unit().kind())
                        && Arrays.stream(plan.ownMultipliers()).anyMatch(multiplier -> Math.abs(multiplier) > MATTERS))
                .map(plan -> plan.unit().id());
    }

    private static Stream<BranchLimit> onBranches(List<Limit> limits) {
        return limits.stream()
                .filter(BranchLimit.class::isInstance)
                .map(BranchLimit.class::cast)
                .sorted(Comparator.comparingInt(BranchLimit::branch));
    }

    private List<String> branchesOf(List<Limit> limits) {
        return onBranches(limits).map(limit -> limit.label(window)).distinct().toList();
    }

    private List<String> groupsOf(List<Limit> limits) {
        return limits.stream()
                .filter(GroupLimit.class::isInstance)
                .map(limit ->
                        request.branchGroups().get(((GroupLimit) limit).index()).id())
                .distinct()
                .toList();
    }

    private String inWords(BranchLimit limit) {
        boolean byAngle = limit.boundMw()
                < window.study.grid.branches().get(limit.branch()).ratingMw();
        return limit.label(window) + (byAngle ? " (its angle limit, at " + Words.number(limit.boundMw()) + " MW)" : "");
    }

    private String inWords(List<Limit> limits) {
        return Words.list(Stream.concat(
                        onBranches(limits).map(this::inWords).distinct(),
                        groupsOf(limits).stream().map(group -> "group " + group))
                .toList());
    }
}
