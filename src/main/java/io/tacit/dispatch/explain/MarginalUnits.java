package io.tacit.dispatch.explain;

import io.tacit.dispatch.Certificate;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.PriceExplanation.MarginalKind;
import io.tacit.dispatch.PriceExplanation.MarginalUnit;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.study.Study;
import io.tacit.grid.Curve;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Series;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the units of a result that are free to follow the demand. */
final class MarginalUnits {
    private static final double ON_LIMIT_MW = Certificate.POWER_TOLERANCE_MW;

    /** Of a price, or of 1 if that is more. A marginal cost this close to it equals it. */
    private static final double SAME_PRICE = 1e-3;

    private final Interval interval;
    private final Study study;
    private final IntervalResult result;
    private final IntervalResult.@Nullable BusResult[] buses;
    private final Study.Columns available;
    private final Study.Columns minimum;
    private final Study.Columns costs;
    private final BitSet islands = new BitSet();
    private final List<MarginalUnit> free = new ArrayList<>();

    /** Generators at a limit whose cost is the price, as when demand falls exactly on a step of the merit order. */
    private final List<MarginalUnit> onAStep = new ArrayList<>();

    MarginalUnits(Interval interval, IntervalResult result, IntervalResult.@Nullable BusResult[] buses) {
        this.interval = interval;
        this.result = result;
        this.buses = buses;
        study = interval.study;
        available = study.columns(Series.Kind.AVAILABLE, study.generators);
        minimum = study.columns(Series.Kind.MINIMUM, study.generators);
        costs = study.columns(Series.Kind.COST, study.generators);
    }

    List<MarginalUnit> around(int bus) {
        islands.set(interval.islandOf(bus));
        List<IntervalResult.DcLineResult> open =
                result.dcLines().stream().filter(this::hasRoom).toList();
        for (int pass = 0; pass < open.size(); pass++) {
            open.forEach(this::join);
        }
        result.generators().forEach(this::addGenerator);
        for (IntervalResult.StorageResult store : result.storage()) {
            if (setsPrice(store.id(), IntervalResult.PriceSetter.Cause.STORAGE)) {
                String at =
                        study.grid.storage().get(study.stores.of(store.id())).bus();
                add(free, store.id(), MarginalKind.STORAGE, at, store.dischargeMw() - store.chargeMw());
            }
        }
        for (IntervalResult.BusResult load : result.buses()) {
            if (load.unservedMw() > ON_LIMIT_MW && load.unservedMw() < load.demandMw() - ON_LIMIT_MW) {
                add(free, load.id(), MarginalKind.LOST_LOAD, load.id(), load.unservedMw());
            }
        }
        List<MarginalUnit> all = new ArrayList<>(free.isEmpty() ? onAStep : free);
        open.forEach(
                sent -> add(all, sent.id(), MarginalKind.DC_LINE, line(sent).fromBus(), sent.flowMw()));
        return List.copyOf(all);
    }

    private DcLine line(IntervalResult.DcLineResult sent) {
        return study.grid.dcLines().get(study.dcLines.of(sent.id()));
    }

    /** An idle line that loses or costs something stays idle for a small change of prices. */
    private boolean hasRoom(IntervalResult.DcLineResult sent) {
        DcLine line = line(sent);
        return inside(sent.flowMw(), line.minMw(), line.maxMw())
                && (Math.abs(sent.flowMw()) > ON_LIMIT_MW || (line.lossShare() == 0 && line.costPerMwh() == 0));
    }

    private void join(IntervalResult.DcLineResult sent) {
        int from = interval.islandOf(study.buses.of(line(sent).fromBus()));
        int to = interval.islandOf(study.buses.of(line(sent).toBus()));
        if (islands.get(from) || islands.get(to)) {
            islands.set(from);
            islands.set(to);
        }
    }

    private void addGenerator(IntervalResult.GeneratorResult unit) {
        int g = study.generators.of(unit.id());
        Generator generator = study.grid.generators().get(g);
        double mw = unit.mw();
        double capacity = Math.min(available.at(g, interval.index, generator.maxMw()), generator.maxMw());
        double floor = Math.min(minimum.at(g, interval.index, generator.minMw()), capacity);
        double paid = priceAt(generator.bus()) / Objects.requireNonNullElse(unit.penaltyFactor(), 1.0);
        boolean inside = inside(mw, floor, capacity);
        if (result.heldGenerators().contains(unit.id())) {
            return;
        }
        if (setsPrice(unit.id(), IntervalResult.PriceSetter.Cause.RAMP)) {
            add(free, unit.id(), MarginalKind.RAMP, generator.bus(), mw);
        } else if (generator.owner() != null
                ? inside
                : (mw < capacity - ON_LIMIT_MW && same(marginalCost(g, mw + ON_LIMIT_MW), paid))
                        || (mw > floor + ON_LIMIT_MW && same(marginalCost(g, mw - ON_LIMIT_MW), paid))
                        || (inside && same(marginalCost(g, mw), paid))) {
            add(inside ? free : onAStep, unit.id(), MarginalKind.GENERATOR, generator.bus(), mw);
        } else if (inside
                && (givesUp(generator, DispatchRequest.Direction.UP, unit.reserveUpMw(), capacity - mw)
                        || givesUp(generator, DispatchRequest.Direction.DOWN, unit.reserveDownMw(), mw - floor))) {
            add(free, unit.id(), MarginalKind.RESERVE, generator.bus(), mw);
        }
    }

    /** Whether all its room is held as a reserve that has a price, and it could hold more. */
    private boolean givesUp(Generator generator, DispatchRequest.Direction direction, double heldMw, double roomMw) {
        double ramp =
                direction == DispatchRequest.Direction.UP ? generator.rampMwPerMin() : generator.rampDownMwPerMin();
        return heldMw > roomMw - ON_LIMIT_MW
                && result.reserves().stream()
                        .anyMatch(reserve -> reserve.direction() == direction
                                && reserve.pricePerMwh() > SAME_PRICE
                                && study.covers(reserve.area(), study.buses.of(generator.bus()))
                                && heldMw < Math.min(generator.maxReserveMw(), ramp * reserve.minutes()) - ON_LIMIT_MW);
    }

    /** With its emissions at their prices. */
    private double marginalCost(int g, double mw) {
        Generator generator = study.grid.generators().get(g);
        Curve cost = Objects.requireNonNullElse(generator.cost(), Curve.ZERO);
        double slope = cost.slopeAbove(mw);
        if (cost instanceof Curve.Quadratic own) {
            slope += costs.at(g, interval.index, own.perMwh()) - own.perMwh();
        }
        for (IntervalResult.EmissionResult emission : result.emissions()) {
            if (study.covers(emission.area(), study.buses.of(generator.bus()))) {
                slope += emission.pricePerTonne()
                        * generator
                                .emissions()
                                .getOrDefault(emission.pollutant(), Curve.ZERO)
                                .slopeAbove(mw);
            }
        }
        return slope;
    }

    private boolean setsPrice(String id, IntervalResult.PriceSetter.Cause cause) {
        return result.priceSetBy().contains(new IntervalResult.PriceSetter(id, cause));
    }

    private static boolean inside(double mw, double minMw, double maxMw) {
        return mw > minMw + ON_LIMIT_MW && mw < maxMw - ON_LIMIT_MW;
    }

    private static boolean same(double cost, double price) {
        return Math.abs(cost - price) <= SAME_PRICE * Math.max(Math.abs(price), 1);
    }

    /** NaN for none. */
    private double priceAt(String bus) {
        IntervalResult.BusResult priced = buses[study.buses.of(bus)];
        return priced == null || priced.price() == null ? Double.NaN : priced.price();
    }

    private void add(List<MarginalUnit> into, String id, MarginalKind kind, String bus, double mw) {
        if (!Double.isNaN(priceAt(bus)) && islands.get(interval.islandOf(study.buses.of(bus)))) {
            into.add(new MarginalUnit(id, kind, bus, mw, priceAt(bus)));
        }
    }
}
