package io.tacit.dispatch.commitment;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Shortfall.Cause;
import io.tacit.dispatch.commitment.CommitmentOutcome.Impossible;
import io.tacit.dispatch.commitment.CommitmentProblem.Candidate;
import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.dispatch.commitment.UnitRules.Waiver;
import io.tacit.dispatch.model.Explanation;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.WindowInputs;
import io.tacit.dispatch.model.limits.ReserveLimit;
import io.tacit.dispatch.study.Study;
import io.tacit.dispatch.study.Words;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Puts what keeps a {@link WindowProblem} from having a commitment into a sentence and fields. */
public final class ObstacleWords {
    private final WindowInputs inputs;
    private final CommitmentProblem problem;
    private final Impossible found;
    private final Interval interval;
    private final String amount;

    private ObstacleWords(WindowInputs inputs, CommitmentProblem problem, Impossible found) {
        this.inputs = inputs;
        this.problem = problem;
        this.found = found;
        interval = inputs.intervals().get(found.period());
        amount = Words.number(found.amount());
    }

    public static Explanation explain(WindowInputs inputs, CommitmentProblem problem, Impossible found) {
        return new ObstacleWords(inputs, problem, found).explain();
    }

    private Explanation explain() {
        return switch (found.cause()) {
            case CAPACITY -> imbalance(Cause.CAPACITY, "above what the units in service can give", unit -> false);
            case MINIMUM_GENERATION ->
                imbalance(
                        Cause.MINIMUM_GENERATION,
                        "below the minimum generation of the units that have to run",
                        unit -> state(unit, Waiver.RAMPS_AND_TIMES) == Forced.ON && floorMw(unit) > 0);
            case RAMP_UP -> imbalance(Cause.RAMP_UP, "above what the units can ramp up to, or start at", unit -> false);
            case RAMP_DOWN ->
                imbalance(Cause.RAMP_DOWN, "below what the units can ramp down to, or stop from", unit -> false);
            case MINIMUM_DOWN_TIME ->
                imbalance(
                        Cause.MINIMUM_DOWN_TIME,
                        "above what can be given while units wait out their minimum time off",
                        unit -> heldByTime(unit, Forced.OFF));
            case MINIMUM_UP_TIME ->
                imbalance(
                        Cause.MINIMUM_UP_TIME,
                        "below the minimum generation of units that have not had their minimum time on",
                        unit -> heldByTime(unit, Forced.ON) && floorMw(unit) > 0);
            case STORAGE -> storage();
            case FLOW_LIMIT ->
                overload(
                        fields(Cause.FLOW_LIMIT).branches(named(interval::branchId)),
                        "the limit on " + Words.named("branch", "branches", named(interval::branchId)),
                        "");
            case BRANCH_GROUP ->
                overload(
                        fields(Cause.FLOW_LIMIT).groups(groups()),
                        "the limit on " + Words.named("group", "groups", groups()),
                        "");
            case SECURITY ->
                overload(
                        fields(Cause.SECURITY).branches(named(interval::branchId)),
                        "the N-1 limit on " + Words.named("branch", "branches", named(interval::branchId)),
                        " Set insecurityPrice to get the least insecure schedule.");
            case RESERVE -> reserve();
            case EMISSION_CAP -> cap();
        };
    }

    private Explanation imbalance(Cause cause, String reach, Predicate<Candidate> concerned) {
        List<Integer> islands =
                found.elements().stream().map(interval.network::islandOf).toList();
        List<String> buses = islands.size() == interval.network.islands()
                ? List.of()
                : IntStream.range(0, interval.demandMw.length)
                        .filter(bus -> islands.contains(interval.network.islandOf(bus)))
                        .mapToObj(interval::busId)
                        .toList();
        double[] demand = interval.byIsland(bus -> interval.demandMw[bus]);
        List<String> units = problem.units().stream()
                .filter(unit -> islands.contains(interval.network.islandOf(unit.bus())) && concerned.test(unit))
                .map(unit -> unit.generator().id())
                .toList();
        return at(
                fields(cause).buses(buses).generators(units),
                "demand of "
                        + Words.number(islands.stream()
                                .mapToDouble(island -> demand[island])
                                .sum()) + " MW"
                        + (buses.isEmpty() ? "" : " at " + Words.named("bus", "buses", buses)) + " is " + amount
                        + " MW " + reach + (units.isEmpty() ? "" : " (" + Words.list(units) + ")") + ".");
    }

    /** By the hours before the window. */
    private boolean heldByTime(Candidate unit, Forced state) {
        return state(unit, Waiver.RAMPS) == state && state(unit, Waiver.RAMPS_AND_TIMES) != state;
    }

    private Forced state(Candidate unit, Waiver waiver) {
        return new UnitRules(problem, unit, Double.POSITIVE_INFINITY, waiver).states[found.period()];
    }

    private double floorMw(Candidate unit) {
        return unit.periods().get(found.period()).floorMw();
    }

    private Explanation storage() {
        List<String> stores =
                named(index -> problem.stores().get(index).storage().id());
        return at(
                new Explanation.Builder(Cause.STORAGE).storage(stores).mwh(found.amount()),
                "the energy in " + Words.named("store", "stores", stores) + " falls " + amount + " MWh short.");
    }

    private Explanation overload(Explanation.Builder fields, String limit, String remedy) {
        return at(fields, limit + " is passed by at least " + amount + " MW." + remedy);
    }

    private List<String> groups() {
        return named(index -> inputs.study().request.branchGroups().get(index).id());
    }

    private Explanation reserve() {
        List<String> reserves = named(index -> "the " + new ReserveLimit(found.period(), index).inWords(interval));
        return at(
                fields(Cause.RESERVE)
                        .area(inputs.study()
                                .reserves
                                .get(found.elements().get(0))
                                .area()),
                Words.list(reserves) + (reserves.size() == 1 ? " is " : " are together ") + amount + " MW short.");
    }

    private Explanation cap() {
        DispatchRequest.EmissionCap cap =
                inputs.study().caps.get(found.elements().get(0));
        boolean budget = cap.tonnes() != null;
        double allowed = Objects.requireNonNullElse(cap.tonnes(), cap.tonnesPerHour());
        String unit = budget ? " t" : " t/h";
        return at(
                new Explanation.Builder(Cause.EMISSION_CAP).cap(cap, allowed + found.amount()),
                "the " + Study.pollutant(cap.pollutant()) + (budget ? " budget of " : " cap of ")
                        + Words.number(allowed) + unit + Words.inArea(cap.area()) + " is passed by at least " + amount
                        + unit + (budget ? " by the end of this interval" : "")
                        + (found.elements().size() > 1 ? ", together with other emission limits." : "."));
    }

    private List<String> named(IntFunction<String> name) {
        return found.elements().stream().map(name::apply).toList();
    }

    private Explanation.Builder fields(Cause cause) {
        return new Explanation.Builder(cause).mw(found.amount());
    }

    private Explanation at(Explanation.Builder fields, String clause) {
        return fields.at(inputs, found.period(), "Whichever units run, " + clause);
    }
}
