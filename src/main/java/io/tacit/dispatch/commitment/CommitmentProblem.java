package io.tacit.dispatch.commitment;

import io.tacit.grid.Branch;
import io.tacit.grid.Curve;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Storage;
import io.tacit.powerflow.Network;
import io.tacit.powerflow.OutageScreen;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A window whose units are to be committed. Buses and branches are indices of the {@link Network}s. Every list and
 * array that varies in time has one entry for each period. Nothing is copied, or changed.
 *
 * @param branches the grid's, for their emergency ratings
 * @param lostLoadPrice null if all load must be served
 * @param insecurityPrice for each MW of each pair's overload after a loss; null makes those limits hard
 */
@SuppressWarnings("ArrayRecordComponent")
public record CommitmentProblem(
        List<Branch> branches,
        List<Period> periods,
        List<Candidate> units,
        List<Reservoir> stores,
        List<Tie> dcLines,
        List<Requirement> reserves,
        List<Allowance> emissionLimits,
        List<Corridor> branchGroups,
        @Nullable Double lostLoadPrice,
        @Nullable Double insecurityPrice) {

    /**
     * One interval.
     *
     * @param demandMw by bus
     * @param lossMw by bus: further demand, which cannot be shed; null for none
     * @param screen the losses of branches to withstand; null without N-1
     */
    public record Period(
            double minutes,
            Network network,
            double[] demandMw,
            double @Nullable [] lossMw,
            @Nullable OutageScreen screen) {
        double hours() {
            return minutes / 60;
        }

        double drawnMw(int bus) {
            return network.islandOf(bus) < 0 ? 0 : demandMw[bus] + (lossMw == null ? 0 : lossMw[bus]);
        }
    }

    /** What an {@code on:} cell or an outage says. */
    public enum Forced {
        FREE,
        ON,
        OFF
    }

    /**
     * A unit in one period. Its limits hold while it is on, and may be infinite.
     *
     * @param cost per hour, with priced emissions; {@link RunningCost#ZERO} if it is not known
     */
    public record Availability(double floorMw, double capacityMw, RunningCost cost, Forced forced) {}

    /**
     * A unit. The generator gives its ramps, reserve offer and {@link Generator#commitment}. Unless forced off, it is on
     * if it must run or has an owner. With no minimum output, constant cost or start cost, it is on whenever its minimum
     * time off allows.
     *
     * @param hoursBefore hours on before the window, negative for hours off; infinite for long
     * @param mwBefore its output before the window; null leaves the first period free of the ramp
     */
    public record Candidate(
            Generator generator,
            int bus,
            List<Availability> periods,
            double hoursBefore,
            @Nullable Double mwBefore) {}

    /**
     * A store. It ends with at least {@link Storage#endMwh}, or if cyclic with what it starts with.
     *
     * @param mwhBefore unused if cyclic
     * @param connected the periods in which it can reach its bus
     */
    public record Reservoir(
            Storage storage, int bus, double mwhBefore, double[] inflowMw, double[] minMwh, BitSet connected) {}

    /** A DC line, with the periods in which it is in service. */
    public record Tie(DcLine line, int fromBus, int toBus, BitSet inService) {}

    /**
     * A reserve.
     *
     * @param minutes a unit counts at most its ramp times this; infinite for no such limit
     * @param spinning upward reserve that, with the output, fits within the ramp from the period before and within the
     *     start and stop limits. All the upward reserve of a unit that counts toward it is held to that rule
     * @param buses where units and stores count; null for everywhere
     * @param shortfallPrice per MWh; null if it must be met
     */
    public record Requirement(
            double[] mw,
            boolean up,
            double minutes,
            boolean spinning,
            @Nullable BitSet buses,
            @Nullable Double shortfallPrice) {
        boolean counts(int bus) {
            return buses == null || buses.get(bus);
        }
    }

    /**
     * A limit on emissions.
     *
     * @param emissions tonnes per hour, by index into {@link #units}, of those that count
     * @param tonnes for each hour of each period, or as a {@code budget} for the whole window
     */
    public record Allowance(Map<Integer, Curve> emissions, double tonnes, boolean budget) {}

    /** A branch group: limits, which may be infinite, on {@code Σ factors[i] · flow(branches[i])}. */
    public record Corridor(int[] branches, double[] factors, double minMw, double maxMw) {}
}
