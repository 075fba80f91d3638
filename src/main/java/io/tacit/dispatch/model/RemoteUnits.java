package io.tacit.dispatch.model;

import io.tacit.agents.AgentHost;
import io.tacit.agents.Fleet;
import io.tacit.agents.Graph;
import io.tacit.agents.PriceTaker;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.Owners;
import io.tacit.dispatch.Portfolio;
import io.tacit.dispatch.study.Study;
import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one attempt at an interval must ask of the owners of its remote units. With no such unit it asks nothing. */
public final class RemoteUnits {
    /** Per MWh. Owners are asked for margins under a ceiling that starts here and rises only while none is found. */
    private static final double FIRST_CEILING = 1e-3;

    private static final double CEILING_GROWTH = 10;

    private final Interval interval;
    private final List<Owners.Seat> seats = new ArrayList<>();
    private final Owners.@Nullable Meeting meeting;

    /** For an interval whose costs are all known here. */
    public RemoteUnits(Interval interval) {
        this.interval = interval;
        meeting = null;
    }

    public RemoteUnits(Interval interval, Owners owners, BooleanSupplier stop) {
        this.interval = interval;
        for (int agent = 0; agent < interval.units.size(); agent++) {
            seat(interval.units.get(agent), agent);
        }
        interval.fixed.forEach(unit -> seat(unit, -1));
        Study study = interval.study;
        meeting = seats.isEmpty()
                ? null
                : owners.meet(
                        new Owners.Agenda(
                                interval.index,
                                study.timeline.start(interval.index),
                                study.timeline.minutes(interval.index),
                                study.request.timeLimitSeconds(),
                                interval.layout.size(),
                                CommunicationGraph.of(interval),
                                List.copyOf(seats)),
                        stop);
    }

    private void seat(Unit unit, int agent) {
        String owner = interval.ownerOf(unit);
        if (owner != null) {
            Generator generator = interval.study.grid.generators().get(unit.generator());
            seats.add(new Owners.Seat(
                    owner, unit.id(), generator.name(), agent, unit.terms(), Portfolio.figuresOf(generator)));
        }
    }

    public List<Owners.Seat> seats() {
        return seats;
    }

    /** Returns a warning for each figure in which an owner's table differs from the grid. */
    public List<String> open() {
        Map<String, Map<String, Double>> differences = meeting == null ? Map.of() : meeting.open();
        List<String> warnings = new ArrayList<>();
        for (Owners.Seat seat : seats) {
            differences
                    .getOrDefault(seat.id(), Map.of())
                    .forEach((column, stated) -> warnings.add(Portfolio.describe(seat, column, stated)));
        }
        return warnings;
    }

    public Fleet fleet(Graph graph, Function<Unit, PriceTaker> problemOf, BooleanSupplier stop) {
        int[] local = IntStream.range(0, graph.agents())
                .filter(agent -> interval.ownerOf(interval.units.get(agent)) == null)
                .toArray();
        List<PriceTaker> problems = Arrays.stream(local)
                .mapToObj(interval.units::get)
                .map(problemOf)
                .toList();
        int quantities = interval.layout.size();
        return meeting == null || local.length == graph.agents()
                ? AgentHost.ofAll(graph, problems, quantities, stop)
                : meeting.fleet(peers -> new AgentHost(graph, local, problems, quantities, peers, stop, 1));
    }

    /** The least of {@code known} and the remote units' margins; one above 0 tells of a cost, so few are asked for. */
    public double leastMargin(Map<String, Owners.Position> positions, double known) {
        if (meeting == null || positions.isEmpty() || known <= 0) {
            return known;
        }
        for (double rung = FIRST_CEILING; ; rung *= CEILING_GROWTH) {
            double ceiling = Math.min(rung, known);
            double least = meeting.leastMargin(positions, ceiling);
            if (least < ceiling || rung >= known) {
                return least;
            }
        }
    }

    public Owners.Account account(Map<String, Owners.Position> positions) {
        return meeting == null ? Owners.Account.ZERO : meeting.account(positions);
    }

    /** Returns the owners that did not confirm their setpoints. */
    public List<String> announce(IntervalResult result) {
        if (meeting == null) {
            return List.of();
        }
        Map<String, IntervalResult.BusResult> buses = new HashMap<>();
        result.buses().forEach(bus -> buses.put(bus.id(), bus));
        Map<String, Owners.Setpoint> setpoints = new HashMap<>();
        Study study = interval.study;
        for (IntervalResult.GeneratorResult unit : result.generators()) {
            Bus bus = study.busOf(study.grid.generators().get(study.generators.of(unit.id())));
            Double price = Objects.requireNonNull(buses.get(bus.id())).price();
            setpoints.put(unit.id(), new Owners.Setpoint(unit.mw(), unit.reserveUpMw(), unit.reserveDownMw(), price));
        }
        return meeting.announce(setpoints);
    }

    /** Ends the meeting, and returns what it sent. */
    public Optional<Owners.Traffic> close() {
        if (meeting == null) {
            return Optional.empty();
        }
        meeting.close();
        return Optional.of(meeting.traffic());
    }
}
