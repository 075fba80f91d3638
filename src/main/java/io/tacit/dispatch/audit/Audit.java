package io.tacit.dispatch.audit;

import io.tacit.dispatch.Certificate;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Owners;
import io.tacit.dispatch.SecurityReport;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.RemoteUnits;
import io.tacit.dispatch.model.Solution;
import io.tacit.dispatch.model.Unit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Certifies a solution from its outputs and multipliers alone, with none of the solvers' rows, segments or sums.
 *
 * <p>The cost exceeds the Lagrangian lower bound by exactly two things: each unit's regret at the prices, and the worth
 * of the slack on each priced limit. They are added without cancelling, which can only overstate the gap.
 */
public final class Audit {
    public final Schedule schedule;
    public final Solution solution;
    public final Prices prices;
    public final @Nullable SecurityReport security;
    public final Certificate certificate;

    public final double costPerHour;
    public final double reserveCostPerHour;
    public final double emissionCostPerHour;

    private final DispatchRequest request;

    public Audit(Interval interval, Solution solution, RemoteUnits remoteUnits) {
        this.solution = solution;
        request = interval.study.request;
        schedule = new Schedule(interval, solution.quantities());
        prices = new Prices(schedule, solution, remoteUnits);
        Owners.Account generators = localAccount(Unit.Role.GENERATOR).plus(remoteUnits.account(remotePositions()));
        Owners.Account lostLoad = localAccount(Unit.Role.SHED);
        costPerHour = generators.cost().value();
        reserveCostPerHour = generators.reserveCost().value();
        emissionCostPerHour = generators.emissionCost().value();
        double lostLoadCost = lostLoad.cost().value();
        double regret = generators.regret().plus(lostLoad.regret()).value();
        double overload = schedule.worstOverloadMw();
        double penalties = 0;
        if (request.security() == DispatchRequest.Security.N_1) {
            SecurityAudit losses = new SecurityAudit(
                    interval.study, interval.study.screen(interval.network, request.contingencies()), schedule.flowsMw);
            security = losses.report(solution.multipliers());
            if (request.insecurityPrice() == null) {
                overload = Math.max(overload, losses.worstOverloadMw);
            } else {
                penalties = request.insecurityPrice() * losses.totalOverloadMw;
            }
        } else {
            security = null;
        }
        double objective = costPerHour + reserveCostPerHour + emissionCostPerHour + lostLoadCost + penalties;
        double gap = (Math.abs(regret) + slackWorth(penalties)) / Math.max(Math.abs(objective), 1);
        double capExcess = request.emissionCaps().stream()
                .mapToDouble(cap -> excess(cap) / Certificate.capScale(cap.tonnesPerHour()))
                .reduce(0, Math::max);
        double reserveShortfall =
                request.reserves().stream().mapToDouble(this::excess).reduce(0, Math::max);
        certificate = new Certificate(gap, schedule.balanceErrorMw(), overload, capExcess, reserveShortfall);
    }

    private Owners.Account localAccount(Unit.Role role) {
        Owners.Account account = Owners.Account.ZERO;
        for (Schedule.Setpoint setpoint : schedule.setpoints) {
            Unit unit = setpoint.unit();
            if (unit.role() == role && schedule.interval.ownerOf(unit) == null) {
                account = account.plus(UnitAudit.of(
                        unit.terms(), unit.offer(), setpoint.mw(), setpoint.tiersMw(), prices.forUnitAt(unit.bus())));
            }
        }
        return account;
    }

    private Map<String, Owners.Position> remotePositions() {
        Map<String, Owners.Position> positions = new HashMap<>();
        schedule.generators()
                .filter(setpoint -> schedule.interval.ownerOf(setpoint.unit()) != null)
                .forEach(setpoint -> positions.put(setpoint.unit().id(), prices.positionOf(setpoint)));
        return positions;
    }

    /** Infinite for a multiplier outside its range, which bounds nothing. */
    private double slackWorth(double penalties) {
        double[] surplus = schedule.surplusMw();
        double worth = 0;
        double unexplainedPenalties = penalties;
        for (Map.Entry<Limit, Double> entry : solution.multipliers().entrySet()) {
            Limit limit = entry.getKey();
            double multiplier = entry.getValue();
            if (limit instanceof Limit.Balance balance) {
                int island = schedule.interval.network.islandOf(balance.reference());
                worth += Math.abs(prices.energy(island) * surplus[island]);
            } else if (multiplier < 0) {
                return Double.POSITIVE_INFINITY;
            } else if (limit instanceof Limit.AfterLoss && request.insecurityPrice() != null) {
                unexplainedPenalties -= Math.min(multiplier, request.insecurityPrice()) * excess(limit);
            } else {
                worth += Math.abs(multiplier * excess(limit));
            }
        }
        return worth + Math.abs(unexplainedPenalties);
    }

    private double excess(Limit limit) {
        if (limit instanceof Limit.Cap cap) {
            DispatchRequest.EmissionCap given = request.emissionCaps().get(cap.index());
            return schedule.tonnesPerHour(given.pollutant(), given.area())
                    - Certificate.workingCap(given.tonnesPerHour());
        } else if (limit instanceof Limit.Reserve reserve) {
            return excess(request.reserves().get(reserve.index()));
        }
        return ((Limit.Flow) limit).excessMw(schedule.flowsMw);
    }

    private double excess(DispatchRequest.EmissionCap cap) {
        return schedule.tonnesPerHour(cap.pollutant(), cap.area()) - cap.tonnesPerHour();
    }

    private double excess(DispatchRequest.Reserve reserve) {
        return reserve.mw() - schedule.heldMw(reserve);
    }

    /** The generators that ran up to the stand-in for an infinite limit, which means that the cost has no floor. */
    public List<String> unbounded() {
        Interval interval = schedule.interval;
        return schedule.generators()
                .filter(setpoint -> Math.abs(setpoint.mw())
                        > interval.standInMw[
                                        interval.network.islandOf(
                                                setpoint.unit().bus())]
                                / 2)
                .map(setpoint -> setpoint.unit().id())
                .toList();
    }
}
