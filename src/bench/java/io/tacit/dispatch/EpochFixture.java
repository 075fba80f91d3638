package io.tacit.dispatch;

import io.tacit.agents.AgentHost;
import io.tacit.agents.Coordinator;
import io.tacit.agents.Fleet;
import io.tacit.agents.Graph;
import io.tacit.agents.Peers;
import io.tacit.dispatch.distributed.UnitProblem;
import io.tacit.dispatch.model.CommunicationGraph;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.WarmStart;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.WindowInputs;
import io.tacit.dispatch.model.limits.LimitRows;
import io.tacit.dispatch.study.LoadPlan;
import io.tacit.dispatch.study.Study;
import io.tacit.grid.Grid;
import io.tacit.powerflow.Network;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A grid's agents part of the way through a solve, so that a benchmark can repeat one epoch's rounds. */
public final class EpochFixture implements Fleet {
    public static final int ROUNDS = 100;

    private static final int EPOCHS_BEFORE = 4;

    private final AgentHost host;
    private final List<EpochOrder> orders = new ArrayList<>();

    public EpochFixture(Grid grid, int threads) {
        Study study = new Study(grid, null, DispatchRequest.DEFAULT);
        Interval interval = new Interval(study, 0, new Network(grid, new BitSet()), new LoadPlan(study).demand(0));
        Window window = Window.of(new WindowInputs(study, List.of(interval), new Carryover(Map.of(), Map.of())));
        Graph graph = CommunicationGraph.of(window);
        List<UnitProblem> problems = window.units.stream()
                .map(unit -> new UnitProblem(unit.program(), unit.offer()))
                .toList();
        host = new AgentHost(
                graph, IntStream.range(0, graph.agents()).toArray(), problems, 1, Peers.NONE, () -> false, threads);
        new Coordinator<>(
                        this,
                        graph,
                        LimitRows.of(window, WarmStart.COLD),
                        new Coordinator.Settings(false, true, 0),
                        () -> orders.size() >= EPOCHS_BEFORE)
                .run(epoch -> {});
    }

    public int rows() {
        return orders.get(orders.size() - 1).rows().size();
    }

    /** The rounds, with the epoch's start and report. */
    public EpochReport repeatEpoch() {
        return host.runEpoch(orders.get(orders.size() - 1));
    }

    @Override
    public Introduction introduce() {
        return host.introduce();
    }

    @Override
    public EpochReport runEpoch(EpochOrder order) {
        orders.add(order);
        return host.runEpoch(order);
    }

    @Override
    public Responses respond(Probe probe) {
        return host.respond(probe);
    }

    @Override
    public Adopted adopt(Adoption adoption) {
        return host.adopt(adoption);
    }
}
