package io.tacit.dispatch;

import io.tacit.dispatch.CommitmentResult.Settlement;
import io.tacit.dispatch.CommitmentResult.Switching;
import io.tacit.dispatch.audit.Audit;
import io.tacit.dispatch.commitment.CommitmentOutcome.Committed;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.units.Generation;
import io.tacit.dispatch.study.Words;
import io.tacit.grid.Generator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a window's results say of its commitment: starts and stops, hours on and off, the gap, and each unit's money. */
final class CommitmentReport {
    /** A loss below this share of the cost is the rounding of the prices. */
    private static final double NEGLIGIBLE_LOSS = 1e-6;

    private final Committer.Choice choice;
    private final Window window;
    private final @Nullable Audit audit;
    private final int kept;
    private final List<Generator> generators;

    /** By generator, then before each stage and after the last: hours on, or if negative off. */
    private final double[][] hours;

    /** By generator and stage: the money for a start or stop. */
    private final double[][] switchingCost;

    private final @Nullable Double relativeGap;

    CommitmentReport(Committer.Choice choice, Attempt attempt, int kept) {
        this.choice = choice;
        this.kept = kept;
        window = attempt.window;
        audit = attempt.audit;
        generators = window.study.grid.generators();
        hours = new double[generators.size()][window.stages() + 1];
        switchingCost = new double[generators.size()][window.stages()];
        List<BitSet> running = Objects.requireNonNull(choice.inputs().running());
        for (int g = 0; g < hours.length; g++) {
            follow(g, running.get(g));
        }
        relativeGap = gap();
    }

    private void follow(int g, BitSet running) {
        hours[g][0] = window.inputs.hoursBefore(g);
        for (int stage = 0; stage < window.stages(); stage++) {
            boolean on = running.get(stage);
            boolean switches = on != (hours[g][stage] > 0);
            hours[g][stage + 1] = (switches ? 0 : hours[g][stage])
                    + (on ? 1 : -1) * window.interval(stage).hours();
            if (switches) {
                switchingCost[g][stage] = on
                        ? generators.get(g).commitment().startCostAfter(-hours[g][stage])
                        : generators.get(g).commitment().stopCost();
            }
        }
    }

    /** Against the dispatched cost, unless that has parts which the bound lacks: remote units' costs, or true losses. */
    private @Nullable Double gap() {
        Committed found = choice.found();
        if (found == null || audit == null) {
            return null;
        }
        boolean comparable = !window.study.request.losses()
                && window.allUnits().stream()
                        .allMatch(unit -> unit.owner() == null && !unit.kind().held());
        double dispatched = audit.objective * window.interval(0).hours()
                + IntStream.range(0, window.stages())
                        .mapToDouble(this::startCost)
                        .sum();
        return Committer.relativeGap(comparable ? dispatched : found.cost(), found.bound());
    }

    /** A unit that has been on or off for long is left out, since the grid says the same of it. */
    Map<String, Double> hoursAfter(int stage) {
        Map<String, Double> after = new HashMap<>();
        for (int g = 0; g < hours.length; g++) {
            if (Double.isFinite(hours[g][stage + 1])) {
                after.put(generators.get(g).id(), hours[g][stage + 1]);
            }
        }
        return after;
    }

    double startCost(int stage) {
        double sum = 0;
        for (double[] unit : switchingCost) {
            sum += unit[stage];
        }
        return sum;
    }

    /** Of the whole window. */
    List<String> warnings() {
        Committed found = choice.found();
        if (found == null || audit == null) {
            return List.of();
        }
        DispatchRequest request = window.study.request;
        String taken = " The best commitment found was taken, "
                + (relativeGap == null
                        ? "with no bound on its gap."
                        : "at a gap of " + percent(relativeGap) + " where " + percent(request.commitmentGap())
                                + " was asked for.");
        List<String> warnings = new ArrayList<>();
        if (found.timedOut()) {
            warnings.add("The search for a commitment reached its limit of " + Words.number(request.commitmentSeconds())
                    + " s." + taken);
        } else if (found.failure() != null) {
            warnings.add("The search for a commitment ended early. " + found.failure() + taken);
        }
        if (request.losses()) {
            warnings.add("The units were chosen, and the commitment's gap proved, with losses taken as "
                    + percent(choice.lossShare()) + " of the demand. The dispatch has the true losses.");
        }
        return warnings;
    }

    private static String percent(double share) {
        return Words.number(100 * share) + "%";
    }

    /** For a window with a schedule; {@code reports} are those of all its stages. */
    CommitmentResult result(int stage, List<StageReport> reports) {
        return new CommitmentResult(
                relativeGap,
                switchings(stage, true),
                switchings(stage, false),
                stage == 0 ? settlements(reports) : List.of());
    }

    private List<Switching> switchings(int stage, boolean on) {
        return IntStream.range(0, hours.length)
                .filter(g -> (hours[g][stage + 1] > 0) == on && (hours[g][stage] > 0) != on)
                .mapToObj(g -> new Switching(generators.get(g).id(), switchingCost[g][stage]))
                .toList();
    }

    private List<Settlement> settlements(List<StageReport> reports) {
        double[][] prices = new double[kept][window.study.grid.buses().size()];
        for (int stage = 0; stage < kept; stage++) {
            for (IntervalResult.BusResult bus : reports.get(stage).buses) {
                prices[stage][window.study.buses.of(bus.id())] = Objects.requireNonNullElse(bus.price(), 0.0);
            }
        }
        Map<Integer, Schedule.Plan> plans = new HashMap<>();
        for (Schedule.Plan plan : Objects.requireNonNull(audit).prices.plans) {
            if (plan.unit().kind() instanceof Generation generation) {
                plans.put(generation.index, plan);
            }
        }
        return IntStream.range(0, hours.length)
                .filter(g -> generators.get(g).owner() == null
                        && IntStream.rangeClosed(0, kept).anyMatch(edge -> hours[g][edge] > 0))
                .mapToObj(g -> settle(g, plans.get(g), prices))
                .toList();
    }

    /** A unit that only stops has no plan. {@code prices} are by stage and bus. */
    private Settlement settle(int g, Schedule.@Nullable Plan plan, double[][] prices) {
        double revenue = 0;
        double cost = 0;
        for (int stage = 0; stage < kept; stage++) {
            cost += switchingCost[g][stage];
        }
        for (int v = 0; plan != null && v < plan.values().length; v++) {
            UnitProgram.Variable variable = plan.unit().program().variables().get(v);
            int stage = variable.stage();
            if (stage < kept) {
                double mw = plan.values()[v];
                double price = variable.priced() == UnitProgram.Priced.AS_RESERVE
                        ? reservePrice(plan, variable)
                        : prices[stage][plan.unit().bus()];
                double length = window.interval(stage).hours();
                revenue += length * price * mw;
                cost += length * (plan.unit().offer().costOf(variable).at(mw) + variable.chargesAt(mw));
            }
        }
        double loss = cost - revenue;
        return new Settlement(
                generators.get(g).id(), revenue, cost, loss > NEGLIGIBLE_LOSS * Math.abs(cost) ? loss : 0);
    }

    private double reservePrice(Schedule.Plan plan, UnitProgram.Variable tier) {
        int quantity = tier.stage() * window.layout.size() + tier.terms().get(0).quantity();
        return -plan.prices()[quantity] / window.weight(tier.stage());
    }
}
