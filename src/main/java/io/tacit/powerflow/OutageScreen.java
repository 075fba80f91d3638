package io.tacit.powerflow;

import io.tacit.grid.Branch;
import io.tacit.grid.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the flows that the loss of one branch would overload, one loss at a time, holding no table of pairs. */
public final class OutageScreen {
    /** Told of each overloaded pair. */
    public interface Listener {
        /** {@code factor} is the share of the lost branch's flow that {@code branch} takes over. */
        void overloaded(int lost, int branch, double factor, double flowMw);
    }

    private final Network network;
    private final double[] ratingsMw;
    private final int[] outages;

    /** Screens the loss of those of the {@code outages} that are in service, against the emergency ratings. */
    public OutageScreen(Grid grid, Network network, IntStream outages) {
        this.network = network;
        this.outages = outages.filter(network::inService).distinct().toArray();
        ratingsMw =
                grid.branches().stream().mapToDouble(Branch::emergencyRatingMw).toArray();
    }

    private OutageScreen(OutageScreen all, BitSet losses) {
        network = all.network;
        ratingsMw = all.ratingsMw;
        outages = Arrays.stream(all.outages).filter(losses::get).toArray();
    }

    /** Screens those of its outages that are among {@code losses}. */
    public OutageScreen only(BitSet losses) {
        return new OutageScreen(this, losses);
    }

    public int outages() {
        return outages.length;
    }

    public boolean covers(int lost) {
        return Arrays.stream(outages).anyMatch(outage -> outage == lost);
    }

    /** Returns the losses that were skipped because they would split an island. */
    public List<Integer> run(double[] flowsMw, double toleranceMw, Listener listener) {
        List<Integer> skipped = new ArrayList<>();
        for (int lost : outages) {
            network.outageFactors(lost)
                    .ifPresentOrElse(
                            factors -> screen(lost, factors, flowsMw, toleranceMw, listener), () -> skipped.add(lost));
        }
        return skipped;
    }

    private void screen(int lost, double[] factors, double[] flowsMw, double toleranceMw, Listener listener) {
        for (int branch = 0; branch < flowsMw.length; branch++) {
            double flow = flowsMw[branch] + factors[branch] * flowsMw[lost];
            if (Math.abs(flow) > ratingsMw[branch] + toleranceMw) {
                listener.overloaded(lost, branch, factors[branch], flow);
            }
        }
    }
}
