package io.tacit.formats.draft;

import io.tacit.formats.input.ImportLimits;
import io.tacit.grid.LossCoefficients;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What Kron's loss coefficients cannot mean. */
public final class LossChecks {
    public static final String TOO_MANY =
            "loss coefficients may be given for at most " + ImportLimits.LOSS_UNITS + " generators";

    /** How far below 0 an eigenvalue of B may lie, as a share of its largest entry. */
    private static final double NOISE_SHARE = 1e-9;

    private LossChecks() {}

    static List<String> problems(LossCoefficients loss, GridDraft draft) {
        ElementFaults problems = new ElementFaults();
        problems.require(
                draft.buses.size() <= 1,
                "loss coefficients stand in for a network, so they need a grid of one bus; give a network's branches resistance_pu instead");
        problems.require(loss.generators().size() <= ImportLimits.LOSS_UNITS, TOO_MANY);
        Set<String> known =
                draft.generators.stream().map(entry -> entry.value().id()).collect(Collectors.toSet());
        Set<String> seen = new HashSet<>();
        for (String id : loss.generators()) {
            problems.require(known.contains(id), "there is no generator " + id);
            problems.require(seen.add(id), id + " is listed twice");
        }
        problems.require(
                Double.isFinite(loss.b00Mw())
                        && Stream.concat(loss.b().stream(), Stream.of(loss.b0()))
                                .flatMap(List::stream)
                                .allMatch(Double::isFinite),
                "every loss coefficient must be a finite number");
        if (problems.isEmpty()) {
            requireConvex(loss, problems);
        }
        return problems.list();
    }

    /** By Cholesky's method, which fails at the first row that makes B indefinite. */
    private static void requireConvex(LossCoefficients loss, ElementFaults problems) {
        List<List<Double>> b = loss.b();
        List<String> ids = loss.generators();
        double largest =
                b.stream().flatMap(List::stream).mapToDouble(Math::abs).max().orElse(0);
        double[][] factor = new double[b.size()][b.size()];
        for (int i = 0; i < b.size() && largest > 0 && problems.isEmpty(); i++) {
            for (int j = 0; j <= i; j++) {
                double rest = b.get(i).get(j);
                if (rest != b.get(j).get(i)) {
                    problems.require(false, "B must be symmetric; see " + ids.get(j) + " and " + ids.get(i));
                }
                for (int k = 0; k < j; k++) {
                    rest -= factor[i][k] * factor[j][k];
                }
                factor[i][j] = j < i ? rest / factor[j][j] : Math.sqrt(rest + NOISE_SHARE * largest);
            }
            problems.require(
                    factor[i][i] > 0,
                    "the loss is not convex, since B is not positive semidefinite; check the row of " + ids.get(i));
        }
    }
}
