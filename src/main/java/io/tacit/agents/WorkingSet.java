package io.tacit.agents;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The constraints that the agents carry, and the coordinator's multipliers for them.
 *
 * <p>Each inequality is centred, by subtracting the multiples of the equalities that it shares with them, and every
 * row is scaled to a root mean square of 1 with no entry above 3. Vectors by row are in these scaled terms.
 */
final class WorkingSet<C extends Constraint> {
    private static final double LARGEST_ENTRY = 3;
    private static final double PARALLEL_COSINE = 0.98;
    /** A centred row smaller than this is rounding: no agent can change it. */
    private static final double NO_SLOPE = 1e-9;
    /** So is this share of a row that centring has all but cancelled, as when every unit emits at one rate. */
    private static final double NO_SLOPE_LEFT = 1e-6;

    private static final int LEAST_NEW_ROWS = 20;
    private static final int IDLE_EPOCHS = 2;
    private static final int PATIENCE_GROWTH = 4;

    /** {@code original = scale · scaled + Σ centring[e] · scaled equality e}. */
    private final class Row {
        final C constraint;
        final Fleet.ScaledRow scaled;
        final double bound;
        final double scale;
        final double[] centring;
        final double norm;
        double multiplier;
        double atLastRay;
        int idleEpochs;

        Row(C constraint) {
            this.constraint = constraint;
            double[][] weights = constraint.weights();
            double shifted = constraint.bound();
            double uncentred = Math.sqrt(Math.max(product(weights, weights), 0) / agents);
            centring = new double[constraint.equality() ? 0 : equalities];
            for (int e = 0; e < centring.length; e++) {
                Row equality = rows.get(e);
                centring[e] = equality.norm > 0
                        ? product(weights, equality.scaled.weights()) / (equality.norm * equality.norm)
                        : 0;
                for (int k = 0; k < weights.length; k++) {
                    Vectors.add(weights[k], -centring[e], equality.scaled.weights()[k]);
                }
                shifted -= centring[e] * equality.bound;
            }
            double[] squares = squares(weights);
            double total = 0;
            double largest = 0;
            for (double square : squares) {
                total += square;
                largest = Math.max(largest, square);
            }
            double size = Math.max(Math.sqrt(Math.max(total, 0) / squares.length), Math.sqrt(largest) / LARGEST_ENTRY);
            scale = size > Math.max(NO_SLOPE, NO_SLOPE_LEFT * uncentred) ? size : 1;
            for (int k = 0; k < weights.length; k++) {
                weights[k] = Vectors.scaled(1 / scale, weights[k]);
            }
            bound = shifted / scale;
            norm = Math.sqrt(Math.max(total, 0)) / scale;
            scaled = new Fleet.ScaledRow(
                    serials++,
                    weights,
                    constraint.equality() ? Double.NEGATIVE_INFINITY : 0,
                    constraint.penalty() * scale);
        }
    }

    private final Coupling<C> coupling;
    private final double[][] gram;
    private final int agents;
    private final int quantityCount;
    /** The equalities come first. */
    private final List<Row> rows = new ArrayList<>();

    private final Map<C, Integer> patience = new HashMap<>();
    private int equalities;
    private int serials;

    WorkingSet(Coupling<C> coupling, Fleet.Introduction introduction, double typicalCost) {
        this.coupling = coupling;
        gram = introduction.gram();
        quantityCount = introduction.quantities().length;
        agents = introduction.quantities()[0].length;
        Map<C, Double> start = coupling.start(typicalCost);
        start.keySet().stream().filter(Constraint::equality).forEach(equality -> rows.add(new Row(equality)));
        equalities = rows.size();
        start.keySet().stream()
                .filter(constraint -> !constraint.equality())
                .forEach(inequality -> rows.add(new Row(inequality)));
        for (Row row : rows) {
            double multiplier = start.getOrDefault(row.constraint, 0.0);
            row.multiplier += multiplier * row.scale;
            for (int e = 0; e < row.centring.length; e++) {
                rows.get(e).multiplier += multiplier * row.centring[e];
            }
        }
        setMultipliers(multipliers());
    }

    int size() {
        return rows.size();
    }

    Fleet.ScaledRow row(int index) {
        return rows.get(index).scaled;
    }

    List<Fleet.ScaledRow> scaledRows() {
        return rows.stream().map(row -> row.scaled).toList();
    }

    List<C> constraints() {
        return rows.stream().map(row -> row.constraint).toList();
    }

    double[] multipliers() {
        return rows.stream().mapToDouble(row -> row.multiplier).toArray();
    }

    void setMultipliers(double[] multipliers) {
        for (int j = 0; j < multipliers.length; j++) {
            Row row = rows.get(j);
            row.multiplier = Math.min(Math.max(multipliers[j], row.scaled.floor()), row.scaled.ceiling());
        }
    }

    /** The multipliers with the centring and scaling undone. */
    Map<C, Double> originalMultipliers() {
        double[] scaled = multipliers();
        for (Row row : rows) {
            for (int e = 0; e < row.centring.length; e++) {
                scaled[e] -= row.centring[e] * row.multiplier / row.scale;
            }
        }
        Map<C, Double> original = new LinkedHashMap<>();
        for (int j = 0; j < scaled.length; j++) {
            original.put(rows.get(j).constraint, scaled[j] / rows.get(j).scale);
        }
        return original;
    }

    /** Each row's excess over its bound. */
    double[] residuals(double[][] quantities) {
        double[] residuals = new double[rows.size()];
        for (int j = 0; j < residuals.length; j++) {
            residuals[j] = -rows.get(j).bound;
            for (int k = 0; k < quantityCount; k++) {
                residuals[j] += Vectors.dot(rows.get(j).scaled.weights()[k], quantities[k]);
            }
        }
        return residuals;
    }

    /** {@code Aᵢᵀ multipliers} for every agent, by quantity and then agent. */
    double[][] prices(double[] multipliers) {
        double[][] prices = new double[quantityCount][agents];
        for (int j = 0; j < multipliers.length; j++) {
            for (int k = 0; k < quantityCount && multipliers[j] != 0; k++) {
                Vectors.add(prices[k], multipliers[j], rows.get(j).scaled.weights()[k]);
            }
        }
        return prices;
    }

    /** The largest excess of a hard row, in units of its tolerance. */
    double worstExcess(double[] residuals) {
        double worst = 0;
        for (int j = 0; j < residuals.length; j++) {
            Row row = rows.get(j);
            double excess = row.scale * residuals[j];
            for (int e = 0; e < row.centring.length; e++) {
                excess += row.centring[e] * residuals[e];
            }
            if (Double.isInfinite(row.scaled.ceiling())) {
                worst = Math.max(worst, (j < equalities ? Math.abs(excess) : excess) / row.constraint.tolerance());
            }
        }
        return worst;
    }

    /**
     * The duality gap over the cost. Its two parts, what the agents would gain by moving and what the residuals are
     * worth, are not allowed to cancel.
     */
    double relativeGap(Fleet.Appraisal appraisal, double[] multipliers, double[] residuals) {
        double regret = appraisal.cost().value() - appraisal.least().value();
        double penalties = 0;
        double worth = 0;
        for (int j = 0; j < multipliers.length; j++) {
            Row row = rows.get(j);
            double penalty =
                    Double.isInfinite(row.scaled.ceiling()) ? 0 : row.scaled.ceiling() * Math.max(residuals[j], 0);
            regret += multipliers[j] * (residuals[j] + row.bound);
            penalties += penalty;
            worth += Math.abs(penalty - multipliers[j] * residuals[j]);
        }
        return (Math.abs(regret) + worth) / Math.max(Math.abs(appraisal.cost().value() + penalties), 1);
    }

    /**
     * Of the multipliers' movement since the last call, the part that could go on for ever, scaled so that its largest
     * entry is 1.
     */
    double[] takeRay() {
        double[] ray = new double[rows.size()];
        double largest = Double.MIN_NORMAL;
        for (int j = 0; j < ray.length; j++) {
            Row row = rows.get(j);
            ray[j] = Double.isInfinite(row.scaled.ceiling())
                    ? Math.max(row.multiplier - row.atLastRay, row.scaled.floor())
                    : 0;
            row.atLastRay = row.multiplier;
            largest = Math.max(largest, Math.abs(ray[j]));
        }
        return Vectors.scaled(1 / largest, ray);
    }

    /** Farkas's lemma: no choice of the agents meets the sum of the rows that the ray weighs. */
    boolean provesInfeasible(double[] ray, Fleet.Appraisal appraisal) {
        double excess = appraisal.leastAlongRay().value();
        double rounding = 0;
        for (int j = 0; j < ray.length; j++) {
            Row row = rows.get(j);
            excess -= ray[j] * row.bound;
            rounding +=
                    Math.abs(ray[j]) * (1e-3 * row.constraint.tolerance() / row.scale + 1e-12 * Math.abs(row.bound));
        }
        return excess > rounding;
    }

    /** Grows by up to a half with violated constraints, but none nearly parallel to one just taken; returns how many. */
    int addViolated(double[][] quantities) {
        int most = Math.max(LEAST_NEW_ROWS, rows.size() / 2);
        int before = rows.size();
        for (C constraint : coupling.violated(quantities, new HashSet<>(constraints()), 2 * most)) {
            Row candidate = new Row(constraint);
            // Meeting one hard row nearly meets its parallels; a priced row may stay exceeded, and each then counts.
            if (Double.isFinite(constraint.penalty())
                    || rows.subList(before, rows.size()).stream().noneMatch(added -> parallel(added, candidate))) {
                rows.add(candidate);
            }
            if (rows.size() - before == most) {
                break;
            }
        }
        return rows.size() - before;
    }

    /** Whether every sum that is carried is exact at these quantities. */
    boolean exact(double[][] quantities) {
        return coupling.splits(quantities, constraints()).isEmpty();
    }

    /** Replaces each sum that is not exact by its parts, at its multiplier, so that no price changes. False for none. */
    boolean split(double[][] quantities) {
        Map<C, List<C>> splits = coupling.splits(quantities, constraints());
        List<Row> parts = new ArrayList<>();
        for (Row sum : rows) {
            for (C constraint : splits.getOrDefault(sum.constraint, List.of())) {
                Row part = new Row(constraint);
                part.multiplier = sum.multiplier >= sum.scaled.ceiling()
                        ? part.scaled.ceiling()
                        : Math.min(sum.multiplier / sum.scale * part.scale, part.scaled.ceiling());
                parts.add(part);
            }
        }
        rows.removeIf(row -> splits.containsKey(row.constraint));
        return rows.addAll(parts);
    }

    /**
     * Counts an epoch against each row that is slack at a multiplier of about 0, and drops those that have run out of
     * patience. A row that returns is kept longer the next time.
     */
    void dropIdle(double[] residuals, double negligible) {
        for (int j = equalities; j < residuals.length; j++) {
            Row row = rows.get(j);
            row.idleEpochs = row.constraint.screened() && residuals[j] < 0 && row.multiplier <= negligible
                    ? row.idleEpochs + 1
                    : 0;
        }
        rows.removeIf(row -> {
            int allowed = patience.getOrDefault(row.constraint, IDLE_EPOCHS);
            if (row.idleEpochs >= allowed) {
                patience.put(row.constraint, allowed * PATIENCE_GROWTH);
            }
            return row.idleEpochs >= allowed;
        });
    }

    private boolean parallel(Row a, Row b) {
        return product(a.scaled.weights(), b.scaled.weights()) > PARALLEL_COSINE * a.norm * b.norm;
    }

    /** The inner product of two rows' slopes in the agents' own variables. */
    private double product(double[][] a, double[][] b) {
        double product = 0;
        for (int pair = 0; pair < gram.length; pair++) {
            double[] left = a[pair / quantityCount];
            double[] right = b[pair % quantityCount];
            double[] metric = gram[pair];
            for (int i = 0; i < agents; i++) {
                product += left[i] * metric[i] * right[i];
            }
        }
        return product;
    }

    /** The squared slope of a row at each agent. */
    private double[] squares(double[][] weights) {
        double[] squares = new double[agents];
        for (int pair = 0; pair < gram.length; pair++) {
            double[] left = weights[pair / quantityCount];
            double[] right = weights[pair % quantityCount];
            for (int i = 0; i < agents; i++) {
                squares[i] += left[i] * gram[pair][i] * right[i];
            }
        }
        return squares;
    }
}
