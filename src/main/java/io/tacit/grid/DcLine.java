package io.tacit.grid;

import org.jspecify.annotations.Nullable;

/**
 * A link whose flow is chosen, and which may join two islands. Flow is the power sent: positive from {@code fromBus},
 * negative from {@code toBus}.
 *
 * @param minMw the least flow; may be negative infinity
 * @param maxMw the greatest flow; may be infinite
 * @param lossShare the share of the power sent that is lost, either way; below 1
 * @param lossMw a constant loss, drawn at {@code toBus} while the line is in service
 * @param costPerMwh of the power sent
 */
public record DcLine(
        String id,
        @Nullable String name,
        String fromBus,
        String toBus,
        boolean inService,
        double minMw,
        double maxMw,
        double lossShare,
        double lossMw,
        double costPerMwh) {

    /** Starts a line in service with no capacity, no losses and no cost. */
    public static Builder builder(String id, String fromBus, String toBus) {
        return new DcLine(id, null, fromBus, toBus, true, 0, 0, 0, 0, 0).toBuilder();
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Sets a DC line's fields by name. */
    public static final class Builder {
        private String id;
        private @Nullable String name;
        private String fromBus;
        private String toBus;
        private boolean inService;
        private double minMw;
        private double maxMw;
        private double lossShare;
        private double lossMw;
        private double costPerMwh;

        private Builder(DcLine base) {
            id = base.id;
            name = base.name;
            fromBus = base.fromBus;
            toBus = base.toBus;
            inService = base.inService;
            minMw = base.minMw;
            maxMw = base.maxMw;
            lossShare = base.lossShare;
            lossMw = base.lossMw;
            costPerMwh = base.costPerMwh;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder name(@Nullable String value) {
            name = value;
            return this;
        }

        public Builder fromBus(String value) {
            fromBus = value;
            return this;
        }

        public Builder toBus(String value) {
            toBus = value;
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

        public Builder lossShare(double value) {
            lossShare = value;
            return this;
        }

        public Builder lossMw(double value) {
            lossMw = value;
            return this;
        }

        public Builder costPerMwh(double value) {
            costPerMwh = value;
            return this;
        }

        public DcLine build() {
            return new DcLine(id, name, fromBus, toBus, inService, minMw, maxMw, lossShare, lossMw, costPerMwh);
        }
    }
}
