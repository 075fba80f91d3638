package io.tacit.grid;

import org.jspecify.annotations.Nullable;

/**
 * A store of energy: a battery, pumped hydro, a reservoir (which cannot charge) or a fleet of vehicles (which cannot
 * discharge).
 *
 * @param chargeMw the most that it draws at its bus
 * @param dischargeMw the most that it gives at its bus
 * @param capacityMwh the most energy at the end of an interval
 * @param minMwh the least energy at the end of an interval
 * @param initialMwh the energy before the first interval, if given; see {@link #startMwh}
 * @param finalMwh the least energy at the end of every window, if given; see {@link #endMwh}
 * @param cyclic in place of those two: it starts at any level, and ends at the same
 * @param chargeEfficiency above 0, and at most 1
 * @param dischargeEfficiency above 0, and at most 1
 * @param lossPerHour the share of the energy that is lost in an hour
 * @param costPerMwh of each MWh discharged
 * @param owner marks the store as remote: its agent runs in this owner's process, which alone knows its cost
 */
public record Storage(
        String id,
        @Nullable String name,
        String bus,
        boolean inService,
        double chargeMw,
        double dischargeMw,
        double capacityMwh,
        double minMwh,
        @Nullable Double initialMwh,
        @Nullable Double finalMwh,
        boolean cyclic,
        double chargeEfficiency,
        double dischargeEfficiency,
        double lossPerHour,
        double costPerMwh,
        @Nullable String owner) {

    /** Starts a store in service with no power, no capacity, no losses and no cost. */
    public static Builder builder(String id, String bus) {
        return new Storage(id, null, bus, true, 0, 0, 0, 0, null, null, false, 1, 1, 0, 0, null).toBuilder();
    }

    /** The energy before the first interval: as given, or else half way between the limits. */
    public double startMwh() {
        return initialMwh != null ? initialMwh : (minMwh + capacityMwh) / 2;
    }

    /** The least energy at the end of every window: as given, or else {@link #startMwh}. */
    public double endMwh() {
        return finalMwh != null ? finalMwh : startMwh();
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Sets a store's fields by name. */
    public static final class Builder {
        private String id;
        private @Nullable String name;
        private String bus;
        private boolean inService;
        private double chargeMw;
        private double dischargeMw;
        private double capacityMwh;
        private double minMwh;
        private @Nullable Double initialMwh;
        private @Nullable Double finalMwh;
        private boolean cyclic;
        private double chargeEfficiency;
        private double dischargeEfficiency;
        private double lossPerHour;
        private double costPerMwh;
        private @Nullable String owner;

        private Builder(Storage base) {
            id = base.id;
            name = base.name;
            bus = base.bus;
            inService = base.inService;
            chargeMw = base.chargeMw;
            dischargeMw = base.dischargeMw;
            capacityMwh = base.capacityMwh;
            minMwh = base.minMwh;
            initialMwh = base.initialMwh;
            finalMwh = base.finalMwh;
            cyclic = base.cyclic;
            chargeEfficiency = base.chargeEfficiency;
            dischargeEfficiency = base.dischargeEfficiency;
            lossPerHour = base.lossPerHour;
            costPerMwh = base.costPerMwh;
            owner = base.owner;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder name(@Nullable String value) {
            name = value;
            return this;
        }

        public Builder bus(String value) {
            bus = value;
            return this;
        }

        public Builder inService(boolean value) {
            inService = value;
            return this;
        }

        public Builder chargeMw(double value) {
            chargeMw = value;
            return this;
        }

        public Builder dischargeMw(double value) {
            dischargeMw = value;
            return this;
        }

        public Builder capacityMwh(double value) {
            capacityMwh = value;
            return this;
        }

        public Builder minMwh(double value) {
            minMwh = value;
            return this;
        }

        public Builder initialMwh(@Nullable Double value) {
            initialMwh = value;
            return this;
        }

        public Builder finalMwh(@Nullable Double value) {
            finalMwh = value;
            return this;
        }

        public Builder cyclic(boolean value) {
            cyclic = value;
            return this;
        }

        public Builder chargeEfficiency(double value) {
            chargeEfficiency = value;
            return this;
        }

        public Builder dischargeEfficiency(double value) {
            dischargeEfficiency = value;
            return this;
        }

        public Builder lossPerHour(double value) {
            lossPerHour = value;
            return this;
        }

        public Builder costPerMwh(double value) {
            costPerMwh = value;
            return this;
        }

        public Builder owner(@Nullable String value) {
            owner = value;
            return this;
        }

        public Storage build() {
            return new Storage(
                    id,
                    name,
                    bus,
                    inService,
                    chargeMw,
                    dischargeMw,
                    capacityMwh,
                    minMwh,
                    initialMwh,
                    finalMwh,
                    cyclic,
                    chargeEfficiency,
                    dischargeEfficiency,
                    lossPerHour,
                    costPerMwh,
                    owner);
        }
    }
}
