package io.tacit.dispatch.commitment;

import static io.tacit.dispatch.commitment.LinearSum.ONE;

import io.tacit.dispatch.commitment.CommitmentOutcome.Obstacle;
import io.tacit.dispatch.commitment.CommitmentProblem.Period;
import io.tacit.dispatch.commitment.CommitmentProblem.Reservoir;
import io.tacit.dispatch.commitment.ProgramScope.LimitKind;
import io.tacit.dispatch.commitment.ProgramWriter.LimitName;
import io.tacit.dispatch.commitment.ReserveSpeeds.Tier;
import io.tacit.grid.Storage;

/** A store's charge, discharge, spill, energy and reserve. */
final class ReservoirRows {
    private final CommitmentModel model;
    private final int index;
    private final Reservoir store;
    private final Storage storage;
    private final ProgramWriter writer;
    private final SharedSums shared;
    private final double chargeMw;
    private final double dischargeMw;

    private ReservoirRows(CommitmentModel model, int index, ProgramWriter writer, SharedSums shared) {
        this.model = model;
        this.index = index;
        this.writer = writer;
        this.shared = shared;
        store = model.problem.stores().get(index);
        storage = store.storage();
        chargeMw = Math.min(storage.chargeMw(), model.standInMw);
        dischargeMw = Math.min(storage.dischargeMw(), model.standInMw);
    }

    static void add(CommitmentModel model, int index, ProgramWriter writer, SharedSums shared) {
        new ReservoirRows(model, index, writer, shared).addPeriods();
    }

    private void addPeriods() {
        LinearSum first = storage.cyclic()
                ? new LinearSum().add(writer.column(0, 0, storage.capacityMwh()), 1)
                : new LinearSum().add(ONE, store.mwhBefore());
        LinearSum energy = first;
        for (int t = 0; t < writer.scope.periods(); t++) {
            energy = addPeriod(t, energy);
        }
        if (storage.cyclic() && writer.scope.periods() == model.windowPeriods) {
            writer.limit(name(model.windowPeriods - 1), energy.add(first, -1), 0, 0);
        }
    }

    private LimitName name(int t) {
        return new LimitName(LimitKind.STORAGE, t, Obstacle.STORAGE, index);
    }

    /** Returns the energy at the period's end. */
    private LinearSum addPeriod(int t, LinearSum before) {
        Period period = model.problem.periods().get(t);
        double hours = period.hours();
        boolean connected = store.connected().get(t) && period.network().islandOf(store.bus()) >= 0;
        int charge = writer.column(0, 0, connected ? chargeMw : 0);
        int discharge = writer.charged(hours * storage.costPerMwh(), connected ? dischargeMw : 0);
        double inflow = store.inflowMw()[t];
        int spill = writer.column(0, 0, Math.max(inflow, 0));
        double minMwh = Math.max(storage.minMwh(), store.minMwh()[t]);
        double least = t == model.windowPeriods - 1 && !storage.cyclic() ? Math.max(minMwh, storage.endMwh()) : minMwh;
        LinearSum energy = new LinearSum().add(writer.column(0, least, storage.capacityMwh()), 1);
        // Energy that a diagnosis finds missing may meet the minimum or a drain, but may not be sold.
        int missing = writer.leeway(name(t), least + hours * Math.max(-inflow, 0));
        LinearSum kept = new LinearSum().add(before, Math.pow(1 - storage.lossPerHour(), hours));
        LinearSum drawn = new LinearSum().add(discharge, hours / storage.dischargeEfficiency());
        LinearSum gained = new LinearSum().add(charge, hours * storage.chargeEfficiency());
        if (missing != LinearSum.ZERO) {
            writer.atMost(new LinearSum().add(drawn, 1).add(kept, -1).add(gained, -1), hours * Math.max(inflow, 0));
        }
        LinearSum change =
                new LinearSum().add(energy, 1).add(kept, -1).add(gained, -1).add(drawn, 1);
        writer.between(change.add(spill, hours).add(missing, -1), hours * inflow, hours * inflow);
        if (connected) {
            LinearSum output = new LinearSum().add(discharge, 1).add(charge, -1);
            shared.supply(t, store.bus()).add(output, 1);
            if (chargeMw > 0 && dischargeMw > 0) {
                writer.atMost(
                        new LinearSum().add(charge, dischargeMw / chargeMw).add(discharge, 1), dischargeMw);
            }
            addReserve(t, true, output, new LinearSum().add(energy, 1).add(ONE, -least));
            addReserve(t, false, output, new LinearSum().add(energy, -1).add(ONE, storage.capacityMwh()));
        }
        return energy;
    }

    /** {@code roomMwh} is how far the energy can move that way. */
    private void addReserve(int t, boolean up, LinearSum output, LinearSum roomMwh) {
        LinearSum held = new LinearSum();
        for (Tier tier : ReserveSpeeds.ofStore(model.problem.reserves(), store.bus(), up)) {
            int column = writer.column(0, 0, chargeMw + dischargeMw);
            shared.hold(t, store.bus(), tier, column);
            held.add(column, 1);
            double hours = Double.isFinite(tier.minutes())
                    ? tier.minutes() / 60
                    : model.problem.periods().get(t).hours();
            double mwhPerMw = up ? hours / storage.dischargeEfficiency() : hours * storage.chargeEfficiency();
            writer.atMost(new LinearSum().add(held, mwhPerMw).add(roomMwh, -1), 0);
        }
        if (!held.isConstant()) {
            writer.atMost(held.add(output, up ? 1 : -1), up ? dischargeMw : chargeMw);
        }
    }
}
