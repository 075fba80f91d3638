package io.tacit.dispatch.central;

import io.tacit.dispatch.Terms;
import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.LimitRows;
import io.tacit.dispatch.model.Solution;
import io.tacit.dispatch.model.SolverOutcome;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves an interval in one place, as a sequence of linear programs for ojAlgo. Each pass takes on the limits that the
 * last one broke, and redraws curved costs and emissions as finer chords, until prices and true slopes agree.
 */
public final class CentralSolver {
    /** Of the largest bus price, taken to be at least the next figure because ojAlgo's tolerance on costs is absolute. */
    private static final double PRICE_TOLERANCE = 2e-8;

    private static final double LEAST_PRICE = 10;
    private static final double ROOM_TOLERANCE_MW = 1e-7;
    private static final int MOST_REFINEMENTS = 80;
    private static final int LEAST_NEW_ROWS = 40;
    /** Chords overstate an emission, so a cap may be passed at a price, which rises until the cap is met or out of reach. */
    private static final double FIRST_CAP_PENALTY = 1e4;

    private static final double LAST_CAP_PENALTY = 1e10;
    /** A pass holds its dense tableau about four times over, and must leave half of the heap to others. */
    private static final long MOST_CELLS = Runtime.getRuntime().maxMemory() / 2 / (4 * Double.BYTES);

    private final LimitRows limits;
    private final Deadline deadline;
    private final int quantityCount;
    private final List<Chords> units;
    private final List<CentralPass.Coupled> coupled = new ArrayList<>();
    private final Map<CentralPass.RoomRow, Double> rooms = new LinkedHashMap<>();
    private final Set<Limit> droppedOnce = new HashSet<>();
    private double[][] quantities;
    private double priceStep = Double.POSITIVE_INFINITY;
    private int refinements;
    private @Nullable Solution lastPass;

    public CentralSolver(Interval interval, LimitRows limits, Deadline deadline) {
        this.limits = limits;
        this.deadline = deadline;
        quantityCount = interval.layout.size();
        units = interval.units.stream().map(Chords::new).toList();
        quantities = new double[quantityCount][units.size()];
        limits.start(meritOrderPrice(interval)).forEach((row, multiplier) -> {
            boolean hardCap = row.limit() instanceof Limit.Cap && Double.isInfinite(row.penalty());
            coupled.add(new CentralPass.Coupled(row, hardCap ? FIRST_CAP_PENALTY : row.penalty(), multiplier));
        });
    }

    /** The first guess at the price: where the cheapest chords meet the demand, the network aside. */
    private double meritOrderPrice(Interval interval) {
        record Step(double price, double mw) {}
        double rest = Arrays.stream(interval.demandMw).sum()
                - Stream.concat(interval.units.stream(), interval.fixed.stream())
                        .mapToDouble(unit -> unit.terms().minMw())
                        .sum();
        List<Step> steps = new ArrayList<>();
        units.forEach(unit -> IntStream.range(0, unit.count())
                .forEach(chord -> steps.add(new Step(unit.costSlope(chord), unit.width(chord)))));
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
        return solve(MOST_CELLS);
    }

    public SolverOutcome solve(long mostCells) {
        if (units.isEmpty()) {
            return withNothingToMove();
        }
        while (!deadline.getAsBoolean()) {
            if (cells() > mostCells) {
                return SolverOutcome.TOO_LARGE;
            }
            CentralPass pass = new CentralPass(units, coupled, rooms, quantityCount);
            Optional<LinearProgram.Optimum> optimum = pass.program().solve(deadline);
            if (optimum.isEmpty()) {
                return pass.program().infeasible() ? SolverOutcome.INFEASIBLE : SolverOutcome.UNFINISHED;
            }
            quantities = pass.quantities(optimum.get().values());
            takeMultipliers(optimum.get().multipliers());
            Solution solution = solution();
            lastPass = solution;
            boolean refined = refineChords();
            boolean roomsAdded = addRoomRows();
            boolean split = splitSums();
            if (addViolatedRows() || split || roomsAdded || refined) {
                continue;
            }
            List<CentralPass.Coupled> passed = coupled.stream()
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
                .forEach(row -> coupled.add(new CentralPass.Coupled(row, row.penalty(), 0)));
        coupled.forEach(row -> row.multiplier = row.bound < -row.row.tolerance() ? row.row.penalty() : 0);
        return coupled.stream().anyMatch(row -> Double.isInfinite(row.multiplier))
                ? SolverOutcome.INFEASIBLE
                : SolverOutcome.solved(solution());
    }

    /** The optimum under the limits that an unfinished solve had taken on. */
    public Optional<Solution> lastPass() {
        return Optional.ofNullable(lastPass);
    }

    private long cells() {
        long rows = (long) coupled.size() + rooms.size();
        return rows
                * (2 * rows
                        + units.stream()
                                .mapToLong(unit -> unit.count() + quantityCount - 1L)
                                .sum());
    }

    private Solution solution() {
        Map<LimitRows.Row, Double> multipliers = new LinkedHashMap<>();
        coupled.forEach(row -> multipliers.put(row.row, row.multiplier));
        return Solution.of(quantities, multipliers);
    }

    private void takeMultipliers(double[] multipliers) {
        int r = 0;
        for (CentralPass.Coupled row : coupled) {
            row.multiplier = Math.min(multipliers[r++], row.penalty);
            row.excess = -row.bound;
            for (int k = 0; k < quantityCount; k++) {
                for (int unit = 0; unit < units.size(); unit++) {
                    row.excess += row.weights[k][unit] * quantities[k][unit];
                }
            }
        }
        for (Map.Entry<CentralPass.RoomRow, Double> room : rooms.entrySet()) {
            room.setValue(multipliers[r++]);
        }
    }

    /** False once every curved unit is at its best output for the prices. */
    private boolean refineChords() {
        double[][] prices = new double[units.size()][quantityCount];

        for (CentralPass.Coupled row : coupled) {

            for (int k = 0; k < quantityCount && row.multiplier != 0; k++) {
                for (int unit = 0; unit < units.size(); unit++) {
                    prices[unit][k] += row.multiplier * row.weights[k][unit];
                }
            }
        }
        rooms.forEach((room, multiplier) -> prices[room.unit()][Layout.OUTPUT] += room.up() ? multiplier : -multiplier);
        double[] outputs = quantities[Layout.OUTPUT];
        double error = IntStream.range(0, units.size())
                .mapToDouble(unit -> units.get(unit).priceError(outputs[unit], prices[unit]))
                .reduce(0, Math::max);
        double largest = Arrays.stream(prices)
                .mapToDouble(unit -> Math.abs(unit[Layout.OUTPUT]))
                .reduce(LEAST_PRICE, Math::max);
        if (error <= PRICE_TOLERANCE * largest || refinements++ >= MOST_REFINEMENTS) {
            return false;
        }
        priceStep = Math.min(error / 3, 30 * priceStep);
        IntStream.range(0, units.size())
                .forEach(unit -> units.get(unit).refine(outputs[unit], prices[unit], priceStep));
        return true;
    }

    /** A unit's own two sums become rows only once it oversteps them. */
    private boolean addRoomRows() {
        int before = rooms.size();
        for (int unit = 0; unit < units.size(); unit++) {
            Terms terms = units.get(unit).terms;
            int k = terms.firstTier();
            for (boolean up : new boolean[] {true, false}) {
                Terms.Room room = up ? terms.up() : terms.down();
                double left = Math.abs(room.endMw() - quantities[Layout.OUTPUT][unit]);
                for (int tier = 0; tier < room.tiersMw().size(); tier++) {
                    left -= quantities[k++][unit];
                }
                if (left < -ROOM_TOLERANCE_MW) {
                    rooms.putIfAbsent(new CentralPass.RoomRow(unit, up), 0.0);
                }
            }
        }
        return rooms.size() > before;
    }

    private boolean splitSums() {
        Map<LimitRows.Row, List<LimitRows.Row>> splits =
                limits.splits(quantities, coupled.stream().map(row -> row.row).toList());
        List<CentralPass.Coupled> parts = coupled.stream()
                .flatMap(sum -> splits.getOrDefault(sum.row, List.of()).stream()
                        .map(part -> new CentralPass.Coupled(part, sum.penalty, sum.multiplier)))
                .toList();
        coupled.removeIf(row -> splits.containsKey(row.row));
        return coupled.addAll(parts);
    }

    /** Makes room for them by dropping slack flow limits, each only once, so that the passes cannot go round in circles. */
    private boolean addViolatedRows() {
        Set<LimitRows.Row> held = coupled.stream().map(row -> row.row).collect(Collectors.toSet());
        List<LimitRows.Row> violated = limits.violated(quantities, held, Math.max(LEAST_NEW_ROWS, coupled.size()));
        if (violated.isEmpty()) {
            return false;
        }
        coupled.removeIf(row -> row.row.limit() instanceof Limit.Flow flow
                && row.multiplier < 1e-9
                && row.excess < -1
                && droppedOnce.add(flow));
        violated.forEach(row -> coupled.add(new CentralPass.Coupled(row, row.penalty(), 0)));
        refinements = 0;
        return true;
    }
}
