package io.tacit.dispatch.distributed;

import io.tacit.agents.AgentHost;
import io.tacit.agents.Broadcasts;
import io.tacit.agents.Coordinator;
import io.tacit.agents.Fleet;
import io.tacit.agents.Graph;
import io.tacit.agents.Peers;
import io.tacit.agents.Transcript;
import io.tacit.dispatch.Certificate;
import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.Solver;
import io.tacit.dispatch.model.CommunicationGraph;
import io.tacit.dispatch.model.Linearisation;
import io.tacit.dispatch.model.Solution;
import io.tacit.dispatch.model.SolverOutcome;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.WarmStart;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.limits.LimitRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Has a window's units solve it as agents, and keeps the log of their conversation. */
public final class AgentSolver {
    /** Joins the agents of this process to any others. */
    public interface Hosts {
        /** Every agent, given a host for those here that reaches the others through its peers. */
        Fleet fleet(Function<Peers, Fleet> localHost);

        /** Gives the others their final prices, by quantity and then agent. */
        default void settle(double[][] prices) {}
    }

    private final Window window;
    private final Hosts hosts;
    private final LimitRows limits;
    private final Graph graph;
    private final Coordinator<LimitRows.Row> coordinator;
    private final List<CommunicationLog.Epoch> epochs = new ArrayList<>();
    private final List<BitSet> awake = new ArrayList<>();

    public AgentSolver(Window window, WarmStart start, Hosts hosts, BooleanSupplier stop) {
        this.window = window;
        this.hosts = hosts;
        DispatchRequest request = window.study.request;
        limits = LimitRows.of(window, start);
        graph = CommunicationGraph.of(window);
        boolean periodic = request.solver() == Solver.PERIODIC;
        boolean rewire = request.links().isEmpty() && request.graph() == DispatchRequest.Topology.DEFAULT;
        Linearisation.Purpose purpose = window.linearisation.purpose();
        // The margin leaves room for the certificate's own arithmetic.
        Coordinator.Settings settings = new Coordinator.Settings(
                periodic,
                request.closingSteps(),
                window.linearisation.looseness() * Certificate.GAP_TOLERANCE / 2,
                new Coordinator.Scheme(
                        request.solver() != Solver.COORDINATED && purpose != Linearisation.Purpose.POLISH,
                        !periodic,
                        rewire));
        coordinator = new Coordinator<>(fleet(window, graph, hosts, stop), graph, limits, settings, stop);
        if (purpose == Linearisation.Purpose.STEP) {
            coordinator.leaveUnpolished();
        }
    }

    /** Hosts the agents whose costs are known here. */
    public static Fleet fleet(Window window, Graph graph, Hosts hosts, BooleanSupplier stop) {
        int[] local = IntStream.range(0, graph.agents())
                .filter(agent -> window.units.get(agent).owner() == null)
                .toArray();
        List<UnitProblem> problems = Arrays.stream(local)
                .mapToObj(window.units::get)
                .map(unit -> new UnitProblem(unit.program(), unit.offer()))
                .toList();
        boolean alone = local.length == graph.agents();
        Function<Peers, Fleet> host = peers -> new AgentHost(
                graph,
                local,
                problems,
                window.quantityCount(),
                window.stages(),
                peers,
                stop,
                alone ? Runtime.getRuntime().availableProcessors() : 1);
        return alone ? host.apply(Peers.NONE) : hosts.fleet(host);
    }

    public SolverOutcome solve() {
        return switch (coordinator.run(this::record)) {
            case SOLVED -> SolverOutcome.solved(solution());
            case INFEASIBLE -> SolverOutcome.INFEASIBLE;
            case UNFINISHED -> SolverOutcome.UNFINISHED;
        };
    }

    /** Each unit here works out its own limits' multipliers from its final prices, as an owner does for a remote one. */
    private Solution solution() {
        double[][] quantities = coordinator.quantities();
        double[][] prices = coordinator.prices();
        hosts.settle(prices);
        double[][] values = new double[window.units.size()][];
        double[][] ownMultipliers = new double[values.length][0];
        for (int u = 0; u < values.length; u++) {
            int agent = u;
            Unit unit = window.units.get(u);
            values[u] = unit.program()
                    .shownBy()
                    .map(shown -> Arrays.stream(shown)
                            .mapToDouble(k -> quantities[k][agent])
                            .toArray())
                    .orElseGet(() -> coordinator.plans()[agent]);
            if (unit.owner() == null && !unit.program().limits().isEmpty()) {
                ownMultipliers[u] = new UnitProblem(unit.program(), unit.offer())
                        .ownMultipliers(Arrays.stream(prices)
                                .mapToDouble(price -> price[agent])
                                .toArray());
            }
        }
        return new Solution(values, ownMultipliers, LimitRows.byLimit(coordinator.multipliers()));
    }

    private void record(Coordinator.Epoch<LimitRows.Row> epoch) {
        List<String> monitored = epoch.carried().stream()
                .filter(row -> !row.equality())
                .map(row -> row.limit().label(window))
                .distinct()
                .toList();
        epochs.add(new CommunicationLog.Epoch(
                epoch.firstRound(),
                epoch.rounds(),
                epoch.threshold(),
                epoch.relativeGap(),
                limits.balanceErrorMw(epoch.quantities()),
                limits.worstOverloadMw(epoch.quantities()),
                monitored,
                epoch.closingSteps(),
                epoch.broadcasts(),
                epoch.coordinationMessages(),
                epoch.rounds() == 0 ? 0 : graph.agents() - epoch.awake().cardinality()));
        awake.add(epoch.awake());
    }

    public boolean certifiedByRounds() {
        return coordinator.certifiedByRounds();
    }

    /** The rounds that had used their budget when closing steps took over; empty if they never did. */
    public OptionalInt rescuedAfter() {
        return coordinator.rescuedAfter();
    }

    public IntervalResult.Communication communication() {
        Transcript transcript = coordinator.transcript();
        return new IntervalResult.Communication(
                graph.agents(),
                transcript.rounds(),
                transcript.broadcastCount(),
                transcript.coordinationMessages(),
                transcript.bytes());
    }

    public CommunicationLog log() {
        Transcript transcript = coordinator.transcript();
        Broadcasts broadcasts = transcript.broadcasts();
        List<CommunicationLog.AgentLog> agents = IntStream.range(0, graph.agents())
                .mapToObj(agent -> new CommunicationLog.AgentLog(
                        window.units.get(agent).id(),
                        broadcasts.countOf(agent),
                        transcript.coordinationMessages(agent),
                        asleep(agent)))
                .toList();
        List<CommunicationLog.Link> links = graph.edges().stream()
                .map(edge -> new CommunicationLog.Link(edge.from(), edge.to(), edge.weight()))
                .toList();
        // An agent's own price is what its output costs it, the opposite of what the bus pays.
        List<CommunicationLog.PriceTrace> traces = transcript.traces().entrySet().stream()
                .map(trace -> new CommunicationLog.PriceTrace(
                        trace.getKey(),
                        trace.getValue().stream().map(price -> 0 - price).toList()))
                .toList();
        return new CommunicationLog(
                agents,
                links,
                List.copyOf(epochs),
                new CommunicationLog.PriceTraces(transcript.sampledRounds(), traces),
                null,
                broadcasts);
    }

    private List<CommunicationLog.Stretch> asleep(int agent) {
        List<CommunicationLog.Stretch> stretches = new ArrayList<>();
        int from = 0;
        int until = 0;
        for (int e = 0; e <= epochs.size(); e++) {
            if (e == epochs.size() || awake.get(e).get(agent)) {
                if (until > from) {
                    stretches.add(new CommunicationLog.Stretch(from, until - from));
                }
                from = until + (e < epochs.size() ? epochs.get(e).rounds() : 0);
            }
            until += e < epochs.size() ? epochs.get(e).rounds() : 0;
        }
        return List.copyOf(stretches);
    }
}
