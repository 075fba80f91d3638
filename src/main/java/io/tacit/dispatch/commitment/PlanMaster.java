package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.dispatch.commitment.CommitmentProblem.Requirement;
import io.tacit.dispatch.commitment.FlowCuts.Cut;
import io.tacit.highs.HighsLp;
import io.tacit.highs.HighsStatus;
import io.tacit.powerflow.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The linear program that mixes each unit's known plans to meet the shared rows. Its duals are the next prices. Stores,
 * DC lines and units with nothing to plan are in it as they are.
 */
final class PlanMaster implements AutoCloseable {
    private static final double LEAST_WEIGHT = 1e-7;
    private static final int PRIMAL_SIMPLEX = 4;

    /** A unit's plan, and its share in the last solution. */
    static final class Share {
        final int unit;
        final UnitPlan plan;
        double weight;
        /** The solves since it was last worth using. */
        int idle;

        Share(int unit, UnitPlan plan) {
            this.unit = unit;
            this.plan = plan;
        }

        boolean used() {
            return weight > LEAST_WEIGHT;
        }
    }

    private final CommitmentModel model;
    private final List<PriceBox> boxes;
    private final List<Share> shares = new ArrayList<>();
    private final HighsLp program = new HighsLp();
    private final Formulation formulation;
    private final List<Cut> cuts;
    /** By unit: the row that makes its shares add up to 1. */
    private final int[] unitRows;

    private final int firstShare;

    /** {@code boxes} holds those of an earlier master, which had fewer flow limits, and gains the rest. */
    PlanMaster(CommitmentModel model, boolean[] planned, PriceGuess guess, List<PriceBox> boxes) {
        this.model = model;
        this.boxes = boxes;
        formulation =
                new Formulation(model, program, ProgramScope.whole(model), model.states(), g -> !planned[g], null);
        cuts = List.copyOf(model.flows.all());
        unitRows = new int[planned.length];
        Arrays.setAll(
                unitRows, g -> planned[g] ? program.addRow(1, 1, new int[0], new double[0]) : ProgramWriter.NO_ROW);
        addBoxes(guess);
        firstShare = program.columns();
        // New plans and moved boxes leave the last solution feasible.
        program.option("simplex_strategy", PRIMAL_SIMPLEX);
        program.option("presolve", "off");
    }

    private void addBoxes(PriceGuess guess) {
        int count = 0;
        for (int t = 0; t < model.periods; t++) {
            double hours = model.problem.periods().get(t).hours();
            double scale = hours * guess.typicalPrice;
            for (int row : formulation.balanceRows[t]) {
                addBox(count++, row, hours * guess.prices[t], scale);
            }
            for (int[] rows : formulation.reserveRows) {
                addBox(count++, rows[t], 0, scale);
            }
            for (int e = 0; e < formulation.emissionRows.length; e++) {
                boolean budget = model.problem.emissionLimits().get(e).budget();
                if (t == 0 || !budget) {
                    double perTonne = guess.typicalPrice / guess.typicalRate(e);
                    addBox(count++, formulation.emissionRows[e][t], 0, budget ? perTonne : hours * perTonne);
                }
            }
        }
        for (int c = 0; c < cuts.size(); c++) {
            double hours = model.problem.periods().get(cuts.get(c).period()).hours();
            addBox(count++, formulation.flowRows.get(c), 0, hours * guess.typicalPrice);
        }
    }

    private void addBox(int index, int row, double centre, double scale) {
        if (index == boxes.size()) {
            boxes.add(new PriceBox(centre, scale));
        }
        boxes.get(index).addTo(program, row);
    }

    List<Share> shares() {
        return shares;
    }

    Share add(int g, UnitPlan plan) {
        UnitRules rules = model.units[g];
        int bus = rules.unit.bus();
        LinearSum entries = new LinearSum().add(unitRows[g], 1);
        for (int t = 0; t < model.periods; t++) {
            if (plan.on()[t]) {
                int island = model.problem.periods().get(t).network().islandOf(bus);
                entries.add(formulation.balanceRows[t][island], plan.mw()[t]);
                addReserveAndEmissions(entries, g, plan, t);
            }
        }
        for (int c = 0; c < cuts.size(); c++) {
            Cut cut = cuts.get(c);
            if (Math.abs(cut.factors()[bus]) > Formulation.LEAST_FACTOR) {
                entries.add(formulation.flowRows.get(c), cut.factors()[bus] * plan.mw()[cut.period()]);
            }
        }
        LinearSum column = entries.merged();
        program.addColumn(plan.cost(), 0, Double.POSITIVE_INFINITY, column.columns(), column.factors());
        Share share = new Share(g, plan);
        shares.add(share);
        return share;
    }

    private void addReserveAndEmissions(LinearSum entries, int g, UnitPlan plan, int t) {
        UnitRules rules = model.units[g];
        for (int r = 0; r < formulation.reserveRows.length; r++) {
            Requirement reserve = model.problem.reserves().get(r);
            for (int tier = 0; tier < plan.reserveMw().length; tier++) {
                if (rules.tiers.list().get(tier).serves(reserve, rules.unit.bus())) {
                    entries.add(formulation.reserveRows[r][t], plan.reserveMw()[tier][t]);
                }
            }
        }
        CostPieces pieces = model.pieces[g][t];
        for (int e = 0; e < pieces.tonnes.length; e++) {
            int limit = model.emissionLimits[g][e];
            entries.add(
                    formulation.emissionRows[limit][t], weight(limit, t) * pieces.at(pieces.tonnes[e], plan.mw()[t]));
        }
    }

    /** Of a period's tonnes per hour in its limit's row. */
    private double weight(int limit, int t) {
        return model.problem.emissionLimits().get(limit).budget()
                ? model.problem.periods().get(t).hours()
                : 1;
    }

    void remove(Predicate<Share> unwanted) {
        program.deleteColumns(IntStream.range(0, shares.size())
                .filter(k -> unwanted.test(shares.get(k)))
                .map(k -> firstShare + k)
                .toArray());
        shares.removeIf(unwanted);
    }

    boolean solve(SearchClock clock) {
        if (clock.solve(program) != HighsStatus.OPTIMAL) {
            return false;
        }
        for (int k = 0; k < shares.size(); k++) {
            Share share = shares.get(k);
            share.weight = program.values()[firstShare + k];
            share.idle = program.reducedCosts()[firstShare + k] > LEAST_WEIGHT ? share.idle + 1 : 0;
        }
        return true;
    }

    double objective() {
        return program.objective();
    }

    /** The loss at the last prices that a new plan of this unit must beat. */
    double lossToBeat(int g) {
        return program.rowDuals()[unitRows[g]];
    }

    /** Whether the last solution meets every shared row. */
    boolean balanced() {
        return boxes.stream().noneMatch(box -> box.binds(program));
    }

    void followPrices() {
        boxes.forEach(box -> box.follow(program));
    }

    void narrowBoxes() {
        boxes.forEach(box -> box.narrow(program));
    }

    /** Boxes that came after these centres were noted go back to 0. */
    void resetBoxes(double[] centres) {
        for (int k = 0; k < boxes.size(); k++) {
            boxes.get(k).reset(program, k < centres.length ? centres[k] : 0);
        }
    }

    SharedPrices prices() {
        double[] duals = program.rowDuals();
        double[][] energy = new double[model.periods][];
        for (int t = 0; t < energy.length; t++) {
            Network network = model.problem.periods().get(t).network();
            int[] rows = formulation.balanceRows[t];
            energy[t] = new double[network.buses()];
            Arrays.setAll(energy[t], bus -> network.islandOf(bus) < 0 ? 0 : duals[rows[network.islandOf(bus)]]);
        }
        for (int c = 0; c < cuts.size(); c++) {
            double dual = duals[formulation.flowRows.get(c)];
            double[] factors = cuts.get(c).factors();
            for (int bus = 0; dual != 0 && bus < factors.length; bus++) {
                energy[cuts.get(c).period()][bus] += dual * factors[bus];
            }
        }
        double[][] reserve = new double[formulation.reserveRows.length][model.periods];
        double[][] emission = new double[formulation.emissionRows.length][model.periods];
        for (int t = 0; t < model.periods; t++) {
            for (int r = 0; r < reserve.length; r++) {
                reserve[r][t] = Math.max(duals[formulation.reserveRows[r][t]], 0);
            }
            for (int e = 0; e < emission.length; e++) {
                emission[e][t] = Math.max(-duals[formulation.emissionRows[e][t]], 0) * weight(e, t);
            }
        }
        return new SharedPrices(energy, reserve, emission);
    }

    /** The last solution. It is a true dispatch when each unit's plans in use are on in the same periods. */
    Operation mixture() {
        Operation operation = formulation.read(program.values());
        for (Share share : shares) {
            int bus = model.units[share.unit].unit.bus();
            for (int t = 0; share.used() && t < model.periods; t++) {
                operation.on[share.unit][t] |= share.plan.on()[t];
                operation.mw[share.unit][t] += share.weight * share.plan.mw()[t];
                operation.injectionMw[t][bus] += share.weight * share.plan.mw()[t];
            }
            operation.otherCost += share.weight * share.plan.reserveCost();
        }
        return operation;
    }

    /** By unit, then period: the share of its plans that are on. */
    double[][] sharesOn() {
        double[][] on = new double[unitRows.length][model.periods];
        for (int g = 0; g < on.length; g++) {
            for (int t = 0; unitRows[g] == ProgramWriter.NO_ROW && t < model.periods; t++) {
                on[g][t] = model.units[g].states[t] == Forced.ON ? 1 : 0;
            }
        }
        for (Share share : shares) {
            for (int t = 0; share.used() && t < model.periods; t++) {
                on[share.unit][t] += share.plan.on()[t] ? share.weight : 0;
            }
        }
        return on;
    }

    @Override
    public void close() {
        program.close();
    }
}
