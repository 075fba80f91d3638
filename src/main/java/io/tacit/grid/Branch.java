package io.tacit.grid;

import org.jspecify.annotations.Nullable;

/**
 * A line or transformer. Its flow from {@code fromBus} to {@code toBus} is {@code (θfrom − θto − shift) / (x · tap)}
 * per unit.
 *
 * @param reactancePu negative for a series capacitor; 0 is solved as {@link #TIE_REACTANCE_PU}
 * @param tapRatio 1 for a line, never 0
 * @param ratingMw the limit in either direction; infinite for none
 * @param emergencyRatingMw the limit after the loss of another branch; infinite for none
 * @param minAngleDegrees the least {@code θfrom − θto}; negative infinity for none
 * @param maxAngleDegrees the greatest {@code θfrom − θto}; infinite for none
 * @param resistancePu null where the source gives none; only a run with losses uses it
 */
public record Branch(
        String id,
        @Nullable String name,
        String fromBus,
        String toBus,
        double reactancePu,
        double tapRatio,
        double shiftDegrees,
        double ratingMw,
        double emergencyRatingMw,
        double minAngleDegrees,
        double maxAngleDegrees,
        boolean inService,
        @Nullable Double resistancePu) {

    /** Stands in for a reactance of 0: far below any real line's, and still well conditioned. */
    public static final double TIE_REACTANCE_PU = 1e-6;

    /** A branch whose resistance is not known. */
    public Branch(
            String id,
            @Nullable String name,
            String fromBus,
            String toBus,
            double reactancePu,
            double tapRatio,
            double shiftDegrees,
            double ratingMw,
            double emergencyRatingMw,
            double minAngleDegrees,
            double maxAngleDegrees,
            boolean inService) {
        this(
                id,
                name,
                fromBus,
                toBus,
                reactancePu,
                tapRatio,
                shiftDegrees,
                ratingMw,
                emergencyRatingMw,
                minAngleDegrees,
                maxAngleDegrees,
                inService,
                null);
    }

    /** A line in service with one rating and no angle limits. */
    public static Branch line(String id, String fromBus, String toBus, double reactancePu, double ratingMw) {
        return new Branch(
                id,
                null,
                fromBus,
                toBus,
                reactancePu,
                1,
                0,
                ratingMw,
                ratingMw,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                true);
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Sets a branch's fields by name. */
    public static final class Builder {
        private String id;
        private @Nullable String name;
        private String fromBus;
        private String toBus;
        private double reactancePu;
        private double tapRatio;
        private double shiftDegrees;
        private double ratingMw;
        private double emergencyRatingMw;
        private double minAngleDegrees;
        private double maxAngleDegrees;
        private boolean inService;
        private @Nullable Double resistancePu;

        private Builder(Branch base) {
            id = base.id;
            name = base.name;
            fromBus = base.fromBus;
            toBus = base.toBus;
            reactancePu = base.reactancePu;
            tapRatio = base.tapRatio;
            shiftDegrees = base.shiftDegrees;
            ratingMw = base.ratingMw;
            emergencyRatingMw = base.emergencyRatingMw;
            minAngleDegrees = base.minAngleDegrees;
            maxAngleDegrees = base.maxAngleDegrees;
            inService = base.inService;
            resistancePu = base.resistancePu;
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

        public Builder reactancePu(double value) {
            reactancePu = value;
            return this;
        }

        public Builder tapRatio(double value) {
            tapRatio = value;
            return this;
        }

        public Builder shiftDegrees(double value) {
            shiftDegrees = value;
            return this;
        }

        public Builder ratingMw(double value) {
            ratingMw = value;
            return this;
        }

        public Builder emergencyRatingMw(double value) {
            emergencyRatingMw = value;
            return this;
        }

        public Builder minAngleDegrees(double value) {
            minAngleDegrees = value;
            return this;
        }

        public Builder maxAngleDegrees(double value) {
            maxAngleDegrees = value;
            return this;
        }

        public Builder inService(boolean value) {
            inService = value;
            return this;
        }

        public Builder resistancePu(@Nullable Double value) {
            resistancePu = value;
            return this;
        }

        public Branch build() {
            return new Branch(
                    id,
                    name,
                    fromBus,
                    toBus,
                    reactancePu,
                    tapRatio,
                    shiftDegrees,
                    ratingMw,
                    emergencyRatingMw,
                    minAngleDegrees,
                    maxAngleDegrees,
                    inService,
                    resistancePu);
        }
    }
}
