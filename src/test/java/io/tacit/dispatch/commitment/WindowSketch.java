package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentProblem.Allowance;
import io.tacit.dispatch.commitment.CommitmentProblem.Availability;
import io.tacit.dispatch.commitment.CommitmentProblem.Candidate;
import io.tacit.dispatch.commitment.CommitmentProblem.Corridor;
import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.dispatch.commitment.CommitmentProblem.Period;
import io.tacit.dispatch.commitment.CommitmentProblem.Requirement;
import io.tacit.dispatch.commitment.CommitmentProblem.Reservoir;
import io.tacit.dispatch.commitment.CommitmentProblem.Tie;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Commitment;
import io.tacit.grid.Curve;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Storage;
import io.tacit.powerflow.Network;
import io.tacit.powerflow.OutageScreen;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A small window for tests. Its buses are "0", "1" and "2", and all the load is at bus 0. */
final class WindowSketch {
    final double[] loadMw;
    final double[] minutes;
    final List<Branch> branches = new ArrayList<>();
    final List<Candidate> units = new ArrayList<>();
    final List<Reservoir> stores = new ArrayList<>();
    final List<Tie> ties = new ArrayList<>();
    final List<Requirement> reserves = new ArrayList<>();
    final List<Allowance> allowances = new ArrayList<>();
    final List<Corridor> groups = new ArrayList<>();
    double lossMw;
    boolean secure;
    Double lostLoadPrice;
    Double insecurityPrice;

    WindowSketch(double... loadMw) {
        this.loadMw = loadMw;
        minutes = each(60);
    }

    static Generator.Builder unit(double minMw, double maxMw, double perHour, double perMwh) {
        return Generator.builder("G", "0").minMw(minMw).maxMw(maxMw).cost(new Curve.Quadratic(perHour, perMwh, 0));
    }

    static Commitment terms(UnaryOperator<Commitment.Builder> settings) {
        return settings.apply(Commitment.NONE.toBuilder()).build();
    }

    double[] each(double value) {
        double[] values = new double[loadMw.length];
        Arrays.fill(values, value);
        return values;
    }

    BitSet always() {
        BitSet all = new BitSet();
        all.set(0, loadMw.length);
        return all;
    }

    WindowSketch add(Generator.Builder unit) {
        return add(unit, ".".repeat(loadMw.length));
    }

    /** {@code cells} has 1, 0 or a dot for each period. */
    WindowSketch add(Generator.Builder unit, String cells) {
        Generator generator = unit.build();
        List<Availability> periods = new ArrayList<>();
        for (int t = 0; t < loadMw.length; t++) {
            Forced forced = cells.charAt(t) == '.' ? Forced.FREE : cells.charAt(t) == '1' ? Forced.ON : Forced.OFF;
            RunningCost cost = generator.cost() == null ? RunningCost.ZERO : RunningCost.of(generator.cost());
            periods.add(new Availability(generator.minMw(), generator.maxMw(), cost, forced));
        }
        double hours = Objects.requireNonNullElse(generator.commitment().initialHours(), Double.POSITIVE_INFINITY);
        units.add(new Candidate(generator, Integer.parseInt(generator.bus()), periods, hours, generator.initialMw()));
        return this;
    }

    /** Changes the last unit in one period. */
    WindowSketch change(int t, double floorMw, double capacityMw, RunningCost cost) {
        List<Availability> periods = units.get(units.size() - 1).periods();
        periods.set(
                t, new Availability(floorMw, capacityMw, cost, periods.get(t).forced()));
        return this;
    }

    WindowSketch add(Storage store, double... inflowMw) {
        stores.add(new Reservoir(store, Integer.parseInt(store.bus()), store.startMwh(), inflowMw, each(0), always()));
        return this;
    }

    WindowSketch add(DcLine line) {
        ties.add(new Tie(line, Integer.parseInt(line.fromBus()), Integer.parseInt(line.toBus()), always()));
        return this;
    }

    /** Branches 0 to 2 are 1-0, 2-0 and 1-2. */
    WindowSketch triangle(double ratingMw) {
        branches.add(Branch.line("A", "1", "0", 0.1, ratingMw));
        branches.add(Branch.line("B", "2", "0", 0.1, ratingMw));
        branches.add(Branch.line("C", "1", "2", 0.1, ratingMw));
        return this;
    }

    Grid grid() {
        return new Grid("sketch", 100, List.of(Bus.of("0", 0), Bus.of("1", 0), Bus.of("2", 0)), List.of(), branches);
    }

    CommitmentProblem problem() {
        Network network = new Network(grid(), new BitSet());
        OutageScreen screen = secure ? new OutageScreen(grid(), network, IntStream.range(0, branches.size())) : null;
        List<Period> periods = IntStream.range(0, loadMw.length)
                .mapToObj(t -> new Period(
                        minutes[t], network, new double[] {loadMw[t], 0, 0}, new double[] {lossMw, 0, 0}, screen))
                .toList();
        return new CommitmentProblem(
                branches, periods, units, stores, ties, reserves, allowances, groups, lostLoadPrice, insecurityPrice);
    }

    CommitmentOutcome solve() {
        return UnitCommitment.solve(problem(), new SearchLimits(1e-6, 100));
    }
}
