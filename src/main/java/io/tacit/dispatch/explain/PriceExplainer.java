package io.tacit.dispatch.explain;

import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.PriceExplanation;
import io.tacit.dispatch.PriceExplanation.LimitKind;
import io.tacit.dispatch.PriceExplanation.LimitShare;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.study.Study;
import io.tacit.grid.InputException;
import io.tacit.powerflow.Network;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Splits a bus's price into its parts. */
public final class PriceExplainer {
    /** Of the price, or of 1 if that is more. A smaller share is rounding. */
    private static final double LEAST_SHARE = 1e-9;

    private static final double LEAST_REST = 1e-6;

    private final Study study;
    private final IntervalResult result;
    private final Interval interval;

    /** By bus; null for one out of service. */
    private final IntervalResult.@Nullable BusResult[] buses;

    /** For an optimal interval and its network. The demand is the result's own, which may have been measured. */
    public PriceExplainer(Study study, Network network, IntervalResult result) {
        this.study = study;
        this.result = result;
        buses = new IntervalResult.BusResult[network.buses()];
        double[] demandMw = new double[buses.length];
        for (IntervalResult.BusResult bus : result.buses()) {
            buses[study.buses.of(bus.id())] = bus;
            demandMw[study.buses.of(bus.id())] = bus.demandMw();
        }
        interval = new Interval(study, result.index(), network, demandMw);
    }

    /** Throws {@link InputException} for a bus that has no price. */
    public PriceExplanation explain(int bus) {
        IntervalResult.BusResult priced = buses[bus];
        if (priced == null || priced.price() == null) {
            throw new InputException(
                    "bus " + interval.busId(bus),
                    "has no price in interval " + result.index() + ", since "
                            + (priced == null ? "it is out of service" : "nothing in its island can move"));
        }
        double price = priced.price();
        double energy = Objects.requireNonNull(priced.energyPrice());
        double congestion = Objects.requireNonNull(priced.congestionPrice());
        double scale = Math.max(Math.max(Math.abs(price), Math.abs(energy)), 1);
        List<LimitShare> shares = new ArrayList<>(new LimitShares(interval, result).sharesAt(bus));
        shares.removeIf(share -> Math.abs(share.share()) < LEAST_SHARE * scale);
        double rest =
                congestion - shares.stream().mapToDouble(LimitShare::share).sum();
        if (Math.abs(rest) > LEAST_REST * scale) {
            boolean capped = atCeiling(price) || atCeiling(energy);
            shares.add(new LimitShare(capped ? LimitKind.LOST_LOAD : LimitKind.OTHER, null, null, 0, 0, rest));
        }
        shares.sort(Comparator.comparingDouble(share -> -Math.abs(share.share())));
        Network network = interval.network;
        return new PriceExplanation(
                result.index(),
                priced.id(),
                interval.busId(network.referenceOf(network.islandOf(bus))),
                price,
                energy,
                priced.lossPrice(),
                congestion,
                List.copyOf(shares),
                new MarginalUnits(interval, result, buses).around(bus));
    }

    private boolean atCeiling(double price) {
        Double ceiling = study.request.lostLoadPrice();
        return ceiling != null && price >= ceiling;
    }
}
