package io.tacit.dispatch.model;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.study.Study;
import io.tacit.grid.LossCoefficients;
import io.tacit.powerflow.Network;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One interval's network and demand. */
public final class Interval {
    /** Outputs carried over are rounded, so demand that follows the ramps exactly may seem to pass them by this much. */
    public static final double ROUNDING_MW = 1e-5;

    public final Study study;
    public final int index;
    public final Network network;

    /** By bus. */
    public final double[] demandMw;

    public final double minutes;
    private double @Nullable [] flowsOfDemand;

    public Interval(Study study, int index, Network network, double[] demandMw) {
        this.study = study;
        this.index = index;
        this.network = network;
        this.demandMw = demandMw;
        minutes = study.timeline.minutes(index);
    }

    public double hours() {
        return minutes / 60;
    }

    /** Null unless the losses follow Kron's formula. */
    public @Nullable LossCoefficients lossCoefficients() {
        return study.request.losses() && demandMw.length == 1 ? study.grid.lossCoefficients() : null;
    }

    /** The places that losses tell apart: the buses, and under Kron's formula each generator after them. */
    public int sites() {
        return demandMw.length
                + (lossCoefficients() == null ? 0 : study.grid.generators().size());
    }

    /** Under Kron's formula, by its position in the grid. */
    public int siteOfGenerator(int position) {
        return demandMw.length + position;
    }

    /** −1 for a site out of service. */
    public int islandOf(int site) {
        return network.islandOf(site < demandMw.length ? site : 0);
    }

    /** By site, in a new array: the injections before any unit's. */
    public double[] injectionsOfDemand() {
        double[] injections = new double[sites()];
        for (int bus = 0; bus < demandMw.length; bus++) {
            injections[bus] = -demandMw[bus];
        }
        return injections;
    }

    /** Sums injections by site into those by bus. */
    public double[] byBus(double[] bySite) {
        return bySite.length == demandMw.length
                ? bySite
                : new double[] {Arrays.stream(bySite).sum()};
    }

    /** Sums a figure of each bus in service. */
    public double[] byIsland(IntToDoubleFunction ofBus) {
        double[] sums = new double[network.islands()];
        for (int bus = 0; bus < demandMw.length; bus++) {
            if (network.islandOf(bus) >= 0) {
                sums[network.islandOf(bus)] += ofBus.applyAsDouble(bus);
            }
        }
        return sums;
    }

    /** By branch: the flows if each island's reference bus served all of its demand. */
    public double[] flowsOfDemand() {
        if (flowsOfDemand == null) {
            flowsOfDemand =
                    network.flows(Arrays.stream(demandMw).map(demand -> -demand).toArray());
        }
        return flowsOfDemand;
    }

    public double requiredMw(DispatchRequest.Reserve reserve) {
        double demand = 0;
        for (int bus = 0; reserve.shareOfLoad() > 0 && bus < demandMw.length; bus++) {
            demand += study.covers(reserve.area(), bus) ? demandMw[bus] : 0;
        }
        return Study.isSpinning(reserve)
                ? study.spinningMw(index)
                : reserve.mw() + reserve.shareOfLoad() * Math.max(demand, 0);
    }

    public String busId(int bus) {
        return study.grid.buses().get(bus).id();
    }

    public String branchId(int branch) {
        return study.grid.branches().get(branch).id();
    }

    /** As {@code interval 7 (2026-07-14T07:00:00Z)}. */
    public String inWords() {
        Instant start = study.timeline.start(index);
        return "interval " + index + (start == null ? "" : " (" + start + ")");
    }
}
