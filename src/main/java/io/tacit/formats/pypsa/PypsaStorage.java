package io.tacit.formats.pypsa;

import io.tacit.formats.draft.GridDraft;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import org.jspecify.annotations.Nullable;

/** Storage units, which have limits on power, and stores, which leave those to the links at their bus. */
final class PypsaStorage {
    private static final double ROUNDING_MWH = 1e-6;

    private final PypsaNetwork network;
    private final Snapshots snapshots;
    private final PypsaEmissions emissions;
    private final GridDraft draft;

    PypsaStorage(PypsaNetwork network, Snapshots snapshots, PypsaEmissions emissions, GridDraft draft) {
        this.network = network;
        this.snapshots = snapshots;
        this.emissions = emissions;
        this.draft = draft;
    }

    void addUnit(String id, Component unit) {
        unit.requireDefault(Double.NaN, "p_dispatch_set", "p_store_set");
        Varying inflow = unit.varying("inflow", 0);
        if (unit.active() && inflow.any(mw -> mw != 0)) {
            unit.requireDefault(0, "spill_cost");
            snapshots.add(Series.Kind.INFLOW, id, inflow, unit.place());
        }
        double powerMw = Capacities.of(unit);
        // An efficiency of 0 is the usual way to say that a reservoir has no pump.
        double charging = unit.constant("efficiency_store", 1);
        double capacityMwh = Varying.product(unit.number("max_hours", 1), powerMw);
        Storage.Builder store = common(id, unit, "cyclic_state_of_charge", "state_of_charge_initial")
                .chargeMw(charging == 0 ? 0 : Varying.product(-unit.constant("p_min_pu", -1), powerMw))
                .dischargeMw(Varying.product(unit.constant("p_max_pu", 1), powerMw))
                .chargeEfficiency(charging == 0 ? 1 : charging)
                .dischargeEfficiency(unit.constant("efficiency_dispatch", 1))
                .costPerMwh(unit.constant("marginal_cost", 0))
                .capacityMwh(capacityMwh);
        add(store.build(), unit, Varying.of(0), "state_of_charge_set");
    }

    void addStore(String id, Component store) {
        double nominalMwh = Capacities.of(store);
        double capacityMwh = Varying.product(store.constant("e_max_pu", 1), nominalMwh);
        Varying leastMwh = store.varying("e_min_pu", 0).times(nominalMwh);
        if (leastMwh.min() < 0) {
            store.cannotModel("a negative e_min_pu");
        }
        // Charging earns what discharging costs, which comes to nothing over a cycle without loss.
        if (store.constant("marginal_cost", 0) != 0
                && !(store.flag("e_cyclic", false) && store.constant("standing_loss", 0) == 0)) {
            store.cannotModel("a store's marginal_cost, which PyPSA pays back on charging");
        }
        // No snapshot can move more than the whole capacity, so this limit never binds.
        double powerMw = capacityMwh / snapshots.hours.min();
        add(
                common(id, store, "e_cyclic", "e_initial")
                        .chargeMw(powerMw)
                        .dischargeMw(powerMw)
                        .capacityMwh(capacityMwh)
                        .build(),
                store,
                leastMwh,
                "e_set");
    }

    private Storage.Builder common(String id, Component store, String cyclicFlag, String initialLevel) {
        store.requireDefault(1, "sign");
        store.requireDefault(0, "marginal_cost_quadratic", "marginal_cost_storage");
        if (store.setPoint("p_set", network.obeysStaticSetPoints()).isGiven()) {
            store.cannotModel("a store's fixed power (p_set)");
        }
        boolean cyclic = store.flag(cyclicFlag, false);
        if (!cyclic) {
            emissions.requireNone(store);
        }
        return Storage.builder(id, store.text("bus"))
                .inService(store.active())
                .cyclic(cyclic)
                .initialMwh(cyclic ? null : store.number(initialLevel, 0))
                .finalMwh(cyclic ? null : 0.0)
                .lossPerHour(store.constant("standing_loss", 0));
    }

    /** A profile has a lower limit on the energy and no upper one, so it can only set a store to be full. */
    private void add(Storage store, Component source, Varying leastMwh, String setLevel) {
        Varying setMwh = source.setPoint(setLevel, true);
        if (setMwh.any(mwh -> Math.abs(mwh - store.capacityMwh()) > ROUNDING_MWH)) {
            source.cannotModel(setLevel + ", which fixes the energy at a level other than full");
        }
        Varying floor = leastMwh.with(setMwh, (least, set) -> Double.isNaN(set) ? least : store.capacityMwh());
        if (source.active()) {
            if (floor.max() > store.capacityMwh()) {
                source.place().error("e_min_pu is above e_max_pu");
            }
            snapshots.addIfVarying(Series.Kind.MIN_MWH, store.id(), floor, source.place());
        }
        draft.add(
                store.toBuilder()
                        .minMwh(floor.min())
                        .initialMwh(beforeLoss(store, source))
                        .build(),
                source.place());
    }

    /** PyPSA takes no standing loss from the initial energy, so that loss is added to it, as far as there is room. */
    private @Nullable Double beforeLoss(Storage store, Component source) {
        Double given = store.initialMwh();
        if (given == null || given > store.capacityMwh() || !(store.lossPerHour() > 0 && store.lossPerHour() < 1)) {
            return given;
        }
        double raised = given / Math.pow(1 - store.lossPerHour(), snapshots.hours.at(0));
        if (raised > store.capacityMwh()) {
            source.place()
                    .warn(
                            "it starts full or nearly so, and has its standing loss in the first snapshot too, which PyPSA leaves out");
        }
        return given == 0 ? 0 : Math.min(raised, store.capacityMwh());
    }
}
