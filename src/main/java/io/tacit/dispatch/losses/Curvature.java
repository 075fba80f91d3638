package io.tacit.dispatch.losses;

import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.LossPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The curvature of one stage's losses as a sum of squares, {@code Σ (row · change)²}. It is exact for any change within the
 * span of those that it is given, and too small for any other: a partial Cholesky factor of the Hessian.
 */
final class Curvature {
    /** A change whose curvature the rows already give to within this share needs no row. */
    private static final double LEAST_NEW_SHARE = 1e-3;

    /** Of the largest row's squared size. A smaller one is rounding. */
    private static final double LEAST_SQUARE = 1e-9;

    /** Rows whose cosine is below this count as orthogonal. */
    private static final double ORTHOGONAL = 0.02;

    private static final int MOST_SWEEPS = 10;

    /** The square of a curvature unit's weight in its row, over those of all the others. The rounds are fewest near this. */
    private static final double OWN_WEIGHT = 10;

    private final LossPoint point;
    private final double[] prices;
    private final double leastPrice;
    private final List<double[]> rows = new ArrayList<>();

    /** {@code prices} are by bus, and count as at least {@code leastPrice}. */
    Curvature(LossPoint point, double[] prices, double leastPrice) {
        this.point = point;
        this.prices = prices;
        this.leastPrice = leastPrice;
    }

    /** Makes it exact for this change by site too. */
    void cover(double[] change) {
        double[] row = point.curvature(change, prices, leastPrice);
        double whole = dot(row, change);
        for (double[] earlier : rows) {
            add(row, -dot(earlier, change), earlier);
        }
        double left = dot(row, change);
        if (left > LEAST_NEW_SHARE * Math.abs(whole)) {
            double root = Math.sqrt(left);
            Arrays.setAll(row, site -> row[site] / root);
            rows.add(row);
        }
    }

    /**
     * The same squares as limits that are orthogonal to each other and to the balances, which the agents' rounds need.
     *
     * @param rangesMw by site: how far its units can move
     */
    List<CurvatureLimit> limits(int stage, double[] rangesMw) {
        Interval interval = point.interval;
        int[] movable = IntStream.range(0, rangesMw.length)
                .filter(site -> rangesMw[site] > 0 && interval.islandOf(site) >= 0)
                .toArray();
        int islands = interval.network.islands();
        // Each holds its weights at the movable sites, and then its multiples of the balances.
        double[][] compact = rows.stream().map(row -> centred(row, movable)).toArray(double[][]::new);
        rotateApart(compact, movable.length);
        double largest = Arrays.stream(compact)
                .mapToDouble(row -> dot(row, row, movable.length))
                .max()
                .orElse(0);
        double[] surplusMw = point.surplusAt(point.injectionsMw);
        List<CurvatureLimit> limits = new ArrayList<>();
        for (double[] row : compact) {
            double square = OWN_WEIGHT * dot(row, row, movable.length);
            if (square > LEAST_SQUARE * largest && square > 1e-14) {
                double size = Math.sqrt(square);
                Arrays.setAll(row, i -> row[i] / size);
                double[] bySite = new double[rangesMw.length];
                double reachMw = 1;
                for (int i = 0; i < movable.length; i++) {
                    bySite[movable[i]] = row[i];
                    reachMw += Math.abs(row[i]) * rangesMw[movable[i]];
                }
                double[] ofBalances = Arrays.copyOfRange(row, movable.length, movable.length + islands);
                double offsetMw = dot(ofBalances, surplusMw);
                limits.add(new CurvatureLimit(
                        stage,
                        limits.size(),
                        bySite,
                        point.weighOutputs(bySite) + offsetMw,
                        ofBalances,
                        reachMw + Math.abs(offsetMw),
                        square));
            }
        }
        return limits;
    }

    private double[] centred(double[] row, int[] movable) {
        Interval interval = point.interval;
        double[] delivery = point.deliveryFactors();
        double[] along = new double[interval.network.islands()];
        double[] squares = new double[along.length];
        for (int site : movable) {
            along[interval.islandOf(site)] += row[site] * delivery[site];
            squares[interval.islandOf(site)] += delivery[site] * delivery[site];
        }
        double[] centred = new double[movable.length + along.length];
        for (int island = 0; island < along.length; island++) {
            centred[movable.length + island] = squares[island] > 0 ? along[island] / squares[island] : 0;
        }
        for (int i = 0; i < movable.length; i++) {
            int site = movable[i];
            centred[i] = row[site] - centred[movable.length + interval.islandOf(site)] * delivery[site];
        }
        return centred;
    }

    /** Jacobi's rotations of pairs, which keep the sum of squares, until the rows' first entries are about orthogonal. */
    private static void rotateApart(double[][] rows, int entries) {
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
            rotated = false;
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j < i; j++) {
                    rotated |= rotate(rows[i], rows[j], entries);
                }
            }
        }
    }

    private static boolean rotate(double[] a, double[] b, int entries) {
        double aa = dot(a, a, entries);
        double bb = dot(b, b, entries);
        double ab = dot(a, b, entries);
        if (Math.abs(ab) <= ORTHOGONAL * Math.sqrt(aa * bb)) {
            return false;
        }
        double angle = StrictMath.atan2(2 * ab, aa - bb) / 2;
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        for (int k = 0; k < a.length; k++) {
            double first = a[k];
            a[k] = cos * first + sin * b[k];
            b[k] = cos * b[k] - sin * first;
        }
        return true;
    }

    static double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    private static double dot(double[] a, double[] b, int entries) {
        double sum = 0;
        for (int i = 0; i < entries; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void add(double[] into, double factor, double[] other) {
        for (int i = 0; i < into.length; i++) {
            into[i] += factor * other[i];
        }
    }
}
