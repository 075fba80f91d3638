package io.tacit.runs.queue;

import io.tacit.dispatch.Certificate;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.SecurityReport;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/**
 * Compares two answers to one interval in what a certificate fixes: the status, and the cost that is minimised. Outputs
 * and prices need not be unique, and neither need the parts of that cost.
 */
final class CostComparison {
    /** The relative gap that a certificate allows. */
    private static final double GAP = 1e-6;

    private CostComparison() {}

    static Optional<String> difference(IntervalResult was, IntervalResult now, DispatchRequest request) {
        if (was.status() != now.status()) {
            return Optional.of("status was " + was.status() + ", and is now " + now.status());
        }
        if (was.status() != IntervalResult.Status.OPTIMAL) {
            return Optional.empty();
        }
        if (!was.heldGenerators().equals(now.heldGenerators())) {
            return Optional.of("heldGenerators was " + was.heldGenerators() + ", and is now " + now.heldGenerators());
        }
        double before = wholeCost(was, request);
        double after = wholeCost(now, request);
        double allowed = GAP * Math.max(1, Math.max(Math.abs(before), Math.abs(after)))
                + worthOfResiduals(was)
                + worthOfResiduals(now);
        return Math.abs(after - before) <= allowed
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "the whole cost per hour was %.6f, and is now %.6f; the certificates allow a difference of %.6f",
                        before,
                        after,
                        allowed));
    }

    /** Per hour: generation, starts, reserves, priced emissions, lost load and priced overloads. */
    private static double wholeCost(IntervalResult result, DispatchRequest request) {
        double overloadMw = pairs(result).stream()
                .mapToDouble(SecurityReport.Pair::overloadMw)
                .sum();
        return Objects.requireNonNullElse(result.costPerHour(), 0.0)
                + result.startCost() * 60 / result.minutes()
                + result.reserveCostPerHour()
                + result.emissionCostPerHour()
                + result.unservedMw() * Objects.requireNonNullElse(request.lostLoadPrice(), 0.0)
                + overloadMw * Objects.requireNonNullElse(request.insecurityPrice(), 0.0);
    }

    /** Per hour. A schedule that misses its limits by what its certificate states can undercut the optimum by this. */
    private static double worthOfResiduals(IntervalResult result) {
        Certificate certificate = result.certificate();
        if (certificate == null) {
            return 0;
        }
        // Each island has a balance, and one energy price.
        double energyPrices = result.buses().stream()
                .map(IntervalResult.BusResult::energyPrice)
                .filter(Objects::nonNull)
                .distinct()
                .mapToDouble(Math::abs)
                .sum();
        double flowPrices = result.branches().stream()
                        .mapToDouble(branch -> Math.abs(branch.shadowPrice()))
                        .sum()
                + result.branchGroups().stream()
                        .mapToDouble(group -> Math.abs(group.shadowPrice()))
                        .sum()
                + pairs(result).stream()
                        .mapToDouble(pair -> Math.abs(pair.shadowPrice()))
                        .sum();
        double capValues = result.emissions().stream()
                .mapToDouble(it -> it.pricePerTonne() * Objects.requireNonNullElse(it.capTonnesPerHour(), 0.0))
                .sum();
        double reservePrices = result.reserves().stream()
                .mapToDouble(IntervalResult.ReserveResult::pricePerMwh)
                .sum();
        return certificate.balanceErrorMw() * energyPrices
                + certificate.worstOverloadMw() * flowPrices
                + certificate.worstCapExcess() * capValues
                + certificate.reserveShortfallMw() * reservePrices;
    }

    private static List<SecurityReport.Pair> pairs(IntervalResult result) {
        return result.security() == null ? List.of() : result.security().pairs();
    }
}
