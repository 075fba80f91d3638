package io.tacit.dispatch;

import io.tacit.dispatch.audit.SecurityAudit;
import io.tacit.dispatch.model.CommunicationGraph;
import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.RemoteUnits;
import io.tacit.dispatch.study.LoadPlan;
import io.tacit.dispatch.study.Study;
import io.tacit.dispatch.study.StudyCheck;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import io.tacit.grid.Profile;
import io.tacit.powerflow.Network;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Dispatches a grid, interval after interval. The same inputs give the same bits, unless a time limit is reached. One
 * thread may use it at a time.
 *
 * <pre>{@code
 * Dispatcher dispatcher = Dispatcher.of(grid, profile, DispatchRequest.DEFAULT);
 * Carryover carryover = dispatcher.start();
 * for (int index = 0; index < dispatcher.intervalCount(); index++) {
 *     Dispatched interval = dispatcher.dispatch(index, carryover, () -> false);
 *     System.out.println(interval.result().costPerHour());
 *     carryover = interval.next();
 * }
 * }</pre>
 */
public final class Dispatcher {
    /** Rises with every change to the solvers after which the same inputs may give other bits. */
    public static final int ENGINE_VERSION = 1;

    private final Study study;
    private final List<String> warnings;
    private final LoadPlan loads;
    private final @Nullable Owners owners;
    private BitSet branchesOut;
    private Network network;

    private Dispatcher(Study study, @Nullable Owners owners) {
        this.owners = owners;
        this.study = study;
        warnings = StudyCheck.of(study, owners != null);
        loads = new LoadPlan(study);
        loads.check();
        branchesOut = study.branchesOut(0);
        network = new Network(study.grid, branchesOut);
        // Only where reactances can cancel may a later outage leave flows without a solution; that is refused now.
        if (!study.request.outages().isEmpty()
                && study.grid.branches().stream().anyMatch(branch -> branch.reactancePu() < 0)) {
            IntStream.range(0, intervalCount()).forEach(this::networkOf);
        }
    }

    /**
     * Without a profile, the intervals are whole hours of the grid's own load.
     *
     * @throws InputException when the request or the profile does not fit the grid
     */
    public static Dispatcher of(Grid grid, @Nullable Profile profile, DispatchRequest request) {
        return of(grid, profile, request, null);
    }

    /** The same for a grid that may have remote units. Their owners are not asked anything before {@link #dispatch}. */
    public static Dispatcher of(
            Grid grid, @Nullable Profile profile, DispatchRequest request, @Nullable Owners owners) {
        return new Dispatcher(new Study(grid, profile, request), owners);
    }

    public int intervalCount() {
        return study.timeline.count();
    }

    /** About the run as a whole; each interval has its own too. */
    public List<String> warnings() {
        return warnings;
    }

    /** What comes before the first interval: the initial outputs of the generators in service. */
    public Carryover start() {
        Map<String, Double> outputs = new TreeMap<>();
        for (Generator generator : study.grid.generators()) {
            if (generator.inService() && generator.initialMw() != null) {
                outputs.put(generator.id(), generator.initialMw());
            }
        }
        return new Carryover(outputs, Map.of());
    }

    /**
     * Dispatches one interval, within ramp reach of the one before and starting from its answer.
     *
     * @param cancelled may be asked from other threads
     * @throws CancellationException soon after {@code cancelled} turns true
     */
    public Dispatched dispatch(int index, Carryover before, BooleanSupplier cancelled) {
        long started = System.nanoTime();
        Interval interval = new Interval(study, index, networkOf(index), loads.demand(index), before.outputsMw());
        Deadline deadline = Deadline.in(study.request.timeLimitSeconds(), cancelled);
        if (owners != null
                && interval.generators.stream()
                        .anyMatch(unit -> unit.generator().owner() != null)) {
            return new RemoteRun(interval, owners, before, deadline, started).run();
        }
        Interval solved = study.request.solver() == Solver.CENTRAL ? interval : CommunicationGraph.withRelays(interval);
        return new IntervalRun(solved, new RemoteUnits(solved), before, deadline, started).run();
    }

    /**
     * Screens the flows of an interval that was dispatched from these inputs.
     *
     * @param contingencies the branches to lose, one at a time; empty for all
     * @throws InputException for an unknown branch, or an interval without a schedule
     */
    public SecurityReport screen(IntervalResult interval, List<String> contingencies) {
        if (interval.status() != IntervalResult.Status.OPTIMAL) {
            throw new InputException(
                    "interval " + interval.index(), "is " + interval.status() + ", so it has no flows to screen");
        }
        StudyCheck.contingencies(study, contingencies);
        double[] flows = new double[study.grid.branches().size()];
        interval.branches().forEach(branch -> flows[study.branches.of(branch.id())] = branch.flowMw());
        return new SecurityAudit(study, study.screen(networkOf(interval.index()), contingencies), flows)
                .report(Map.of());
    }

    /** Factorises anew only when the outages change. */
    private Network networkOf(int index) {
        BitSet out = study.branchesOut(Objects.checkIndex(index, intervalCount()));
        if (!out.equals(branchesOut)) {
            network = new Network(study.grid, out);
            branchesOut = out;
        }
        return network;
    }
}
