package io.tacit.dispatch.model.units;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.Shortfall;
import io.tacit.dispatch.model.Explanation;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.IntervalDraft;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.ProgramBuilder;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.UnitKind;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.dispatch.model.WindowInputs;
import io.tacit.dispatch.study.Study;
import io.tacit.dispatch.study.Words;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A store of energy. In each stage its variables are its charge, discharge, spill, energy and tiers of reserve. Its own
 * limits carry the energy from stage to stage, share the interval between charging and discharging, and keep reserve
 * within its power and the energy that it ends the interval with.
 */
public final class Store implements UnitKind {
    private static final int CHARGE = 0;
    private static final int DISCHARGE = 1;
    private static final int SPILL = 2;
    private static final int ENERGY = 3;

    /** Less than this is the solver's rounding. */
    private static final double NEGLIGIBLE_MW = 2e-3;

    private static final double NEGLIGIBLE_MWH = 1e-5;

    /** Per MWh: a price nearer to 0 than this is a tie. */
    private static final double TIE = 1e-2;

    public final Storage store;
    private final boolean held;
    private final Layout layout;
    private final int perStage;

    /** By stage. */
    private final double[] hours;

    private final boolean[] connected;
    private final double[] inflowMw;
    private final double[] leastMwh;
    private final int[] energyLimits;

    /** The most that it can hold at the end of each stage. */
    private double[] reachMwh;

    private boolean cyclic;
    private double startMwh;

    private Store(WindowInputs inputs, int index, List<BitSet> out) {
        Study study = inputs.study();
        store = study.grid.storage().get(index);
        held = inputs.holds(store.owner());
        layout = inputs.layout();
        perStage = ENERGY + 1 + layout.upMinutes().size() + layout.downMinutes().size();
        Study.Columns on = study.columns(Series.Kind.ON, study.stores);
        Study.Columns inflow = study.columns(Series.Kind.INFLOW, study.stores);
        Study.Columns least = study.columns(Series.Kind.MIN_MWH, study.stores);
        int stages = inputs.stages();
        hours = new double[stages];
        connected = new boolean[stages];
        inflowMw = new double[stages];
        leastMwh = new double[stages];
        energyLimits = new int[stages];
        for (int stage = 0; stage < stages; stage++) {
            Interval interval = inputs.intervals().get(stage);
            hours[stage] = interval.hours();
            connected[stage] = !held
                    && on.at(index, interval.index, 1) > 0
                    && !out.get(stage).get(index);
            inflowMw[stage] = inflow.at(index, interval.index, 0);
            leastMwh[stage] = Math.max(least.at(index, interval.index, 0), store.minMwh());
        }
        cyclic = store.cyclic() && !held;
        if (!store.cyclic()) {
            leastMwh[stages - 1] = Math.max(leastMwh[stages - 1], store.endMwh());
        }
        startMwh = cyclic
                ? highestCyclicStart()
                : Math.min(
                        inputs.before().energiesMwh().getOrDefault(store.id(), store.startMwh()), store.capacityMwh());
        reachMwh = reach(startMwh);
        cyclic &= reachMwh[stages - 1] >= startMwh - NEGLIGIBLE_MWH && firstUnmet() < 0;
    }

    public static List<Unit> units(WindowInputs inputs) {
        Study study = inputs.study();
        List<BitSet> out = inputs.out(DispatchRequest.Outage::storage, study.stores);
        List<Unit> units = new ArrayList<>();
        for (int index = 0; index < study.grid.storage().size(); index++) {
            Storage store = study.grid.storage().get(index);
            if (store.inService() && study.inService(store.bus())) {
                Store kind = new Store(inputs, index, out);
                int bus = study.buses.of(store.bus());
                boolean remote = store.owner() != null && !kind.held;
                units.add(new Unit(
                        store.id(),
                        kind,
                        bus,
                        -1,
                        kind.program(inputs, bus),
                        remote ? Offer.PRIVATE : Offer.linear(store.costPerMwh()),
                        remote ? store.owner() : null));
            }
        }
        return units;
    }

    /** The share of its energy that outlasts a stage. */
    private double kept(int stage) {
        return StrictMath.pow(1 - store.lossPerHour(), hours[stage]);
    }

    private double[] reach(double fromMwh) {
        double[] reach = new double[hours.length];
        double energy = fromMwh;
        for (int stage = 0; stage < reach.length; stage++) {
            double gain = (connected[stage] ? store.chargeEfficiency() * store.chargeMw() : 0) + inflowMw[stage];
            energy = Math.min(energy * kept(stage) + hours[stage] * gain, store.capacityMwh());
            reach[stage] = energy;
        }
        return reach;
    }

    /** The highest level that it can start from and come back to, or its minimum if there is none. */
    private double highestCyclicStart() {
        double low = store.minMwh();
        double high = store.capacityMwh();
        for (double trial = high; trial > low && high - low > 1e-12 * high; trial = (low + high) / 2) {
            if (reach(trial)[hours.length - 1] >= trial) {
                low = trial;
            } else {
                high = trial;
            }
        }
        return low;
    }

    /** The first stage whose least energy is out of reach, or −1. */
    private int firstUnmet() {
        return IntStream.range(0, hours.length)
                .filter(stage -> reachMwh[stage] < leastMwh[stage] - NEGLIGIBLE_MWH)
                .findFirst()
                .orElse(-1);
    }

    private UnitProgram program(WindowInputs inputs, int bus) {
        ProgramBuilder program = new ProgramBuilder(inputs.weights(), layout.size());
        for (int stage = 0; stage < hours.length; stage++) {
            double chargeMw = connected[stage] ? store.chargeMw() : 0;
            double dischargeMw = connected[stage] ? store.dischargeMw() : 0;
            double least = Math.min(leastMwh[stage], reachMwh[stage]);
            int first =
                    program.add(stage, 0, chargeMw, UnitProgram.Priced.NOT, UnitProgram.Term.times(-1, Layout.OUTPUT));
            program.add(stage, 0, dischargeMw, UnitProgram.Priced.AS_ENERGY, UnitProgram.Term.itself(Layout.OUTPUT));
            program.add(stage, 0, Math.max(inflowMw[stage], 0), UnitProgram.Priced.NOT);
            program.add(new UnitProgram.Variable(
                    stage,
                    least,
                    store.capacityMwh(),
                    Math.min(Math.max(startMwh, least), reachMwh[stage]),
                    UnitProgram.Priced.NOT,
                    List.of(),
                    List.of()));
            if (stage > 0 || !cyclic) {
                carryEnergy(program, stage);
            }
            if (chargeMw > 0 && dischargeMw > 0) {
                program.sum()
                        .plus(dischargeMw / chargeMw, first + CHARGE)
                        .plus(1, first + DISCHARGE)
                        .atMost(dischargeMw);
            }
            ReserveTiers tiers = new ReserveTiers(inputs.intervals().get(stage), layout);
            for (DispatchRequest.Direction direction : DispatchRequest.Direction.values()) {
                List<Double> widths = tiers.widths(direction, bus, chargeMw + dischargeMw, Double.POSITIVE_INFINITY);
                int firstTier = program.addTiers(stage, widths, layout.firstTier(direction));
                if (connected[stage] && !widths.isEmpty()) {
                    limitReserve(program, first, firstTier, direction, least);
                }
            }
        }
        if (cyclic) {
            carryEnergy(program, 0);
        }
        return program.build(false);
    }

    /** In MW, so that its multiplier is the value of a MWh in store. A cyclic store's first stage follows its last. */
    private void carryEnergy(ProgramBuilder program, int stage) {
        int first = stage * perStage;
        ProgramBuilder.Sum sum = program.sum()
                .plus(1 / hours[stage], first + ENERGY)
                .plus(-store.chargeEfficiency(), first + CHARGE)
                .plus(1 / store.dischargeEfficiency(), first + DISCHARGE)
                .plus(1, first + SPILL);
        double given = inflowMw[stage];
        if (stage > 0 || cyclic) {
            sum.plus(-kept(stage) / hours[stage], Math.floorMod(stage - 1, hours.length) * perStage + ENERGY);
        } else {
            given += startMwh * kept(stage) / hours[stage];
        }
        energyLimits[stage] = sum.between(given, given);
    }

    private void limitReserve(
            ProgramBuilder program, int first, int firstTier, DispatchRequest.Direction direction, double least) {
        boolean up = direction == DispatchRequest.Direction.UP;
        double sign = up ? 1 : -1;
        List<Double> minutes = layout.minutes(direction);
        program.sum()
                .plus(sign, first + DISCHARGE)
                .plus(-sign, first + CHARGE)
                .plus(1, firstTier, minutes.size())
                .atMost(up ? store.dischargeMw() : store.chargeMw());
        for (int tier = 0; tier < minutes.size(); tier++) {
            // Spinning reserve has no minutes of its own, and lasts for the interval.
            double lasting = Double.isFinite(minutes.get(tier)) ? minutes.get(tier) : 60 * hours[first / perStage];
            double mwPerMwh = 60 / lasting * (up ? store.dischargeEfficiency() : 1 / store.chargeEfficiency());
            program.sum()
                    .plus(1, firstTier, tier + 1)
                    .plus(-sign * mwPerMwh, first + ENERGY)
                    .atMost(mwPerMwh * (up ? -least : store.capacityMwh()));
        }
    }

    @Override
    public boolean held() {
        return held;
    }

    @Override
    public Optional<Explanation> unmet(WindowInputs inputs) {
        int unmet = firstUnmet();
        if (held || (unmet < 0 && cyclic == store.cyclic())) {
            return Optional.empty();
        }
        int stage = unmet < 0 ? hours.length - 1 : unmet;
        double missing = leastMwh[stage] - reachMwh[stage];
        String sentence = "Store " + store.id() + " must hold " + Words.number(leastMwh[stage])
                + " MWh at the end of the interval, and can reach only " + Words.number(reachMwh[stage]) + " MWh"
                + (store.cyclic() ? " in a cycle" : "") + ", which is " + Words.number(missing) + " MWh short.";
        return Optional.of(new Explanation.Builder(Shortfall.Cause.STORAGE)
                .storage(List.of(store.id()))
                .mwh(missing)
                .at(inputs, stage, sentence));
    }

    /** Charging while discharging cancels exactly in a store without losses, and nearly so when it is only rounding. */
    @Override
    public void tidy(double[] values) {
        for (int first = 0; first < values.length; first += perStage) {
            double both = Math.min(values[first + CHARGE], values[first + DISCHARGE]);
            if (both < NEGLIGIBLE_MW || store.chargeEfficiency() * store.dischargeEfficiency() == 1) {
                values[first + CHARGE] -= both;
                values[first + DISCHARGE] -= both;
            }
        }
    }

    /** Burning pays at a negative price. In a tie, each tied stage keeps only the way in which its energy moves. */
    @Override
    public Optional<UnitProgram> withoutBurning(Schedule.Plan plan, IntToDoubleFunction price) {
        BitSet closed = new BitSet();
        boolean needless = false;
        for (int stage = 0; stage < hours.length; stage++) {
            int first = stage * perStage;
            double charge = plan.values()[first + CHARGE];
            double discharge = plan.values()[first + DISCHARGE];
            boolean burns = Math.min(charge, discharge) > 0;
            double gain =
                    -price.applyAsDouble(stage) * (1 / (store.chargeEfficiency() * store.dischargeEfficiency()) - 1);
            if ((burns && gain < TIE * TIE) || Math.abs(price.applyAsDouble(stage)) < TIE) {
                needless |= burns;
                closed.set(first
                        + (store.chargeEfficiency() * charge >= discharge / store.dischargeEfficiency()
                                ? DISCHARGE
                                : CHARGE));
            }
        }
        return needless ? Optional.of(plan.unit().program().closing(closed)) : Optional.empty();
    }

    @Override
    public boolean mayBurn() {
        return true;
    }

    @Override
    public void report(Schedule.Plan plan, int stage, IntervalDraft into) {
        double[] values = Arrays.copyOfRange(plan.values(), stage * perStage, (stage + 1) * perStage);
        double[] multipliers = plan.ownMultipliers();
        Double value = multipliers.length == 0
                ? null
                : 0 + multipliers[energyLimits[stage]] / plan.unit().program().weights()[stage];
        into.storage.add(new IntervalResult.StorageResult(
                store.id(),
                values[CHARGE],
                values[DISCHARGE],
                values[SPILL],
                Math.max(values[ENERGY], 0),
                value,
                plan.reserveMw(layout, stage, DispatchRequest.Direction.UP),
                plan.reserveMw(layout, stage, DispatchRequest.Direction.DOWN)));
        if (Math.min(values[CHARGE], values[DISCHARGE]) > 0) {
            into.warnings.add(
                    "Store " + store.id()
                            + " charges for part of the interval and discharges for the rest, to use up power that has no value.");
        }
        if (between(values[CHARGE], store.chargeMw()) || between(values[DISCHARGE], store.dischargeMw())) {
            into.priceSetBy.add(new IntervalResult.PriceSetter(store.id(), IntervalResult.PriceSetter.Cause.STORAGE));
        }
    }

    private static boolean between(double mw, double mostMw) {
        return mw > NEGLIGIBLE_MW && mw < mostMw - NEGLIGIBLE_MW;
    }
}
