package io.tacit.grid;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A generating unit, or with negative output a load that bids.
 *
 * @param minMw may be negative infinity
 * @param maxMw may be infinite
 * @param cost null until a generator table gives one, and always for a unit with an {@code owner}
 * @param emissions tonnes per hour, by the pollutant's name in lower case
 * @param rampMwPerMin the limit on a rise; infinite for none
 * @param initialMw the output before the first interval; null leaves the first interval free
 * @param reservePricePerMwh what one MW of reserve, upward or downward, costs for an hour
 * @param maxReserveMw the most reserve that it offers in each direction; infinite for no limit of its own
 * @param owner marks the unit as remote: its agent runs in this owner's process, which alone knows its cost
 * @param rampDownMwPerMin the limit on a fall; infinite for none, and 0 both ways holds the unit still
 */
public record Generator(
        String id,
        @Nullable String name,
        @Nullable String fuel,
        String bus,
        boolean inService,
        double minMw,
        double maxMw,
        @Nullable Curve cost,
        Map<String, Curve> emissions,
        double rampMwPerMin,
        @Nullable Double initialMw,
        double reservePricePerMwh,
        double maxReserveMw,
        @Nullable String owner,
        double rampDownMwPerMin,
        Commitment commitment) {

    public Generator {
        emissions = Collections.unmodifiableSortedMap(new TreeMap<>(emissions));
    }

    /** A unit with one ramp limit for both ways, which starts and stops freely. */
    public Generator(
            String id,
            @Nullable String name,
            @Nullable String fuel,
            String bus,
            boolean inService,
            double minMw,
            double maxMw,
            @Nullable Curve cost,
            Map<String, Curve> emissions,
            double rampMwPerMin,
            @Nullable Double initialMw,
            double reservePricePerMwh,
            double maxReserveMw,
            @Nullable String owner) {
        this(
                id,
                name,
                fuel,
                bus,
                inService,
                minMw,
                maxMw,
                cost,
                emissions,
                rampMwPerMin,
                initialMw,
                reservePricePerMwh,
                maxReserveMw,
                owner,
                rampMwPerMin,
                Commitment.NONE);
    }

    /** Starts a unit in service with no cost, no capacity and no ramp limit. */
    public static Builder builder(String id, String bus) {
        double none = Double.POSITIVE_INFINITY;
        return new Generator(id, null, null, bus, true, 0, 0, null, Map.of(), none, null, 0, none, null).toBuilder();
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Sets a generator's fields by name. */
    public static final class Builder {
        private String id;
        private @Nullable String name;
        private @Nullable String fuel;
        private String bus;
        private boolean inService;
        private double minMw;
        private double maxMw;
        private @Nullable Curve cost;
        private Map<String, Curve> emissions;
        private double rampMwPerMin;
        private @Nullable Double initialMw;
        private double reservePricePerMwh;
        private double maxReserveMw;
        private @Nullable String owner;
        private double rampDownMwPerMin;
        private Commitment commitment;

        private Builder(Generator base) {
            id = base.id;
            name = base.name;
            fuel = base.fuel;
            bus = base.bus;
            inService = base.inService;
            minMw = base.minMw;
            maxMw = base.maxMw;
            cost = base.cost;
            emissions = base.emissions;
            rampMwPerMin = base.rampMwPerMin;
            initialMw = base.initialMw;
            reservePricePerMwh = base.reservePricePerMwh;
            maxReserveMw = base.maxReserveMw;
            owner = base.owner;
            rampDownMwPerMin = base.rampDownMwPerMin;
            commitment = base.commitment;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder name(@Nullable String value) {
            name = value;
            return this;
        }

        public Builder fuel(@Nullable String value) {
            fuel = value;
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

        public Builder minMw(double value) {
            minMw = value;
            return this;
        }

        public Builder maxMw(double value) {
            maxMw = value;
            return this;
        }

        public Builder cost(@Nullable Curve value) {
            cost = value;
            return this;
        }

        public Builder emissions(Map<String, Curve> value) {
            emissions = value;
            return this;
        }

        /** Sets the limit both ways. */
        public Builder rampMwPerMin(double value) {
            return rampUpMwPerMin(value).rampDownMwPerMin(value);
        }

        public Builder rampUpMwPerMin(double value) {
            rampMwPerMin = value;
            return this;
        }

        public Builder rampDownMwPerMin(double value) {
            rampDownMwPerMin = value;
            return this;
        }

        public Builder commitment(Commitment value) {
            commitment = value;
            return this;
        }

        public Builder initialMw(@Nullable Double value) {
            initialMw = value;
            return this;
        }

        public Builder reservePricePerMwh(double value) {
            reservePricePerMwh = value;
            return this;
        }

        public Builder maxReserveMw(double value) {
            maxReserveMw = value;
            return this;
        }

        public Builder owner(@Nullable String value) {
            owner = value;
            return this;
        }

        public Generator build() {
            return new Generator(
                    id,
                    name,
                    fuel,
                    bus,
                    inService,
                    minMw,
                    maxMw,
                    cost,
                    emissions,
                    rampMwPerMin,
                    initialMw,
                    reservePricePerMwh,
                    maxReserveMw,
                    owner,
                    rampDownMwPerMin,
                    commitment);
        }
    }
}
