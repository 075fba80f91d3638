package io.tacit.dispatch.audit;

import io.tacit.dispatch.Certificate;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Owners;
import io.tacit.dispatch.SecurityReport;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Solution;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.limits.Balance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Certifies a solution from its values and multipliers alone, with none of the solvers' rows, segments or sums.
 *
 * <p>The window's cost exceeds the Lagrangian lower bound by exactly two things: each unit's regret at the prices, and the
 * worth of the slack on each priced limit. They are added without cancelling, which can only overstate the gap.
 */
public final class Audit {
    public final Schedule schedule;
    public final Solution solution;
    public final Prices prices;

    /** Of the whole window: costs per hour and penalties, under the stages' weights. */
    public final double objective;

    private final Window window;

    /** By stage. */
    private final Owners.Account[] accounts;

    private final List<SecurityReport> security = new ArrayList<>();
    private final List<Map<Limit.Measure, Double>> violations = new ArrayList<>();
    private final double relativeGap;

    public Audit(Window window, Solution solution, RemoteAccounts remote) {
        this.window = window;
        this.solution = solution;
        schedule = new Schedule(window, solution.values());
        prices = new Prices(schedule, solution, remote);
        accounts = localAccounts(true);
        List<Owners.Account> ofOwners = remote.accounts(remotePositions());
        for (int stage = 0; stage < ofOwners.size(); stage++) {
            accounts[stage] = accounts[stage].plus(ofOwners.get(stage));
        }
        Owners.Account[] others = localAccounts(false);
        for (int stage = 0; stage < window.stages(); stage++) {
            violations.add(new EnumMap<>(Limit.Measure.class));
        }
        double penalties = checkLimits() + checkContingencies();
        double total = penalties;
        double regret = 0;
        for (int stage = 0; stage < accounts.length; stage++) {
            Owners.Account all = accounts[stage].plus(others[stage]);
            total += window.weight(stage)
                    * (all.cost().value()
                            + all.reserveCost().value()
                            + all.emissionCost().value());
            regret += Math.abs(all.regret().value());
        }
        objective = total;
        relativeGap = (regret + slackWorth(penalties)) / Math.max(Math.abs(objective), 1);
    }

    private Owners.Account[] localAccounts(boolean producing) {
        Owners.Account[] sums = new Owners.Account[window.stages()];
        Arrays.fill(sums, Owners.Account.ZERO);
        for (Schedule.Plan plan : prices.plans) {
            if (plan.unit().owner() == null && plan.unit().kind().producing() == producing) {
                new UnitAudit(plan).addTo(sums);
            }
        }
        return sums;
    }

    private Map<String, Owners.Position> remotePositions() {
        Map<String, Owners.Position> positions = new HashMap<>();
        for (Schedule.Plan plan : prices.plans) {
            if (plan.unit().owner() != null) {
                positions.put(plan.unit().id(), Owners.Position.of(plan.values(), plan.prices()));
            }
        }
        return positions;
    }

    /** Notes the worst violations of the hard limits, and returns the penalties of the others. */
    private double checkLimits() {
        double penalties = 0;
        for (Limit limit : window.standingLimits()) {
            if (Double.isFinite(limit.penalty(window))) {
                penalties += ceiling(limit) * Math.max(limit.excess(schedule), 0);
            } else {
                double violation = limit.violation(schedule);
                IntStream stages = limit.stage() == Limit.WHOLE
                        ? IntStream.range(0, window.stages())
                        : IntStream.of(limit.stage());
                stages.forEach(stage -> note(stage, limit.measure(), violation));
            }
        }
        for (int stage = 0; stage < violations.size(); stage++) {
            for (double surplus : schedule.surplusMw(stage)) {
                note(stage, Limit.Measure.BALANCE, Math.abs(surplus));
            }
            note(stage, Limit.Measure.OVERLOAD, schedule.worstOverloadMw(stage));
        }
        for (Schedule.Plan plan : schedule.plans) {
            for (UnitProgram.OwnLimit limit : plan.unit().program().limits()) {
                note(limit.stage(), Limit.Measure.OVERLOAD, limit.excess(plan.values()));
            }
        }
        return penalties;
    }

    /** The same for the flows after each loss. */
    private double checkContingencies() {
        DispatchRequest request = window.study.request;
        double penalties = 0;
        for (int stage = 0; stage < violations.size() && request.security() == DispatchRequest.Security.N_1; stage++) {
            SecurityAudit screened = SecurityAudit.of(schedule, stage);
            security.add(screened.report(solution.multipliers(), stage, window.weight(stage)));
            if (request.insecurityPrice() == null) {
                note(stage, Limit.Measure.OVERLOAD, screened.worstOverloadMw);
            } else {
                penalties += window.weight(stage) * request.insecurityPrice() * screened.totalOverloadMw;
            }
        }
        return penalties;
    }

    private void note(int stage, Limit.Measure measure, double violation) {
        violations.get(stage).merge(measure, Math.max(violation, 0), Math::max);
    }

    /** The most that a limit's multiplier can be. */
    private double ceiling(Limit limit) {
        return limit.penalty(window) * window.weight(Math.max(limit.stage(), 0));
    }

    /** Infinite for a multiplier outside its range, which bounds nothing. */
    private double slackWorth(double penalties) {
        double worth = 0;
        double unexplainedPenalties = penalties;
        for (Map.Entry<Limit, Double> entry : solution.multipliers().entrySet()) {
            Limit limit = entry.getKey();
            double multiplier = entry.getValue();
            if (limit instanceof Balance balance) {
                worth += Math.abs(window.weight(balance.stage())
                        * prices.energy(balance.stage(), balance.island(window))
                        * limit.excess(schedule));
            } else if (multiplier < 0 && !limit.equality()) {
                return Double.POSITIVE_INFINITY;
            } else if (Double.isFinite(limit.penalty(window))) {
                unexplainedPenalties -= Math.min(multiplier, ceiling(limit)) * limit.excess(schedule);
            } else {
                worth += Math.abs(multiplier * limit.excess(schedule));
            }
        }
        return worth + Math.abs(unexplainedPenalties);
    }

    /** The gap is that of the whole window. */
    public Certificate certificate(int stage) {
        Map<Limit.Measure, Double> worst = violations.get(stage);
        return new Certificate(
                relativeGap,
                worst.getOrDefault(Limit.Measure.BALANCE, 0.0),
                worst.getOrDefault(Limit.Measure.OVERLOAD, 0.0),
                worst.getOrDefault(Limit.Measure.CAP, 0.0),
                worst.getOrDefault(Limit.Measure.RESERVE, 0.0));
    }

    /** The first that does not hold; empty when the window is optimal. */
    public Optional<Certificate> failure() {
        return IntStream.range(0, violations.size())
                .mapToObj(this::certificate)
                .filter(certificate -> !certificate.holds())
                .findFirst();
    }

    /** Per hour, without lost load. */
    public Owners.Account account(int stage) {
        return accounts[stage];
    }

    /** Null unless the request asks for N-1. */
    public @Nullable SecurityReport security(int stage) {
        return security.isEmpty() ? null : security.get(stage);
    }

    /** The units that ran up to the stand-in for an infinite limit, which means that the cost has no floor. */
    public List<String> unbounded() {
        return schedule.plans.stream()
                .filter(plan -> Arrays.stream(plan.values())
                        .anyMatch(value -> Math.abs(value) > plan.unit().kind().standInMw() / 2))
                .map(plan -> plan.unit().id())
                .toList();
    }
}
