package io.tacit.dispatch;

import io.tacit.Internal;
import io.tacit.dispatch.audit.SecurityAudit;
import io.tacit.dispatch.explain.PriceExplainer;
import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.WindowInputs;
import io.tacit.dispatch.study.LoadPlan;
import io.tacit.dispatch.study.Study;
import io.tacit.dispatch.study.StudyCheck;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import io.tacit.grid.Profile;
import io.tacit.powerflow.Network;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Dispatches a grid, window after window. The same inputs give the same bits, unless a time limit is reached. One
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
    public static final int ENGINE_VERSION = 2;

    private final Study study;
    private final List<String> warnings;
    private final LoadPlan loads;
    private final @Nullable Owners owners;
    private BitSet branchesOut;
    private Network network;
    private Consumer<CommitmentProgress> progress = ignored -> {};

    /** The rest of the last window that {@link #dispatch} solved, and what its next interval starts from. */
    private final Deque<Dispatched> pending = new ArrayDeque<>();

    private @Nullable Carryover beforePending;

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
            IntStream.range(0, study.horizon.seen()).forEach(this::networkOf);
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

    /**
     * Sets who follows the search for each window's commitment. It is told when a search begins, whenever the cost or the
     * bound improves, and when the search ends, on the thread that dispatches.
     */
    public void onCommitmentProgress(Consumer<CommitmentProgress> listener) {
        progress = listener;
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
     * Dispatches one interval, within ramp reach of the one before and starting from its answer. Asked in order, it solves
     * each window at its first interval, and answers the others from that.
     *
     * @param cancelled may be asked from other threads
     * @throws CancellationException soon after {@code cancelled} turns true
     */
    public Dispatched dispatch(int index, Carryover before, BooleanSupplier cancelled) {
        if (pending.isEmpty() || pending.element().result().index() != index || !before.equals(beforePending)) {
            pending.clear();
            pending.addAll(dispatchWindow(index, before, cancelled).kept());
        }
        beforePending = pending.element().next();
        return pending.remove();
    }

    /**
     * Dispatches the window that starts at an interval, or the rest of it if the interval is not a {@link #windowStart}.
     *
     * @param cancelled may be asked from other threads
     * @throws CancellationException soon after {@code cancelled} turns true
     */
    public DispatchedWindow dispatchWindow(int index, Carryover before, BooleanSupplier cancelled) {
        long started = System.nanoTime();
        List<Interval> intervals = IntStream.range(
                        index, index + study.horizon.lengthFrom(Objects.checkIndex(index, intervalCount())))
                .mapToObj(each -> new Interval(study, each, networkOf(each), loads.demand(each)))
                .toList();
        Deadline deadline = Deadline.in(study.request.timeLimitSeconds(), cancelled);
        return new WindowRun(
                        new WindowInputs(study, intervals, before),
                        study.horizon.keptFrom(index),
                        owners,
                        deadline,
                        new Committer(progress, cancelled),
                        started)
                .run();
    }

    /** The first interval of the window that keeps this one. A run that resumes there gives the same results. */
    public int windowStart(int index) {
        return study.horizon.startOf(Objects.checkIndex(index, intervalCount()));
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
                .report(Map.of(), 0, 1);
    }

    /**
     * Explains a price of an interval that was dispatched from these inputs.
     *
     * @param bus its id, or a name that only it has
     * @throws InputException for an unknown bus, one without a price, or an interval without a schedule
     */
    public PriceExplanation explainPrice(IntervalResult interval, String bus) {
        int position = study.buses.of(busId(bus));
        if (interval.status() != IntervalResult.Status.OPTIMAL) {
            throw new InputException(
                    "interval " + interval.index(), "is " + interval.status() + ", so it has no prices to explain");
        }
        return new PriceExplainer(study, networkOf(interval.index()), interval).explain(position);
    }

    /** Throws {@link InputException} unless this is a bus's id, or a name that only one bus has. */
    @Internal
    public String busId(String bus) {
        study.buses.problem(bus).ifPresent(problem -> {
            throw new InputException("bus", problem);
        });
        return study.grid.buses().get(study.buses.of(bus)).id();
    }

    /** Factorises anew only when the outages change. */
    private Network networkOf(int index) {
        BitSet out = study.branchesOut(Objects.checkIndex(index, study.horizon.seen()));
        if (!out.equals(branchesOut)) {
            network = new Network(study.grid, out);
            branchesOut = out;
        }
        return network;
    }
}
