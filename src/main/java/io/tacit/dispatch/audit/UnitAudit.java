package io.tacit.dispatch.audit;

import io.tacit.dispatch.Owners;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.UnitProgram;

/**
 * One unit's part of the certificate, from its curves and the final prices alone.
 *
 * <p>Its regret is what it would gain at those prices by doing the best that it can instead. With its own limits priced by
 * their multipliers, each variable can be judged alone, and the slack of those limits is added. That is an upper bound
 * for any multipliers, so it does not matter who gave them.
 */
public final class UnitAudit {
    /** A value this close to a kink or a bound counts as on it. */
    private static final double ON_KINK_MW = 1e-5;

    private final UnitProgram program;
    private final Offer offer;
    private final double[] values;
    private final double[] prices;
    private final double[] ownMultipliers;

    /** By variable: what its own limits add to the slope. */
    private final double[] ownPrices;

    /** {@code prices} are what each quantity costs the unit, times the stage's weight. */
    public UnitAudit(UnitProgram program, Offer offer, double[] values, double[] prices, double[] ownMultipliers) {
        this.program = program;
        this.offer = offer;
        this.values = values;
        this.prices = prices;
        this.ownMultipliers = ownMultipliers;
        ownPrices = new double[values.length];
        for (int r = 0; r < ownMultipliers.length; r++) {
            UnitProgram.OwnLimit limit = program.limits().get(r);
            for (int i = 0; i < limit.variables().length; i++) {
                ownPrices[limit.variables()[i]] += ownMultipliers[r] * limit.factors()[i];
            }
        }
    }

    UnitAudit(Schedule.Plan plan) {
        this(plan.unit().program(), plan.unit().offer(), plan.values(), plan.prices(), plan.ownMultipliers());
    }

    /** Adds its costs per hour, and its regret times the stage's weight, to each stage's account. */
    public void addTo(Owners.Account[] accounts) {
        double[] slackWorth = new double[accounts.length];
        for (int r = 0; r < ownMultipliers.length; r++) {
            UnitProgram.OwnLimit limit = program.limits().get(r);
            if (ownMultipliers[r] != 0) {
                slackWorth[limit.stage()] += Math.abs(ownMultipliers[r]
                        * (limit.sum(values) - (ownMultipliers[r] > 0 ? limit.upper() : limit.lower())));
            }
        }
        for (int v = 0; v < values.length; v++) {
            UnitProgram.Variable variable = program.variables().get(v);
            int stage = variable.stage();
            double cost = offer.costOf(variable).at(values[v]);
            boolean reserve = variable.priced() == UnitProgram.Priced.AS_RESERVE;
            Owners.Account sum = accounts[stage];
            accounts[stage] = new Owners.Account(
                    sum.cost().plus(reserve ? 0 : cost),
                    sum.reserveCost().plus(reserve ? cost : 0),
                    sum.emissionCost().plus(variable.chargesAt(values[v])),
                    sum.regret().plus(net(v, values[v]) - leastNet(v) + slackWorth[stage]));
            slackWorth[stage] = 0;
        }
    }

    /** The least that it would lose, times the stage's weight, on one more MW of output; infinite if it has none to give. */
    public double leastMarginAbove(int stage) {
        return margin(stage, 1);
    }

    /** The same for one MW less. */
    double leastMarginBelow(int stage) {
        return margin(stage, -1);
    }

    private double margin(int stage, int sign) {
        double least = Double.POSITIVE_INFINITY;
        for (int v = firstOf(stage);
                v < values.length && program.variables().get(v).stage() == stage;
                v++) {
            UnitProgram.Variable variable = program.variables().get(v);
            for (UnitProgram.Term term : variable.terms()) {
                double output =
                        term.quantity() == Layout.OUTPUT ? sign * term.curve().slopeAbove(values[v]) : 0;
                double beyond = values[v] + Math.signum(output) * ON_KINK_MW;
                if (output != 0 && beyond > variable.lower() && beyond < variable.upper()) {
                    least = Math.min(least, netSlope(v, beyond) / output);
                }
            }
        }
        return least;
    }

    private int firstOf(int stage) {
        int low = 0;
        int high = values.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (program.variables().get(middle).stage() < stage) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Between kinks the net cost is a parabola, so three values give its lowest point. */
    private double leastNet(int v) {
        UnitProgram.Variable variable = program.variables().get(v);
        double[] kinks = variable.breakpoints(offer.costOf(variable));
        double least = net(v, variable.lower());
        for (int piece = 1; piece < kinks.length; piece++) {
            double middle = (kinks[piece - 1] + kinks[piece]) / 2;
            double left = net(v, kinks[piece - 1]);
            double right = net(v, kinks[piece]);
            double bend = left - 2 * net(v, middle) + right;
            double offset = (left - right) / (2 * bend);
            least = Math.min(least, right);
            if (bend > 0 && Math.abs(offset) < 1) {
                least = Math.min(least, net(v, middle + offset * (kinks[piece] - middle)));
            }
        }
        return least;
    }

    private double net(int v, double value) {
        UnitProgram.Variable variable = program.variables().get(v);
        double net =
                program.weights()[variable.stage()] * (offer.costOf(variable).at(value) + variable.chargesAt(value))
                        + ownPrices[v] * value;
        for (UnitProgram.Term term : variable.terms()) {
            net += priceOf(variable, term) * term.curve().at(value);
        }
        return net;
    }

    private double netSlope(int v, double value) {
        UnitProgram.Variable variable = program.variables().get(v);
        double slope =
                program.weights()[variable.stage()] * variable.slopeAbove(offer.costOf(variable), value) + ownPrices[v];
        for (UnitProgram.Term term : variable.terms()) {
            slope += priceOf(variable, term) * term.curve().slopeAbove(value);
        }
        return slope;
    }

    private double priceOf(UnitProgram.Variable variable, UnitProgram.Term term) {
        return prices[variable.stage() * program.perStage() + term.quantity()];
    }
}
