package io.tacit.dispatch;

import io.tacit.agents.Fleet;
import io.tacit.agents.Peers;
import io.tacit.dispatch.audit.RemoteAccounts;
import io.tacit.dispatch.distributed.AgentSolver;
import io.tacit.dispatch.model.CommunicationGraph;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.units.Generation;
import io.tacit.dispatch.model.units.Store;
import io.tacit.dispatch.study.Study;
import io.tacit.grid.Generator;
import io.tacit.grid.Storage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one attempt at a window must ask of the owners of its remote units. With no such unit it asks nothing. */
final class RemoteUnits implements AgentSolver.Hosts, RemoteAccounts {
    /** Per MWh. Owners are asked for margins under a ceiling that starts here and rises only while none is found. */
    private static final double FIRST_CEILING = 1e-3;

    private static final double CEILING_GROWTH = 10;

    private final Window window;
    private final List<Owners.Seat> seats = new ArrayList<>();
    private final Owners.@Nullable Meeting meeting;

    RemoteUnits(Window window, @Nullable Owners owners, BooleanSupplier stop) {
        this.window = window;
        for (int agent = 0; agent < window.units.size(); agent++) {
            seat(window.units.get(agent), agent);
        }
        window.fixed.forEach(unit -> seat(unit, -1));
        Interval first = window.interval(0);
        meeting = seats.isEmpty()
                ? null
                : Objects.requireNonNull(owners)
                        .meet(
                                new Owners.Agenda(
                                        first.index,
                                        window.study.timeline.start(first.index),
                                        first.minutes,
                                        window.study.request.timeLimitSeconds(),
                                        window.quantityCount(),
                                        CommunicationGraph.of(window),
                                        List.copyOf(seats)),
                                stop);
    }

    private void seat(Unit unit, int agent) {
        String owner = unit.owner();
        if (owner != null && unit.kind() instanceof Generation generation) {
            Generator generator = generation.generator;
            seats.add(new Owners.Seat(
                    owner,
                    unit.id(),
                    generator.name(),
                    agent,
                    generation.firstTerms(),
                    Portfolio.figuresOf(generator),
                    unit.program()));
        } else if (owner != null && unit.kind() instanceof Store kind) {
            Storage store = kind.store;
            seats.add(
                    Owners.Seat.of(owner, unit.id(), store.name(), agent, Portfolio.figuresOf(store), unit.program()));
        }
    }

    List<Owners.Seat> seats() {
        return seats;
    }

    /** Returns a warning for each figure in which an owner's table differs from the grid. */
    List<String> open() {
        Map<String, Map<String, Double>> differences = meeting == null ? Map.of() : meeting.open();
        List<String> warnings = new ArrayList<>();
        for (Owners.Seat seat : seats) {
            differences
                    .getOrDefault(seat.id(), Map.of())
                    .forEach((column, stated) -> warnings.add(Portfolio.describe(seat, column, stated)));
        }
        return warnings;
    }

    @Override
    public Fleet fleet(Function<Peers, Fleet> localHost) {
        return Objects.requireNonNull(meeting).fleet(localHost);
    }

    @Override
    public void settle(double[][] prices) {
        Map<String, double[]> byUnit = new HashMap<>();
        for (Owners.Seat seat : seats) {
            byUnit.put(
                    seat.id(),
                    seat.agent() < 0 || seat.program().limits().isEmpty()
                            ? new double[0]
                            : Arrays.stream(prices)
                                    .mapToDouble(price -> price[seat.agent()])
                                    .toArray());
        }
        if (meeting != null) {
            meeting.settle(byUnit);
        }
    }

    /** A margin above 0 tells of a cost, so few are asked for. */
    @Override
    public double leastMargin(int stage, Map<String, Owners.Position> positions, double known) {
        if (meeting == null || positions.isEmpty() || known <= 0) {
            return known;
        }
        for (double rung = FIRST_CEILING; ; rung *= CEILING_GROWTH) {
            double ceiling = Math.min(rung, known);
            double least = meeting.leastMargin(stage, positions, ceiling);
            if (least < ceiling || rung >= known) {
                return least;
            }
        }
    }

    @Override
    public List<Owners.Account> accounts(Map<String, Owners.Position> positions) {
        return meeting == null ? List.of() : meeting.accounts(positions);
    }

    /** Tells the owners their setpoints, or the best effort, and returns those that did not confirm them. */
    List<String> announce(List<IntervalResult> kept) {
        List<Owners.Instruction> instructions = kept.stream()
                .filter(result -> result.status() == IntervalResult.Status.OPTIMAL || result.bestEffort() != null)
                .map(this::instruction)
                .toList();
        return meeting == null || instructions.isEmpty() ? List.of() : meeting.announceAll(instructions);
    }

    private Owners.Instruction instruction(IntervalResult result) {
        Map<String, IntervalResult.BusResult> buses = new HashMap<>();
        result.buses().forEach(bus -> buses.put(bus.id(), bus));
        Function<String, @Nullable Double> priceAt = bus -> {
            IntervalResult.BusResult priced = buses.get(
                    window.study.grid.buses().get(window.study.buses.of(bus)).id());
            return priced == null ? null : priced.price();
        };
        IntervalResult.BestEffort emergency = result.bestEffort();
        Map<String, Owners.Setpoint> setpoints = new HashMap<>();
        Study study = window.study;
        for (IntervalResult.GeneratorResult unit : emergency == null ? result.generators() : emergency.generators()) {
            String bus =
                    study.grid.generators().get(study.generators.of(unit.id())).bus();
            setpoints.put(
                    unit.id(),
                    new Owners.Setpoint(unit.mw(), unit.reserveUpMw(), unit.reserveDownMw(), priceAt.apply(bus)));
        }
        for (IntervalResult.StorageResult store : emergency == null ? result.storage() : emergency.storage()) {
            String bus = study.grid.storage().get(study.stores.of(store.id())).bus();
            setpoints.put(
                    store.id(),
                    new Owners.Setpoint(
                            store.dischargeMw() - store.chargeMw(),
                            store.reserveUpMw(),
                            store.reserveDownMw(),
                            priceAt.apply(bus),
                            store));
        }
        return new Owners.Instruction(
                result.index(),
                result.start(),
                result.minutes(),
                setpoints,
                emergency == null ? null : emergency.imbalanceMw());
    }

    /** Ends the meeting, and returns what it sent. */
    Optional<Owners.Traffic> close() {
        if (meeting == null) {
            return Optional.empty();
        }
        meeting.close();
        return Optional.of(meeting.traffic());
    }
}
