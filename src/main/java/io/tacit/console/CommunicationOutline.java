package io.tacit.console;

import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.Solver;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A communication log in a size that can be drawn.
 *
 * @param agents all of them, or of a large graph those nearest to one, nearest first; without rounds, the busiest
 * @param links between positions in {@code agents}
 * @param sleepers how many of all the agents slept at some time
 * @param roundsAsleep summed over all the agents
 * @param rounds those at which the traces were sampled
 */
record CommunicationOutline(
        List<Agent> agents,
        List<CommunicationLog.Link> links,
        int linkCount,
        List<Progress> epochs,
        int epochCount,
        int closingSteps,
        int sleepers,
        long roundsAsleep,
        List<Integer> rounds,
        List<Trace> traces,
        CommunicationLog.@Nullable Wire wire) {
    static final int MOST_AGENTS = 64;
    private static final int MOST_AROUND = 37;
    private static final int MOST_SAMPLES = 500;

    record Agent(
            String id,
            String label,
            @Nullable String fuel,
            long broadcasts,
            long coordinationMessages,
            int roundsAsleep) {}

    /** The settled price is the certified one at the agent's bus; null unless the agents reached it. */
    record Trace(
            String agent, List<Double> prices, @Nullable Double settled) {}

    /**
     * The state at the end of an epoch, which includes its closing steps.
     *
     * @param rounds since the start, as are the messages
     * @param monitored how many limits the agents carried
     * @param asleep how many agents slept through its rounds
     */
    record Progress(
            int epoch,
            int rounds,
            long messages,
            double relativeGap,
            double balanceErrorMw,
            double worstOverloadMw,
            int monitored,
            int closingSteps,
            int asleep) {}

    /** In the order of the log. */
    static List<Agent> agentsOf(Grid grid, CommunicationLog log) {
        Map<String, Generator> units =
                grid.generators().stream().collect(Collectors.toMap(Generator::id, unit -> unit));
        Map<String, String> labels = Labels.units(grid);
        return log.agents().stream()
                .map(agent -> {
                    Generator unit = units.get(agent.id());
                    return new Agent(
                            agent.id(),
                            labels.getOrDefault(agent.id(), agent.id()),
                            unit == null ? null : unit.fuel(),
                            agent.broadcasts(),
                            agent.coordinationMessages(),
                            agent.asleep().stream()
                                    .mapToInt(CommunicationLog.Stretch::rounds)
                                    .sum());
                })
                .toList();
    }

    /** A large graph is drawn around the agent given, or else around the one that spoke most. */
    static CommunicationOutline of(Grid grid, IntervalResult result, CommunicationLog log, @Nullable String around) {
        Map<String, Double> settled = settledPrices(grid, result);
        List<Agent> all = agentsOf(grid, log);
        List<Integer> drawn = all.size() <= MOST_AGENTS
                ? IntStream.range(0, all.size()).boxed().toList()
                : log.broadcasts().rounds() == 0 ? busiest(all) : nearest(log, centre(all, around));
        Map<Integer, Integer> places = new HashMap<>();
        drawn.forEach(agent -> places.put(agent, places.size()));
        return new CommunicationOutline(
                drawn.stream().map(all::get).toList(),
                log.links().stream()
                        .map(link -> new CommunicationLog.Link(
                                places.getOrDefault(link.from(), -1),
                                places.getOrDefault(link.to(), -1),
                                link.weight()))
                        .filter(link -> link.from() >= 0 && link.to() >= 0)
                        .toList(),
                log.links().size(),
                thinned(progress(log)),
                log.epochs().size(),
                log.epochs().stream()
                        .mapToInt(CommunicationLog.Epoch::closingSteps)
                        .sum(),
                (int) all.stream().filter(agent -> agent.roundsAsleep() > 0).count(),
                all.stream().mapToLong(Agent::roundsAsleep).sum(),
                thinned(log.priceTraces().rounds()),
                log.priceTraces().traces().stream()
                        .map(trace -> new Trace(
                                all.get(trace.agent()).label(),
                                thinned(trace.prices()),
                                settled.get(all.get(trace.agent()).id())))
                        .toList(),
                log.wire());
    }

    static List<Progress> progress(CommunicationLog log) {
        List<Progress> progress = new ArrayList<>();
        long messages = 0;
        for (CommunicationLog.Epoch epoch : log.epochs()) {
            messages += epoch.broadcasts() + epoch.coordinationMessages();
            progress.add(new Progress(
                    progress.size(),
                    epoch.firstRound() + epoch.rounds(),
                    messages,
                    epoch.relativeGap(),
                    epoch.balanceErrorMw(),
                    epoch.worstOverloadMw(),
                    epoch.monitored().size(),
                    epoch.closingSteps(),
                    epoch.asleep()));
        }
        return progress;
    }

    /** Evenly spaced values, with the first and the last. */
    static <T> List<T> thinned(List<T> values) {
        return values.size() <= MOST_SAMPLES
                ? values
                : IntStream.range(0, MOST_SAMPLES)
                        .mapToObj(at -> values.get((int) ((long) at * (values.size() - 1) / (MOST_SAMPLES - 1))))
                        .toList();
    }

    private static Map<String, Double> settledPrices(Grid grid, IntervalResult result) {
        Map<String, Double> byBus = new HashMap<>();
        for (IntervalResult.BusResult bus : result.buses()) {
            if (bus.price() != null && result.solvedBy() != Solver.CENTRAL) {
                byBus.put(bus.id(), bus.price());
            }
        }
        Map<String, Double> byUnit = new HashMap<>();
        Labels.unitBuses(grid).forEach((unit, bus) -> byUnit.computeIfAbsent(unit, id -> byBus.get(bus)));
        return byUnit;
    }

    private static int centre(List<Agent> agents, @Nullable String around) {
        return agents.indexOf(agents.stream()
                .filter(agent -> around == null
                        || agent.id().equals(around)
                        || agent.label().equals(around))
                .max(Comparator.comparingLong(Agent::broadcasts))
                .orElseThrow(
                        () -> new InputException("agent", "no agent in this interval is called '" + around + "'")));
    }

    private static List<Integer> busiest(List<Agent> agents) {
        return IntStream.range(0, agents.size())
                .boxed()
                .sorted(Comparator.comparingLong(agent -> -agents.get(agent).coordinationMessages()))
                .limit(MOST_AGENTS)
                .toList();
    }

    private static List<Integer> nearest(CommunicationLog log, int centre) {
        HopGraph graph = new HopGraph(log.agents().size());
        log.links().forEach(link -> graph.link(link.from(), link.to()));
        return graph.nearest(centre, MOST_AROUND);
    }
}
