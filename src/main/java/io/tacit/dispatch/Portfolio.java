package io.tacit.dispatch;

import io.tacit.Internal;
import io.tacit.agents.PriceTaker;
import io.tacit.dispatch.audit.Prices;
import io.tacit.dispatch.audit.UnitAudit;
import io.tacit.dispatch.distributed.UnitProblem;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.study.Names;
import io.tacit.dispatch.study.Words;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.InputException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** An owner's generators, and every answer that needs their costs. It lives in the owner's process. */
public final class Portfolio {
    private final List<Generator> generators;
    private final Names names;

    /** Throws {@link InputException} for a generator with no cost. */
    public Portfolio(List<Generator> generators) {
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
        return generators.stream().map(Generator::id).toList();
    }

    /** Why it cannot take these seats, worded to follow the owner's name; empty when it can. */
    public Optional<String> objection(List<Owners.Seat> seats) {
        List<String> unknown = seats.stream()
                .filter(seat -> find(seat).isEmpty())
                .map(Owners.Seat::id)
                .toList();
        return unknown.isEmpty()
                ? Optional.empty()
                : Optional.of("has no row for " + Words.list(unknown) + " in its generator table");
    }

    /** The figures that the owner's table states and that differ from the grid's, by column. */
    public Map<String, Double> differences(Owners.Seat seat) {
        Map<String, Double> stated = figuresOf(find(seat).orElseThrow());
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
        return new UnitProblem(seat.terms(), offer(seat));
    }

    /** The least that any of the units would lose on its next MW, kept from 0 to the ceiling so as to tell no more. */
    public double leastMargin(Map<Owners.Seat, Owners.Position> positions, double ceiling) {
        return positions.entrySet().stream()
                .mapToDouble(unit ->
                        Math.max(Prices.margin(unit.getKey().terms(), offer(unit.getKey()), unit.getValue()), 0))
                .reduce(ceiling, Math::min);
    }

    public Owners.Account account(Map<Owners.Seat, Owners.Position> positions) {
        Owners.Account account = Owners.Account.ZERO;
        for (Map.Entry<Owners.Seat, Owners.Position> unit : positions.entrySet()) {
            Owners.Position at = unit.getValue();
            account = account.plus(
                    UnitAudit.of(unit.getKey().terms(), offer(unit.getKey()), at.mw(), at.tiersMw(), at.prices()));
        }
        return account;
    }

    /** All that a generator table can say of a unit's limits and emissions, less what it says by leaving cells empty. */
    @Internal
    public static Map<String, Double> figuresOf(Generator unit) {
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

    private Offer offer(Owners.Seat seat) {
        return Offer.of(find(seat).orElseThrow());
    }

    private Optional<Generator> find(Owners.Seat seat) {
        return Stream.of(seat.id(), seat.name())
                .filter(name -> name != null && names.problem(name).isEmpty())
                .findFirst()
                .map(name -> generators.get(names.of(name)));
    }
}
