package io.tacit.dispatch;

import io.tacit.Internal;
import io.tacit.agents.PriceTaker;
import io.tacit.dispatch.audit.UnitAudit;
import io.tacit.dispatch.distributed.UnitProblem;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.study.Names;
import io.tacit.dispatch.study.Words;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.InputException;
import io.tacit.grid.Storage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** An owner's generators and stores, and every answer that needs their costs. It lives in the owner's process. */
public final class Portfolio {
    /** The figure that every store has, and no generator. */
    static final String CAPACITY = "capacity_mwh";

    private static final Map<String, Double> OF_EMPTY_CELLS =
            figuresOf(Storage.builder("", "").build());

    private final List<Generator> generators;
    private final List<Storage> stores;
    private final Names names;
    private final Names storeNames;

    /** Throws {@link InputException} for a generator with no cost. */
    public Portfolio(List<Generator> generators) {
        this(generators, List.of());
    }

    public Portfolio(List<Generator> generators, List<Storage> stores) {
        this.stores = List.copyOf(stores);
        storeNames = new Names("store", stores, Storage::id, Storage::name);
        this.generators = List.copyOf(generators);
        names = new Names("generator", generators, Generator::id, Generator::name);
        List<String> costless = generators.stream()
                .filter(unit -> unit.cost() == null)
                .map(Generator::id)
                .toList();
        if (!costless.isEmpty()) {
            throw new InputException(
                    "generators",
                    "no cost is given for " + Words.list(costless)
                            + "; an owner's table needs a cost_per_mwh or cost_points column, and no owner column");
        }
    }

    public List<String> ids() {
        return Stream.concat(
                        generators.stream().map(Generator::id), stores.stream().map(Storage::id))
                .toList();
    }

    /** Why it cannot take these seats, worded to follow the owner's name; empty when it can. */
    public Optional<String> objection(List<Owners.Seat> seats) {
        List<String> unknown = seats.stream()
                .filter(seat -> generator(seat).isEmpty() && store(seat).isEmpty())
                .map(Owners.Seat::id)
                .toList();
        return unknown.isEmpty()
                ? Optional.empty()
                : Optional.of("has no row for " + Words.list(unknown) + " in its tables");
    }

    /** The figures that the owner's table states and that differ from the grid's, by column. */
    public Map<String, Double> differences(Owners.Seat seat) {
        Map<String, Double> stated = generator(seat)
                .map(Portfolio::figuresOf)
                .orElseGet(() -> statedBy(store(seat).orElseThrow()));
        stated.entrySet().removeAll(seat.figures().entrySet());
        return stated;
    }

    /** Puts one of those differences in a sentence. */
    public static String describe(Owners.Seat seat, String column, double stated) {
        Double held = seat.figures().get(column);
        return "The table of owner " + seat.owner() + " gives " + seat.id() + " " + column + " = " + stated
                + ", but the grid gives " + (held == null ? "no such figure" : held) + "; the grid holds.";
    }

    public PriceTaker agent(Owners.Seat seat) {
        return new UnitProblem(seat.program(), offer(seat));
    }

    /** The least that any of the units would lose on its next MW, kept from 0 to the ceiling so as to tell no more. */
    public double leastMargin(Map<Owners.Seat, Owners.Position> positions, double ceiling) {
        return leastMargin(0, positions, Map.of(), ceiling);
    }

    /** The same in any stage. A unit with no {@link #ownMultipliers} under its id finds them at its position's prices. */
    @Internal
    public double leastMargin(
            int stage,
            Map<Owners.Seat, Owners.Position> positions,
            Map<String, double[]> ownMultipliers,
            double ceiling) {
        return positions.entrySet().stream()
                .mapToDouble(unit -> Math.max(
                        audit(unit.getKey(), unit.getValue(), ownMultipliers).leastMarginAbove(stage)
                                / unit.getValue().delivery(),
                        0))
                .reduce(ceiling, Math::min);
    }

    /** Of a window's first interval. */
    public Owners.Account account(Map<Owners.Seat, Owners.Position> positions) {
        return positions.isEmpty() ? Owners.Account.ZERO : accounts(positions).get(0);
    }

    /** For each interval of the window; empty for no units. */
    public List<Owners.Account> accounts(Map<Owners.Seat, Owners.Position> positions) {
        return accounts(positions, Map.of());
    }

    @Internal
    public List<Owners.Account> accounts(
            Map<Owners.Seat, Owners.Position> positions, Map<String, double[]> ownMultipliers) {
        Owners.Account[] accounts = new Owners.Account
                [positions.keySet().stream()
                        .mapToInt(seat -> seat.program().stages())
                        .findAny()
                        .orElse(0)];
        Arrays.fill(accounts, Owners.Account.ZERO);
        positions.forEach(
                (seat, position) -> audit(seat, position, ownMultipliers).addTo(accounts));
        return List.of(accounts);
    }

    /** Those of a unit's own limits when it does its best at these prices; none for no prices. */
    @Internal
    public double[] ownMultipliers(Owners.Seat seat, double[] prices) {
        return prices.length == 0 ? prices : new UnitProblem(seat.program(), offer(seat)).ownMultipliers(prices);
    }

    private UnitAudit audit(Owners.Seat seat, Owners.Position at, Map<String, double[]> ownMultipliers) {
        double[] known = ownMultipliers.get(seat.id());
        return new UnitAudit(
                seat.program(),
                offer(seat),
                at.values(),
                at.prices(),
                known != null ? known : ownMultipliers(seat, at.prices()));
    }

    /** All that a generator table can say of a unit's limits and emissions, less what it says by leaving cells empty. */
    static Map<String, Double> figuresOf(Generator unit) {
        Map<String, Double> figures = new TreeMap<>();
        figures.put("min_mw", unit.minMw() == 0 ? Double.NaN : unit.minMw());
        figures.put("max_mw", unit.maxMw());
        figures.put("in_service", unit.inService() ? Double.NaN : 0);
        figures.put("ramp_mw_per_min", unit.rampMwPerMin());
        figures.put("initial_mw", Objects.requireNonNullElse(unit.initialMw(), Double.NaN));
        figures.put("reserve_max_mw", unit.maxReserveMw());
        unit.emissions().forEach((pollutant, curve) -> {
            if (curve instanceof Curve.Quadratic quadratic) {
                figures.put(pollutant + "_t_per_h", quadratic.perHour());
                figures.put(pollutant + "_t_per_mwh", quadratic.perMwh());
                figures.put(pollutant + "_t_per_mw2h", quadratic.perMw2h());
            }
        });
        figures.values().removeIf(value -> !Double.isFinite(value));
        return figures;
    }

    static Map<String, Double> figuresOf(Storage store) {
        return new TreeMap<>(Map.of(
                "charge_mw",
                store.chargeMw(),
                "discharge_mw",
                store.dischargeMw(),
                CAPACITY,
                store.capacityMwh(),
                "min_mwh",
                store.minMwh(),
                "charge_efficiency",
                store.chargeEfficiency(),
                "discharge_efficiency",
                store.dischargeEfficiency(),
                "loss_per_h",
                store.lossPerHour()));
    }

    private static Map<String, Double> statedBy(Storage store) {
        Map<String, Double> figures = figuresOf(store);
        figures.entrySet().removeAll(OF_EMPTY_CELLS.entrySet());
        return figures;
    }

    private Offer offer(Owners.Seat seat) {
        return generator(seat)
                .map(Offer::of)
                .orElseGet(() -> Offer.linear(store(seat).orElseThrow().costPerMwh()));
    }

    private Optional<Generator> generator(Owners.Seat seat) {
        return seat.isStore() ? Optional.empty() : find(seat, names).map(generators::get);
    }

    private Optional<Storage> store(Owners.Seat seat) {
        return seat.isStore() ? find(seat, storeNames).map(stores::get) : Optional.empty();
    }

    private static Optional<Integer> find(Owners.Seat seat, Names among) {
        return Stream.of(seat.id(), seat.name())
                .filter(name -> name != null && among.problem(name).isEmpty())
                .findFirst()
                .map(among::of);
    }
}
