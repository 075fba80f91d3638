package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentProblem.Requirement;
import io.tacit.dispatch.commitment.ReserveSpeeds.Tier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * What a unit loses in each period at given prices, as a function of its output, when it holds the reserve that pays.
 *
 * <p>Spinning reserve reaches to the lesser of a top and the last output plus the ramp. With no other limit, its reward
 * splits into one term in this output and one in the last, and the planner is exact. With another limit, only the
 * capacity is kept, which still gives a bound.
 */
final class PricedUnit {
    final UnitRules rules;
    /** By period. The reward for spinning reserve that splits is left out, but for its term in this output. */
    final Polyline[] losses;
    /** By period: what a MW of that reserve earns, or 0. */
    final double[] spinningPrice;

    private final CostPieces[] pieces;
    private final List<Tier> tiers;
    private final boolean splits;
    /** By tier, then period: its price less the offer. */
    private final double[][] margins;

    PricedUnit(CommitmentModel model, int g, SharedPrices prices) {
        rules = model.units[g];
        pieces = model.pieces[g];
        tiers = rules.tiers.list();
        splits = rules.tiers.spinning() && exact(rules);
        margins = new double[tiers.size()][];
        Arrays.setAll(margins, tier -> margins(tiers.get(tier), model.problem.reserves(), prices));
        losses = new Polyline[rules.periods];
        spinningPrice = new double[rules.periods];
        for (int t = 0; t < losses.length; t++) {
            spinningPrice[t] = splits ? Math.max(margins[0][t], 0) : 0;
            losses[t] = withReserve(t, ofOutput(t, model.emissionLimits[g], prices));
        }
    }

    /** Whether every plan keeps all of the unit's rules. */
    static boolean exact(UnitRules rules) {
        if (!rules.tiers.spinning()) {
            return true;
        }
        for (int t = 0; t < rules.periods; t++) {
            if (rules.tiers.list().get(0).widthMw() < rules.rangeMw(t)) {
                return false;
            }
        }
        return true;
    }

    private double[] margins(Tier tier, List<Requirement> reserves, SharedPrices prices) {
        double[] margin = new double[rules.periods];
        Arrays.setAll(margin, t -> -rules.hours(t) * rules.unit.generator().reservePricePerMwh());
        for (int r = 0; r < reserves.size(); r++) {
            if (tier.serves(reserves.get(r), rules.unit.bus())) {
                for (int t = 0; t < margin.length; t++) {
                    margin[t] += prices.reserve()[r][t];
                }
            }
        }
        return margin;
    }

    private Polyline ofOutput(int t, int[] limits, SharedPrices prices) {
        CostPieces piece = pieces[t];
        double price = prices.energy()[t][rules.unit.bus()] - spinningPrice[t];
        double[] loss = new double[piece.mw.length];
        for (int k = 0; k < loss.length; k++) {
            loss[k] = rules.hours(t) * piece.cost[k] - price * piece.mw[k];
            for (int e = 0; e < limits.length; e++) {
                loss[k] += prices.emission()[limits[e]][t] * piece.tonnes[e][k];
            }
        }
        return new Polyline(piece.mw, loss, loss.length);
    }

    private Polyline withReserve(int t, Polyline loss) {
        Polyline sum = loss;
        for (boolean up : new boolean[] {true, false}) {
            if (!(up && splits) && pays(t, up)) {
                sum = Objects.requireNonNull(sum.plus(reserveLoss(t, up), Double.POSITIVE_INFINITY));
            }
        }
        return sum;
    }

    private boolean pays(int t, boolean up) {
        for (int tier = 0; tier < margins.length; tier++) {
            if (tiers.get(tier).up() == up && margins[tier][t] > 0) {
                return true;
            }
        }
        return false;
    }

    /** The room that the output leaves goes to the fastest tiers, which pay most. */
    private Polyline reserveLoss(int t, boolean up) {
        double range = rules.rangeMw(t);
        double[] room = new double[tiers.size() + 2];
        double[] loss = new double[room.length];
        int last = 0;
        for (int tier = 0; tier < margins.length; tier++) {
            if (tiers.get(tier).up() == up && margins[tier][t] > 0 && room[last] < range) {
                room[last + 1] = Math.min(room[last] + tiers.get(tier).widthMw(), range);
                loss[last + 1] = loss[last] - margins[tier][t] * (room[last + 1] - room[last]);
                last++;
            }
        }
        if (room[last] < range) {
            room[last + 1] = range;
            loss[last + 1] = loss[last];
            last++;
        }
        double[] x = new double[last + 1];
        double[] y = new double[last + 1];
        for (int k = 0; k <= last; k++) {
            x[k] = up ? rules.capacityMw[t] - room[last - k] : rules.floorMw[t] + room[k];
            y[k] = loss[up ? last - k : k];
        }
        return new Polyline(x, y, x.length);
    }

    /** Completes a plan from its outputs. Reserve that neither pays nor costs is held. */
    UnitPlan plan(boolean[] on, double[] mw, double loss) {
        double[][] reserve = new double[tiers.size()][rules.periods];
        double reserveCost = 0;
        double cost = 0;
        double[] switching = rules.switchingCosts(on);
        for (int t = 0; t < on.length; t++) {
            cost += switching[t];
            if (!on[t]) {
                continue;
            }
            cost += rules.hours(t) * pieces[t].at(pieces[t].cost, mw[t]);
            double above = (splits ? spinningTop(t, on, mw) : rules.capacityMw[t]) - mw[t];
            double below = mw[t] - rules.floorMw[t];
            for (int tier = 0; tier < reserve.length; tier++) {
                boolean up = tiers.get(tier).up();
                double room = margins[tier][t] < 0 ? 0 : Math.max(up ? above : below, 0);
                reserve[tier][t] = Math.min(tiers.get(tier).widthMw(), room);
                above -= up ? reserve[tier][t] : 0;
                below -= up ? 0 : reserve[tier][t];
                reserveCost += reserve[tier][t]
                        * rules.hours(t)
                        * rules.unit.generator().reservePricePerMwh();
            }
        }
        return new UnitPlan(on, mw, reserve, reserveCost, cost + reserveCost, loss);
    }

    private double spinningTop(int t, boolean[] on, double[] mw) {
        double top = t + 1 < on.length && !on[t + 1] ? rules.stopMw[t] : rules.capacityMw[t];
        if (!(t == 0 ? rules.wasOn : on[t - 1])) {
            return Math.min(top, rules.startMw[t]);
        }
        return rules.riseBinds(t) ? Math.min(top, (t == 0 ? rules.mwBefore : mw[t - 1]) + rules.riseMw[t]) : top;
    }
}
