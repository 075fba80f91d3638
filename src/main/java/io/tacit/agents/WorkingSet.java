package io.tacit.agents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The constraints that the agents carry, and the coordinator's multipliers for them.
 *
 * <p>Each inequality is centred, by subtracting the multiples of its stage's equalities that it shares with them, and every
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
    private static final int RETENTION_GROWTH = 4;
    private static final double SUSPICIOUS_GROWTH = 4;

    /** {@code original = scale · scaled + Σ centring[c] · scaled equality against[c]}. */
    private final class Row {
        final C constraint;
        final Fleet.ScaledRow scaled;
        final double bound;
        final double scale;
        final int[] against;
        final double[] centring;

        /** The number of stages, for a row that weighs them all. */
        final int stage;

        final double norm;
        double multiplier;

        /** Its last change from epoch to epoch, or half the swing before if that is more. */
        double swing;

        double atLastRay;
        int idleEpochs;

        Row(C constraint) {
            this.constraint = constraint;
            double[][] weights = constraint.weights();
            int first = constraint.firstQuantity();
            stage = weights.length > perStage ? stages : first / perStage;
            double shifted = constraint.bound();
            double uncentred = Math.sqrt(Math.max(product(weights, 0, weights, first), 0) / agents);
            against = IntStream.range(0, constraint.equality() ? 0 : equalities)
                    .filter(e -> stage == stages || rows.get(e).stage == stage)
                    .toArray();
            centring = new double[against.length];
            for (int c = 0; c < centring.length; c++) {
                Row equality = rows.get(against[c]);
                double[][] along = equality.scaled.weights();
                int offset = equality.scaled.firstQuantity() - first;
                centring[c] = equality.norm > 0
                        ? product(weights, offset, along, first + offset) / (equality.norm * equality.norm)
                        : 0;
                for (int k = 0; k < along.length; k++) {
                    Vectors.add(weights[offset + k], -centring[c], along[k]);
                }
                shifted -= centring[c] * equality.bound;
            }
            double total = 0;
            double largest = 0;
            for (double square : squares(weights, first)) {
                total += square;
                largest = Math.max(largest, square);
            }
            double size = Math.max(Math.sqrt(Math.max(total, 0) / agents), Math.sqrt(largest) / LARGEST_ENTRY);
            scale = size > Math.max(NO_SLOPE, NO_SLOPE_LEFT * uncentred) ? size : 1;
            for (int k = 0; k < weights.length; k++) {
                weights[k] = Vectors.scaled(1 / scale, weights[k]);
            }
            bound = shifted / scale;
            norm = Math.sqrt(Math.max(total, 0)) / scale;
            scaled = new Fleet.ScaledRow(
                    nextSerial(),
                    weights,
                    constraint.equality() ? Double.NEGATIVE_INFINITY : 0,
                    constraint.penalty() * scale,
                    first);
        }
    }

    private final Coupling<C> coupling;
    private final double[][] gram;
    private final double[][] gramRoots;
    private final int agents;
    private final int quantityCount;
    private final int stages;
    private final int perStage;
    /** The equalities come first. */
    private final List<Row> rows = new ArrayList<>();

    private final Map<C, Integer> retention = new HashMap<>();
    private int equalities;
    private int serials;

    /** The agents are asked about a ray when the largest multiplier passes this. */
    private double suspicious;

    WorkingSet(Coupling<C> coupling, Fleet.Introduction introduction, double typicalCost) {
        this.coupling = coupling;
        gram = introduction.gram();
        quantityCount = introduction.quantities().length;
        agents = introduction.quantities()[0].length;
        stages = introduction.stages();
        perStage = quantityCount / stages;
        gramRoots = gramRoots();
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
                rows.get(row.against[e]).multiplier += multiplier * row.centring[e];
            }
        }
        setMultipliers(multipliers());
        rows.forEach(row -> row.atLastRay = row.multiplier);
        suspicious = SUSPICIOUS_GROWTH * Math.max(largestMultiplier(), Math.abs(typicalCost));
    }

    int size() {
        return rows.size();
    }

    Fleet.ScaledRow row(int index) {
        return rows.get(index).scaled;
    }

    int quantityCount() {
        return quantityCount;
    }

    int stages() {
        return stages;
    }

    int perStage() {
        return perStage;
    }

    int nextSerial() {
        return serials++;
    }

    boolean needsPlans() {
        return coupling.needsPlans();
    }

    /** The positions in {@code chosen} of the rows of each stage, and last of those that weigh every stage. */
    int[][] byStage(int[] chosen) {
        int[] counts = new int[stages + 1];
        for (int row : chosen) {
            counts[rows.get(row).stage]++;
        }
        int[][] byStage = new int[counts.length][];
        Arrays.setAll(byStage, stage -> new int[counts[stage]]);
        for (int position = chosen.length - 1; position >= 0; position--) {
            int stage = rows.get(chosen[position]).stage;
            byStage[stage][--counts[stage]] = position;
        }
        return byStage;
    }

    /** Whether it is an equality, or its multiplier lies so many of its swings inside its range. */
    boolean tight(int index, double swings) {
        Row row = rows.get(index);
        double room = Math.min(row.multiplier - row.scaled.floor(), row.scaled.ceiling() - row.multiplier);
        return index < equalities || room > swings * row.swing;
    }

    /** The slopes of some rows of one stage in some agents' own variables: by row, and then direction and agent in one array. */
    double[][] slopes(int[] chosen, int[] at) {
        Fleet.ScaledRow like = row(chosen[0]);
        double[][] slopes = new double[chosen.length][like.weights().length * at.length];
        for (int pair = 0; pair < like.weights().length * perStage; pair++) {
            int k = pair / perStage;
            int direction = k - k % perStage + pair % perStage;
            double[] root = gramRoots[like.firstQuantity() * perStage + pair];
            for (int j = 0; j < chosen.length && direction <= k; j++) {
                double[] weights = row(chosen[j]).weights()[k];
                for (int i = 0; i < at.length; i++) {
                    slopes[j][direction * at.length + i] += root[at[i]] * weights[at[i]];
                }
            }
        }
        return slopes;
    }

    /** The Cholesky factor of each agent's gram in each stage, laid out as the gram is. */
    private double[][] gramRoots() {
        double[][] roots = new double[gram.length][agents];
        for (int pair = 0; pair < gram.length; pair++) {
            int k = pair / perStage % perStage;
            int l = pair % perStage;
            int rowOfL = pair - l - (k - l) * perStage;
            for (int i = 0; i < agents && l <= k; i++) {
                double rest = gram[pair][i];
                for (int c = 0; c < l; c++) {
                    rest -= roots[pair - l + c][i] * roots[rowOfL + c][i];
                }
                double pivot = roots[rowOfL + l][i];
                roots[pair][i] =
                        l == k ? (rest > NO_SLOPE * gram[pair][i] ? Math.sqrt(rest) : 0) : pivot > 0 ? rest / pivot : 0;
            }
        }
        return roots;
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

    /** Takes the multipliers that an epoch ended on. */
    void restartAt(double[] multipliers) {
        double[] before = multipliers();
        setMultipliers(multipliers);
        for (int j = 0; j < before.length; j++) {
            Row row = rows.get(j);
            row.swing = Math.max(Math.abs(row.multiplier - before[j]), row.swing / 2);
        }
    }

    /** The multipliers with the centring and scaling undone. */
    Map<C, Double> originalMultipliers() {
        double[] uncentred = uncentredMultipliers();
        Map<C, Double> original = new LinkedHashMap<>();
        for (int j = 0; j < uncentred.length; j++) {
            original.put(rows.get(j).constraint, uncentred[j] / rows.get(j).scale);
        }
        return original;
    }

    private double[] uncentredMultipliers() {
        double[] uncentred = multipliers();
        for (Row row : rows) {
            for (int e = 0; e < row.centring.length; e++) {
                uncentred[row.against[e]] -= row.centring[e] * row.multiplier / row.scale;
            }
        }
        return uncentred;
    }

    /** Each row's excess over its bound. */
    double[] residuals(double[][] quantities) {
        double[] residuals = new double[rows.size()];
        for (int j = 0; j < residuals.length; j++) {
            residuals[j] = -rows.get(j).bound;
            Fleet.ScaledRow row = row(j);
            for (int k = 0; k < row.weights().length; k++) {
                residuals[j] += Vectors.dot(row.weights()[k], quantities[row.firstQuantity() + k]);
            }
        }
        return residuals;
    }

    /** {@code Aᵢᵀ multipliers} for every agent, by quantity and then agent. */
    double[][] prices(double[] multipliers) {
        double[][] prices = new double[quantityCount][agents];
        for (int j = 0; j < multipliers.length; j++) {
            Fleet.ScaledRow row = row(j);
            for (int k = 0; k < row.weights().length && multipliers[j] != 0; k++) {
                Vectors.add(prices[row.firstQuantity() + k], multipliers[j], row.weights()[k]);
            }
        }
        return prices;
    }

    /** The largest excess of a hard row, in units of its tolerance. */
    double worstExcess(double[] residuals) {
        double worst = 0;
        for (int j = 0; j < residuals.length; j++) {
            Row row = rows.get(j);
            double excess = excess(j, residuals);
            if (Double.isInfinite(row.scaled.ceiling())) {
                worst = Math.max(worst, (j < equalities ? Math.abs(excess) : excess) / row.constraint.tolerance());
            }
        }
        return worst;
    }

    /**
     * The duality gap over the cost. Its two parts, what the agents would gain by moving and what each constraint's own
     * residual is worth, are not allowed to cancel.
     */
    double relativeGap(double cost, double regret, double[] residuals) {
        double[] multipliers = uncentredMultipliers();
        double penalties = 0;
        double worth = 0;
        for (int j = 0; j < multipliers.length; j++) {
            Row row = rows.get(j);
            double residual = excess(j, residuals) / row.scale;
            double penalty = Double.isInfinite(row.scaled.ceiling()) ? 0 : row.scaled.ceiling() * Math.max(residual, 0);
            penalties += penalty;
            worth += Math.abs(penalty - multipliers[j] * residual);
        }
        return (Math.abs(regret) + worth) / Math.max(Math.abs(cost + penalties), 1);
    }

    /** Of the constraint itself, with the centring and scaling undone. */
    private double excess(int index, double[] residuals) {
        Row row = rows.get(index);
        double excess = row.scale * residuals[index];
        for (int e = 0; e < row.centring.length; e++) {
            excess += row.centring[e] * residuals[row.against[e]];
        }
        return excess;
    }

    /** What the agents would gain by moving, from the least that they could pay. */
    double regret(Fleet.Appraisal appraisal, double[] residuals) {
        double regret = appraisal.cost().value() - appraisal.least().value();
        for (int j = 0; j < residuals.length; j++) {
            regret += rows.get(j).multiplier * (residuals[j] + rows.get(j).bound);
        }
        return regret;
    }

    /**
     * A direction that may prove the rows infeasible, or an empty array. To ask costs a message from every agent, so there
     * is one only when the multipliers have grown much since the last, and the residuals would drive them on.
     */
    double[] suspectRay(double[] residuals) {
        double[] ray = takeRay();
        double largest = largestMultiplier();
        if (largest <= suspicious || Vectors.dot(ray, residuals) <= 0) {
            return new double[0];
        }
        suspicious = 2 * largest;
        return ray;
    }

    private double largestMultiplier() {
        return rows.stream().mapToDouble(row -> Math.abs(row.multiplier)).max().orElse(0);
    }

    /**
     * Of the multipliers' movement since the last call, the part that could go on for ever, scaled so that its largest
     * entry is 1.
     */
    private double[] takeRay() {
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
    boolean provesInfeasible(double[] ray, Total leastAlongRay) {
        double excess = leastAlongRay.value();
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
        int most = Math.max(LEAST_NEW_ROWS * stages, rows.size() / 2);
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
     * Counts an epoch against each row that is slack at a multiplier of about 0, and drops those that have been idle
     * for too long. A row that returns is kept longer the next time.
     */
    void dropIdle(double[] residuals, double negligible) {
        for (int j = equalities; j < residuals.length; j++) {
            Row row = rows.get(j);
            row.idleEpochs = row.constraint.screened() && residuals[j] < 0 && row.multiplier <= negligible
                    ? row.idleEpochs + 1
                    : 0;
        }
        rows.removeIf(row -> {
            int allowed = retention.getOrDefault(row.constraint, IDLE_EPOCHS);
            if (row.idleEpochs >= allowed) {
                retention.put(row.constraint, allowed * RETENTION_GROWTH);
            }
            return row.idleEpochs >= allowed;
        });
    }

    void dropScreened() {
        rows.removeIf(row -> row.constraint.screened());
    }

    private boolean parallel(Row a, Row b) {
        return a.stage == b.stage
                && product(a.scaled.weights(), 0, b.scaled.weights(), b.scaled.firstQuantity())
                        > PARALLEL_COSINE * a.norm * b.norm;
    }

    /** The inner product of two rows' slopes in the agents' own variables. {@code b} starts at quantity {@code first}, and at {@code offset} in {@code a}. */
    private double product(double[][] a, int offset, double[][] b, int first) {
        double product = 0;
        for (int pair = 0; pair < b.length * perStage; pair++) {
            int k = pair / perStage;
            double[] left = a[offset + k];
            double[] right = b[k - k % perStage + pair % perStage];
            double[] metric = gram[first * perStage + pair];
            for (int i = 0; i < agents; i++) {
                product += left[i] * metric[i] * right[i];
            }
        }
        return product;
    }

    /** The squared slope of a row at each agent. */
    private double[] squares(double[][] weights, int first) {
        double[] squares = new double[agents];
        for (int pair = 0; pair < weights.length * perStage; pair++) {
            int k = pair / perStage;
            double[] left = weights[k];
            double[] right = weights[k - k % perStage + pair % perStage];
            double[] metric = gram[first * perStage + pair];
            for (int i = 0; i < agents; i++) {
                squares[i] += left[i] * metric[i] * right[i];
            }
        }
        return squares;
    }

    double[] withinRange(double[] multipliers) {
        double[] within = new double[multipliers.length];
        Arrays.setAll(within, j -> Math.min(Math.max(multipliers[j], row(j).floor()), row(j).ceiling()));
        return within;
    }
}
