package io.tacit.dispatch;

import io.tacit.Internal;
import java.util.Locale;

/**
 * The proof of a schedule, worked out from its outputs and prices alone.
 *
 * @param relativeGap the distance between its cost and the lower bound that its prices give, over the cost; both are
 *     those of its whole window
 * @param balanceErrorMw the largest of any island
 * @param worstOverloadMw over branches, branch groups, units' ramps and energies and, unless they are priced, flows after a loss
 * @param worstCapExcess as a fraction of the emission cap
 */
public record Certificate(
        double relativeGap,
        double balanceErrorMw,
        double worstOverloadMw,
        double worstCapExcess,
        double reserveShortfallMw) {
    @Internal
    public static final double GAP_TOLERANCE = 1e-6;

    @Internal
    public static final double POWER_TOLERANCE_MW = 0.01;

    @Internal
    public static final double CAP_TOLERANCE = 1e-6;

    /** Whether the schedule may be called optimal. */
    public boolean holds() {
        return relativeGap <= GAP_TOLERANCE
                && balanceErrorMw <= POWER_TOLERANCE_MW
                && worstOverloadMw <= POWER_TOLERANCE_MW
                && worstCapExcess <= CAP_TOLERANCE
                && reserveShortfallMw <= POWER_TOLERANCE_MW;
    }

    /** What a cap's excess is measured against: the cap, or a kilogram an hour for a cap of 0. */
    @Internal
    public static double capScale(double tonnesPerHour) {
        return tonnesPerHour > 0 ? tonnesPerHour : 1e-3;
    }

    /**
     * The cap that is solved for. A curved emission capped at exactly its least value has no finite price, and a hair
     * more has; a lower bound for the looser cap is one for the true cap too.
     */
    @Internal
    public static double workingCap(double tonnesPerHour) {
        return tonnesPerHour + 1e-3 * CAP_TOLERANCE * capScale(tonnesPerHour);
    }

    @Internal
    public String figures() {
        return String.format(
                Locale.ROOT,
                "gap %.1e, imbalance %.1e MW, overload %.1e MW, cap excess %.1e, reserve shortfall %.1e MW",
                relativeGap,
                balanceErrorMw,
                worstOverloadMw,
                worstCapExcess,
                reserveShortfallMw);
    }
}
