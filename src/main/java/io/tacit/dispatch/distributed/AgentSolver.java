package io.tacit.dispatch.distributed;

import io.tacit.agents.Broadcasts;
import io.tacit.agents.Coordinator;
import io.tacit.agents.Graph;
import io.tacit.agents.Transcript;
import io.tacit.dispatch.Certificate;
import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.Solver;
import io.tacit.dispatch.audit.Schedule;
import io.tacit.dispatch.model.CommunicationGraph;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.LimitRows;
import io.tacit.dispatch.model.RemoteUnits;
import io.tacit.dispatch.model.Solution;
import io.tacit.dispatch.model.SolverOutcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Has an interval's units solve it as agents, and keeps the log of their conversation. */
public final class AgentSolver {
    private final Interval interval;
    private final LimitRows limits;
    private final Graph graph;
    private final Coordinator<LimitRows.Row> coordinator;
    private final List<CommunicationLog.Epoch> epochs = new ArrayList<>();

    public AgentSolver(Interval interval, RemoteUnits remoteUnits, Map<String, Double> carried, BooleanSupplier stop) {
        this.interval = interval;
        DispatchRequest request = interval.study.request;
        limits = LimitRows.of(interval, carried);
        graph = CommunicationGraph.of(interval);
        // The margin leaves room for the certificate's own arithmetic.
        Coordinator.Settings settings = new Coordinator.Settings(
                request.solver() == Solver.PERIODIC, request.closingSteps(), Certificate.GAP_TOLERANCE / 2);
        coordinator = new Coordinator<>(
                remoteUnits.fleet(graph, unit -> new UnitProblem(unit.terms(), unit.offer()), stop),
                graph,
                limits,
                settings,
                stop);
    }

    public SolverOutcome solve() {
        return switch (coordinator.run(this::record)) {
            case SOLVED -> SolverOutcome.solved(Solution.of(coordinator.quantities(), coordinator.multipliers()));
            case INFEASIBLE -> SolverOutcome.INFEASIBLE;
            case UNFINISHED -> SolverOutcome.UNFINISHED;
        };
    }

    private void record(Coordinator.Epoch<LimitRows.Row> epoch) {
        Schedule schedule = new Schedule(interval, epoch.quantities());
        List<String> monitored = epoch.carried().stream()
                .filter(row -> !row.equality())
                .map(row -> limits.label(row.limit()))
                .toList();
        epochs.add(new CommunicationLog.Epoch(
                epoch.firstRound(),
                epoch.rounds(),
                epoch.threshold(),
                epoch.relativeGap(),
                schedule.balanceErrorMw(),
                schedule.worstOverloadMw(),
                monitored,
                epoch.closingSteps(),
                epoch.broadcasts(),
                epoch.coordinationMessages()));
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
        long each = transcript.coordinationMessages() / graph.agents();
        List<CommunicationLog.AgentLog> agents = IntStream.range(0, graph.agents())
                .mapToObj(agent ->
                        new CommunicationLog.AgentLog(interval.units.get(agent).id(), broadcasts.countOf(agent), each))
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
}
