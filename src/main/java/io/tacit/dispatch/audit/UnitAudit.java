package io.tacit.dispatch.audit;

import io.tacit.dispatch.Terms;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Offer;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * One unit's part of the certificate, per hour, from its curves and the final prices alone.
 *
 * @param regret what it would gain at those prices by doing the best that it can instead
 */
public record UnitAudit(double cost, double reserveCost, double emissionCost, double regret) {

    /** {@code prices} are what each of the {@link Layout}'s quantities costs the unit. */
    public static UnitAudit of(Terms terms, Offer offer, double mw, List<Double> tiersMw, double[] prices) {
        double reserveMw = 0;
        double net = netOfOutput(terms, offer, mw, prices);
        for (int tier = 0; tier < tiersMw.size(); tier++) {
            reserveMw += tiersMw.get(tier);
            net += (offer.reservePricePerMwh() + prices[terms.firstTier() + tier]) * tiersMw.get(tier);
        }
        return new UnitAudit(
                offer.cost().at(mw),
                offer.reservePricePerMwh() * reserveMw,
                terms.chargesAt(mw),
                net - leastNet(terms, offer, prices));
    }

    /** What the unit would lose on its next MW, taking a kink within {@code nearMw} above as already passed. */
    static double marginAbove(Terms terms, Offer offer, double mw, double nearMw, double[] prices) {
        double margin = terms.slopeAbove(offer, mw + nearMw) + prices[Layout.OUTPUT];
        for (int pollutant = 0; pollutant < terms.emissions().size(); pollutant++) {
            margin += prices[1 + pollutant] * terms.emissions().get(pollutant).slopeAbove(mw + nearMw);
        }
        return margin;
    }

    /** Between kinks the net cost is a parabola in the output, so three values give its lowest point. */
    private static double leastNet(Terms terms, Offer offer, double[] prices) {
        DoubleUnaryOperator net = mw -> netOfOutput(terms, offer, mw, prices)
                + bestReserve(terms.up(), mw, offer, prices, terms.firstTier())
                + bestReserve(
                        terms.down(),
                        mw,
                        offer,
                        prices,
                        terms.firstTier() + terms.up().tiersMw().size());
        double[] kinks = kinks(terms, offer);
        double least = net.applyAsDouble(terms.minMw());
        for (int piece = 1; piece < kinks.length; piece++) {
            double middle = (kinks[piece - 1] + kinks[piece]) / 2;
            double left = net.applyAsDouble(kinks[piece - 1]);
            double right = net.applyAsDouble(kinks[piece]);
            double bend = left - 2 * net.applyAsDouble(middle) + right;
            double offset = (left - right) / (2 * bend);
            least = Math.min(least, right);
            if (bend > 0 && Math.abs(offset) < 1) {
                least = Math.min(least, net.applyAsDouble(middle + offset * (kinks[piece] - middle)));
            }
        }
        return least;
    }

    /** Those of its curves, and the outputs at which a tier of reserve starts to be squeezed out. */
    private static double[] kinks(Terms terms, Offer offer) {
        double[] ofCurves = terms.breakpoints(offer);
        if (!terms.holdsReserve()) {
            return ofCurves;
        }
        DoubleStream.Builder kinks = DoubleStream.builder();
        Arrays.stream(ofCurves).forEach(kinks);
        double mw = terms.up().endMw();
        for (double tier : terms.up().tiersMw()) {
            mw -= tier;
            kinks.add(mw);
        }
        mw = terms.down().endMw();
        for (double tier : terms.down().tiersMw()) {
            mw += tier;
            kinks.add(mw);
        }
        return kinks.build()
                .filter(kink -> kink >= terms.minMw() && kink <= terms.maxMw())
                .sorted()
                .toArray();
    }

    private static double netOfOutput(Terms terms, Offer offer, double mw, double[] prices) {
        double net = offer.cost().at(mw) + terms.chargesAt(mw) + prices[Layout.OUTPUT] * mw;
        for (int pollutant = 0; pollutant < terms.emissions().size(); pollutant++) {
            net += prices[1 + pollutant] * terms.emissions().get(pollutant).at(mw);
        }
        return net;
    }

    /** A faster tier counts toward more requirements and so pays at least as much: the room is filled in order. */
    private static double bestReserve(Terms.Room room, double mw, Offer offer, double[] prices, int firstTier) {
        double left = Math.abs(room.endMw() - mw);
        double net = 0;
        for (int tier = 0; tier < room.tiersMw().size(); tier++) {
            double held = Math.min(left, room.tiersMw().get(tier));
            net += Math.min(offer.reservePricePerMwh() + prices[firstTier + tier], 0) * held;
            left -= held;
        }
        return net;
    }
}
