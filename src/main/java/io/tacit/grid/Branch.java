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
        boolean inService) {

    /** Stands in for a reactance of 0: far below any real line's, and still well conditioned. */
    public static final double TIE_REACTANCE_PU = 1e-6;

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
}
