package io.tacit.dispatch.central;

import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Solution;
import io.tacit.dispatch.model.SolverOutcome;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.limits.CapLimit;
import io.tacit.dispatch.model.limits.LimitRows;
import io.tacit.highs.Highs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Solves a window in one place, as a sequence of linear programs. Each pass takes on the limits that the last one broke,
 * and redraws curved costs and emissions as finer chords, until prices and true slopes agree. One interval goes to ojAlgo,
 * and several to HiGHS where its library is available.
 */
public final class CentralSolver {
    /** Of the largest bus price, taken to be at least the next figure because the solvers' tolerances on costs are absolute. */
    private static final double PRICE_TOLERANCE = 2e-8;

    private static final double LEAST_PRICE = 10;
    private static final int MOST_REFINEMENTS = 80;
    private static final int LEAST_NEW_ROWS = 40;

    /** Chords overstate an emission, so a cap may be passed at a price, which rises until the cap is met or out of reach. */
    private static final double FIRST_CAP_PENALTY = 1e4;

    private static final double LAST_CAP_PENALTY = 1e10;

    /** A dense pass holds its tableau about four times over, and must leave half of the heap to others. */
    private static final long MOST_CELLS = Runtime.getRuntime().maxMemory() / 2 / (4 * Double.BYTES);

    private final Window window;
    private final LimitRows limits;
    private final Deadline deadline;
    private final List<CentralUnit> units;
    private final List<CoupledRow> coupled = new ArrayList<>();
    private final Set<Limit> droppedOnce = new HashSet<>();
    private double[][] quantities;
    private double priceStep = Double.POSITIVE_INFINITY;
    private int refinements;
    private @Nullable Solution lastPass;

    public CentralSolver(Window window, LimitRows limits, Deadline deadline) {
        this.window = window;
        this.limits = limits;
        this.deadline = deadline;
        units = window.units.stream().map(CentralUnit::new).toList();
        quantities = new double[window.quantityCount()][units.size()];
        limits.start(window.stages() == 1 ? meritOrderPrice() : 0).forEach((row, multiplier) -> {
            boolean hardCap = row.limit() instanceof CapLimit && Double.isInfinite(row.penalty());
            coupled.add(new CoupledRow(row, hardCap ? FIRST_CAP_PENALTY : row.penalty(), multiplier));
        });
    }

    /** The first guess at the price: where the cheapest chords meet the demand, the network aside. */
    private double meritOrderPrice() {
        record Step(double price, double mw) {}
        double rest = Arrays.stream(window.interval(0).demandMw).sum()
                - window.allUnits().stream()
                        .mapToDouble(unit -> unit.program().variables().get(0).lower())
                        .sum();
        List<Step> steps = new ArrayList<>();
        for (CentralUnit unit : units) {
            Chords output = unit.variables.get(0);
            for (int chord = 0; chord < output.count(); chord++) {
                steps.add(new Step(output.costSlope(chord), output.width(chord)));
            }
        }
        steps.sort(Comparator.comparingDouble(Step::price));
        for (Step step : steps) {
            rest -= step.mw();
            if (rest <= 0) {
                return step.price();
            }
        }
        return 0;
    }

    public SolverOutcome solve() {
        if (units.isEmpty()) {
            return withNothingToMove();
        }
        try (Passes passes = window.stages() > 1 && Highs.unavailable().isEmpty()
                ? new SparsePasses(units, window.stages())
                : new DensePasses(units, MOST_CELLS)) {
            return solve(passes);
        }
    }

    /** With ojAlgo, whatever the window, in at most so large a tableau. */
    public SolverOutcome solveDensely(long mostCells) {
        return solve(new DensePasses(units, mostCells));
    }

    private SolverOutcome solve(Passes passes) {
        while (!deadline.getAsBoolean()) {
            SolverOutcome.Ending ending = passes.solve(coupled, deadline);
            if (ending != SolverOutcome.Ending.SOLVED) {
                return new SolverOutcome(ending, null);
            }
            measure();
            Solution solution = solution();
            lastPass = solution;
            boolean refined = refineChords();
            boolean split = splitSums();
            if (addViolatedRows(passes instanceof DensePasses) || split || refined) {
                continue;
            }
            List<CoupledRow> passed = coupled.stream()
                    .filter(row -> row.penalty < row.row.penalty() && row.excess > row.row.tolerance())
                    .toList();
            if (passed.isEmpty()) {
                return SolverOutcome.solved(solution);
            } else if (passed.stream().anyMatch(row -> row.penalty >= LAST_CAP_PENALTY)) {
                return SolverOutcome.INFEASIBLE;
            }
            passed.forEach(row -> row.penalty *= 100);
            priceStep = Double.POSITIVE_INFINITY;
            refinements = 0;
        }
        return SolverOutcome.UNFINISHED;
    }

    /** A limit that may be missed is then worth its penalty, and any other that is missed cannot be met. */
    private SolverOutcome withNothingToMove() {
        limits.violated(quantities, Set.of(), Integer.MAX_VALUE)
                .forEach(row -> coupled.add(new CoupledRow(row, row.penalty(), 0)));
        coupled.forEach(row -> row.multiplier = row.bound < -row.row.tolerance() ? row.row.penalty() : 0);
        return coupled.stream().anyMatch(row -> Double.isInfinite(row.multiplier))
                ? SolverOutcome.INFEASIBLE
                : SolverOutcome.solved(solution());
    }

    /** The optimum under the limits that an unfinished solve had taken on. */
    public Optional<Solution> lastPass() {
        return Optional.ofNullable(lastPass);
    }

    private Solution solution() {
        Map<LimitRows.Row, Double> multipliers = new LinkedHashMap<>();
        coupled.forEach(row -> multipliers.put(row.row, row.multiplier));
        return new Solution(
                units.stream().map(unit -> unit.values.clone()).toArray(double[][]::new),
                units.stream().map(unit -> unit.multipliers.clone()).toArray(double[][]::new),
                LimitRows.byLimit(multipliers));
    }

    /** The quantities, with emissions on the true curves, and each row's excess. */
    private void measure() {
        quantities = new double[quantities.length][units.size()];
        for (int u = 0; u < units.size(); u++) {
            double[] own = units.get(u).program.quantities(units.get(u).values);
            for (int k = 0; k < own.length; k++) {
                quantities[k][u] = own[k];
            }
        }
        for (CoupledRow row : coupled) {
            row.multiplier = Math.min(row.multiplier, row.penalty);
            row.excess = -row.bound;
            for (int k = 0; k < row.weights.length; k++) {
                double[] reached = quantities[row.row.firstQuantity() + k];
                for (int u = 0; u < reached.length; u++) {
                    row.excess += row.weights[k][u] * reached[u];
                }
            }
        }
    }

    /** False once every curved variable is at its best value for the prices. */
    private boolean refineChords() {
        if (units.stream().flatMap(unit -> unit.variables.stream()).noneMatch(chords -> chords.curved)) {
            return false;
        }
        double[][] prices = new double[units.size()][quantities.length];
        for (CoupledRow row : coupled) {
            for (int k = 0; k < row.weights.length && row.multiplier != 0; k++) {
                for (int u = 0; u < units.size(); u++) {
                    prices[u][row.row.firstQuantity() + k] += row.multiplier * row.weights[k][u];
                }
            }
        }
        double[][] ownPrices = units.stream().map(CentralUnit::ownPrices).toArray(double[][]::new);
        double error = 0;
        double largest = LEAST_PRICE;
        for (int u = 0; u < units.size(); u++) {
            for (int v = 0; v < ownPrices[u].length; v++) {
                Chords chords = units.get(u).variables.get(v);
                error = Math.max(error, chords.priceError(units.get(u).values[v], prices[u], ownPrices[u][v]));
                largest = Math.max(largest, Math.abs(prices[u][chords.firstQuantity]));
            }
        }
        if (error <= PRICE_TOLERANCE * largest || refinements++ >= MOST_REFINEMENTS) {
            return false;
        }
        priceStep = Math.min(error / 3, 30 * priceStep);
        for (int u = 0; u < units.size(); u++) {
            for (int v = 0; v < ownPrices[u].length; v++) {
                units.get(u).variables.get(v).refine(units.get(u).values[v], prices[u], ownPrices[u][v], priceStep);
            }
        }
        return true;
    }

    private boolean splitSums() {
        Map<LimitRows.Row, List<LimitRows.Row>> splits =
                limits.splits(quantities, coupled.stream().map(row -> row.row).toList());
        List<CoupledRow> parts = coupled.stream()
                .flatMap(sum -> splits.getOrDefault(sum.row, List.of()).stream()
                        .map(part -> new CoupledRow(part, sum.penalty, sum.multiplier)))
                .toList();
        coupled.removeIf(row -> splits.containsKey(row.row));
        return coupled.addAll(parts);
    }

    /** To {@code makeRoom} it drops slack flow limits, each only once, so that the passes cannot go round in circles. */
    private boolean addViolatedRows(boolean makeRoom) {
        Set<LimitRows.Row> held = coupled.stream().map(row -> row.row).collect(Collectors.toSet());
        List<LimitRows.Row> violated =
                limits.violated(quantities, held, Math.max(LEAST_NEW_ROWS * window.stages(), coupled.size()));
        if (violated.isEmpty()) {
            return false;
        }
        coupled.removeIf(row -> makeRoom
                && row.row.screened()
                && row.multiplier < 1e-9
                && row.excess < -1
                && droppedOnce.add(row.row.limit()));
        violated.forEach(row -> coupled.add(new CoupledRow(row, row.penalty(), 0)));
        refinements = 0;
        return true;
    }
}
