package io.tacit.dispatch.commitment;

import static io.tacit.dispatch.commitment.LinearSum.ONE;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.tacit.dispatch.commitment.CommitmentOutcome.Obstacle;
import io.tacit.dispatch.commitment.CommitmentProblem.Allowance;
import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.dispatch.commitment.CommitmentProblem.Period;
import io.tacit.dispatch.commitment.CommitmentProblem.Requirement;
import io.tacit.dispatch.commitment.FlowCuts.Cut;
import io.tacit.dispatch.commitment.ProgramScope.LimitKind;
import io.tacit.dispatch.commitment.ProgramWriter.LimitName;
import io.tacit.highs.HighsMip;
import io.tacit.highs.SparseProgram;
import io.tacit.powerflow.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The model written as a program: an integer one, or with every state decided a linear one. */
final class Formulation {
    /** Smaller shift factors are rounding. */
    static final double LEAST_FACTOR = 1e-9;

    final ProgramWriter writer;
    /** By period, then island. */
    final int[][] balanceRows;
    /** By requirement, then period. */
    final int[][] reserveRows;
    /** By limit, then period; a budget has the same row in all. */
    final int[][] emissionRows;
    /** In the order of {@link FlowCuts#all}. */
    final List<Integer> flowRows = new ArrayList<>();

    private final CommitmentModel model;
    private final CommitmentProblem problem;
    private final int periods;
    private final SharedSums shared;
    private final Map<Integer, OutputRows> units = new TreeMap<>();
    private final List<TieRows> ties = new ArrayList<>();
    /** By period and branch: its priced overload after losses. */
    private final Map<List<Integer>, Integer> overloads = new HashMap<>();

    Formulation(CommitmentModel model, SparseProgram program, ProgramScope scope, Forced[][] states) {
        this(model, program, scope, states, unit -> true, null);
    }

    /**
     * @param written the units to write; the caller supplies columns for the others
     * @param directions a dispatch whose DC lines' directions are kept
     */
    Formulation(
            CommitmentModel model,
            SparseProgram program,
            ProgramScope scope,
            Forced[][] states,
            IntPredicate written,
            @Nullable Operation directions) {
        this.model = model;
        problem = model.problem;
        periods = scope.periods();
        writer = new ProgramWriter(program, scope);
        shared = new SharedSums(problem, periods);
        for (int g = 0; g < states.length; g++) {
            if (written.test(g)) {
                units.put(g, new OutputRows(model, g, states[g], writer, shared));
            }
        }
        for (int s = 0; s < problem.stores().size(); s++) {
            ReservoirRows.add(model, s, writer, shared);
        }
        for (int d = 0; d < problem.dcLines().size(); d++) {
            double[] sentMw = directions == null ? null : directions.sentMw[d];
            ties.add(new TieRows(model, problem.dcLines().get(d), sentMw, writer, shared));
        }
        balanceRows = new int[periods][];
        Arrays.setAll(balanceRows, this::addBalance);
        reserveRows = new int[problem.reserves().size()][];
        Arrays.setAll(reserveRows, this::addReserve);
        emissionRows = new int[problem.emissionLimits().size()][];
        Arrays.setAll(emissionRows, this::addEmissionLimit);
        addNewFlowCuts();
        writer.addConstantCost();
    }

    private int[] addBalance(int t) {
        Period period = problem.periods().get(t);
        Network network = period.network();
        LinearSum[] sums = new LinearSum[network.islands()];
        Arrays.setAll(sums, island -> new LinearSum());
        for (int bus = 0; bus < network.buses(); bus++) {
            if (network.islandOf(bus) >= 0) {
                sums[network.islandOf(bus)].add(ONE, -period.drawnMw(bus));
                if (problem.lostLoadPrice() != null && period.demandMw()[bus] > 0) {
                    int shed = writer.charged(period.hours() * problem.lostLoadPrice(), period.demandMw()[bus]);
                    shared.supply(t, bus).add(shed, 1);
                }
            }
        }
        shared.supply.get(t).forEach((bus, supply) -> sums[network.islandOf(bus)].add(supply, 1));
        int[] rows = new int[sums.length];
        for (int island = 0; island < rows.length; island++) {
            LimitName name = new LimitName(LimitKind.BALANCE, t, Obstacle.CAPACITY, network.referenceOf(island));
            rows[island] = writer.limit(name, sums[island], 0, 0);
        }
        return rows;
    }

    private int[] addReserve(int r) {
        Requirement reserve = problem.reserves().get(r);
        int[] rows = new int[periods];
        for (int t = 0; t < periods; t++) {
            LinearSum held = shared.reserve[r][t];
            if (reserve.shortfallPrice() != null) {
                double price = problem.periods().get(t).hours() * reserve.shortfallPrice();
                held.add(writer.charged(price, Math.max(reserve.mw()[t], 0)), 1);
            }
            LimitName name = new LimitName(LimitKind.RESERVE, t, Obstacle.RESERVE, r);
            rows[t] = writer.limit(name, held, reserve.mw()[t], POSITIVE_INFINITY);
        }
        return rows;
    }

    private int[] addEmissionLimit(int e) {
        Allowance limit = problem.emissionLimits().get(e);
        int[] rows = new int[periods];
        LinearSum total = new LinearSum();
        for (int t = 0; t < periods; t++) {
            LimitName name = new LimitName(LimitKind.EMISSION, t, Obstacle.EMISSION_CAP, e);
            if (!limit.budget()) {
                rows[t] = writer.limit(name, shared.emission[e][t], NEGATIVE_INFINITY, limit.tonnes());
                continue;
            }
            total.add(shared.emission[e][t], problem.periods().get(t).hours());
            if (t == periods - 1) {
                Arrays.fill(rows, writer.limit(name, total, NEGATIVE_INFINITY, limit.tonnes()));
            }
        }
        return rows;
    }

    /** Adds the rows that the model has gained since this was written. */
    void addNewFlowCuts() {
        List<Cut> cuts = model.flows.all();
        for (Cut cut : cuts.subList(flowRows.size(), cuts.size())) {
            flowRows.add(cut.period() < periods ? addFlowCut(cut) : ProgramWriter.NO_ROW);
        }
    }

    private int addFlowCut(Cut cut) {
        int t = cut.period();
        Period period = problem.periods().get(t);
        LinearSum flow = new LinearSum();
        for (int bus = 0; bus < cut.factors().length; bus++) {
            flow.add(ONE, -cut.factors()[bus] * period.drawnMw(bus));
        }
        shared.supply.get(t).forEach((bus, supply) -> {
            if (Math.abs(cut.factors()[bus]) > LEAST_FACTOR) {
                flow.add(supply, cut.factors()[bus]);
            }
        });
        if (cut.priced()) {
            double price = period.hours() * Objects.requireNonNull(problem.insecurityPrice());
            flow.add(
                    overloads.computeIfAbsent(
                            List.of(t, cut.element()), first -> writer.column(price, 0, POSITIVE_INFINITY)),
                    -1);
        }
        LimitKind kind = cut.kind() == Obstacle.SECURITY ? LimitKind.SECURITY : LimitKind.FLOW;
        return writer.limit(new LimitName(kind, t, cut.kind(), cut.element()), flow, cut.minMw(), cut.maxMw());
    }

    /** Offers a commitment, which may cover only the first periods, as the first solution. */
    void suggest(HighsMip program, boolean[][] on) {
        units.forEach((g, rows) -> {
            for (int t = 0; t < Math.min(periods, on[g].length); t++) {
                boolean before = t == 0 ? model.units[g].wasOn : on[g][t - 1];
                suggest(program, rows.switching.on[t], on[g][t]);
                suggest(program, rows.switching.starts[t], on[g][t] && !before);
                suggest(program, rows.switching.stops[t], before && !on[g][t]);
            }
        });
    }

    private static void suggest(HighsMip program, int column, boolean value) {
        if (column >= 0) {
            program.suggest(column, value ? 1 : 0);
        }
    }

    /** Units that were not written are left off. */
    Operation read(double[] values) {
        Operation operation = new Operation(problem, periods);
        units.forEach((g, rows) -> rows.read(values, operation.on[g], operation.mw[g]));
        for (int d = 0; d < ties.size(); d++) {
            operation.burns |= ties.get(d).read(values, operation.sentMw[d]);
        }
        for (int t = 0; t < periods; t++) {
            double[] injections = operation.injectionMw[t];
            Period period = problem.periods().get(t);
            Arrays.setAll(injections, bus -> -period.drawnMw(bus));
            shared.supply.get(t).forEach((bus, supply) -> injections[bus] += supply.at(values));
        }
        operation.otherCost = writer.charges.at(values);
        return operation;
    }
}
