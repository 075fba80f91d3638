package io.tacit.dispatch.commitment;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.tacit.dispatch.commitment.CommitmentProblem.Allowance;
import io.tacit.dispatch.commitment.CommitmentProblem.Availability;
import io.tacit.dispatch.commitment.CommitmentProblem.Candidate;
import io.tacit.dispatch.commitment.CommitmentProblem.Corridor;
import io.tacit.dispatch.commitment.CommitmentProblem.Requirement;
import io.tacit.dispatch.commitment.CommitmentProblem.Reservoir;
import io.tacit.dispatch.commitment.CommitmentProblem.Tie;
import io.tacit.grid.Branch;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Storage;
import io.tacit.highs.HighsLp;
import io.tacit.highs.HighsStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The dispatch of a given commitment as a textbook writes it, with bus angles and a tangent wherever a curve is missed. */
final class PlainDispatch {
    /** {@code value ≥ curve(output)}. */
    private record Epigraph(int value, int output, Curve curve) {}

    private static final class Row {
        final Map<Integer, Double> terms = new TreeMap<>();

        Row add(int column, double factor) {
            terms.merge(column, factor, Double::sum);
            return this;
        }

        Row add(Row other, double factor) {
            other.terms.forEach((column, value) -> add(column, factor * value));
            return this;
        }
    }

    private final WindowSketch window;
    private final HighsLp program;
    private final int periods;
    private final List<Epigraph> curves = new ArrayList<>();
    private final Row[][] supply;
    private final Row[][] held;
    private final Row[][] emitted;

    private PlainDispatch(WindowSketch window, HighsLp program) {
        this.window = window;
        this.program = program;
        periods = window.loadMw.length;
        supply = rows(3);
        held = rows(window.reserves.size());
        emitted = rows(window.allowances.size());
    }

    /** Infinite if there is none, or if it costs more than the cutoff. */
    static double cost(WindowSketch window, boolean[][] on, double cutoff) {
        try (HighsLp program = new HighsLp()) {
            program.option("presolve", "off");
            PlainDispatch dispatch = new PlainDispatch(window, program);
            for (int g = 0; g < on.length; g++) {
                dispatch.addUnit(g, on[g]);
            }
            window.stores.forEach(dispatch::addStore);
            for (int t = 0; t < dispatch.periods; t++) {
                dispatch.addPeriod(t);
            }
            dispatch.addAllowances();
            return dispatch.solve(cutoff);
        }
    }

    private Row[][] rows(int count) {
        return Stream.generate(() -> Stream.generate(Row::new).limit(periods).toArray(Row[]::new))
                .limit(count)
                .toArray(Row[][]::new);
    }

    private void limit(Row row, double lower, double upper) {
        program.addRow(
                lower,
                upper,
                row.terms.keySet().stream().mapToInt(column -> column).toArray(),
                row.terms.values().stream().mapToDouble(value -> value).toArray());
    }

    private int above(Curve curve, int output, double cost) {
        Epigraph epigraph = new Epigraph(program.addColumn(cost, NEGATIVE_INFINITY, POSITIVE_INFINITY), output, curve);
        curves.add(epigraph);
        tangent(epigraph, 30);
        tangent(epigraph, 70);
        return epigraph.value();
    }

    private void tangent(Epigraph of, double mw) {
        double slope = of.curve().slopeAbove(mw);
        limit(new Row().add(of.value(), 1).add(of.output(), -slope), of.curve().at(mw) - slope * mw, POSITIVE_INFINITY);
    }

    private void addUnit(int g, boolean[] on) {
        Candidate unit = window.units.get(g);
        Generator generator = unit.generator();
        int before = unit.hoursBefore() > 0 && unit.mwBefore() != null
                ? program.addColumn(0, unit.mwBefore(), unit.mwBefore())
                : -1;
        for (int t = 0; t < periods; t++) {
            if (!on[t]) {
                before = -1;
                continue;
            }
            Availability limits = unit.periods().get(t);
            int output = program.addColumn(0, limits.floorMw(), limits.capacityMw());
            supply[unit.bus()][t].add(output, 1);
            for (RunningCost.Addend addend : limits.cost().addends()) {
                above(addend.curve(), output, addend.factor() * window.minutes[t] / 60);
            }
            for (int e = 0; e < emitted.length; e++) {
                Curve emission = window.allowances.get(e).emissions().get(g);
                if (emission != null) {
                    emitted[e][t].add(above(emission, output, 0), 1);
                }
            }
            int up = addReserve(generator, t, true);
            limit(new Row().add(output, 1).add(up, 1), NEGATIVE_INFINITY, limits.capacityMw());
            limit(
                    new Row().add(output, 1).add(addReserve(generator, t, false), -1),
                    limits.floorMw(),
                    POSITIVE_INFINITY);
            boolean spinning = window.reserves.stream().anyMatch(Requirement::spinning);
            Row raised = new Row().add(output, 1).add(up, spinning ? 1 : 0);
            if (!(t == 0 ? unit.hoursBefore() > 0 : on[t - 1])) {
                limit(raised, NEGATIVE_INFINITY, generator.commitment().startMw());
            }
            if (t + 1 < periods && !on[t + 1]) {
                limit(raised, NEGATIVE_INFINITY, generator.commitment().stopMw());
            }
            if (before >= 0) {
                limit(raised.add(before, -1), NEGATIVE_INFINITY, generator.rampMwPerMin() * window.minutes[t]);
                limit(
                        new Row().add(before, 1).add(output, -1),
                        NEGATIVE_INFINITY,
                        generator.rampDownMwPerMin() * window.minutes[t]);
            }
            before = output;
        }
    }

    private int addReserve(Generator generator, int t, boolean up) {
        int total =
                program.addColumn(generator.reservePricePerMwh() * window.minutes[t] / 60, 0, generator.maxReserveMw());
        for (int r = 0; r < held.length; r++) {
            Requirement reserve = window.reserves.get(r);
            if (reserve.up() == up) {
                double ramp = up ? generator.rampMwPerMin() : generator.rampDownMwPerMin();
                int counted = program.addColumn(0, 0, ramp * reserve.minutes());
                limit(new Row().add(counted, 1).add(total, -1), NEGATIVE_INFINITY, 0);
                held[r][t].add(counted, 1);
            }
        }
        return total;
    }

    private void addStore(Reservoir reservoir) {
        Storage store = reservoir.storage();
        int first = store.cyclic()
                ? program.addColumn(0, 0, store.capacityMwh())
                : program.addColumn(0, reservoir.mwhBefore(), reservoir.mwhBefore());
        int before = first;
        for (int t = 0; t < periods; t++) {
            double hours = window.minutes[t] / 60;
            double inflow = reservoir.inflowMw()[t];
            int charge = program.addColumn(0, 0, POSITIVE_INFINITY);
            int discharge = program.addColumn(hours * store.costPerMwh(), 0, POSITIVE_INFINITY);
            int energy = program.addColumn(0, store.minMwh(), store.capacityMwh());
            limit(new Row().add(charge, 1 / store.chargeMw()).add(discharge, 1 / store.dischargeMw()), 0, 1);
            Row change = new Row()
                    .add(energy, 1)
                    .add(before, -Math.pow(1 - store.lossPerHour(), hours))
                    .add(charge, -hours * store.chargeEfficiency())
                    .add(discharge, hours / store.dischargeEfficiency());
            limit(change, hours * Math.min(inflow, 0), hours * inflow);
            Row output = new Row().add(discharge, 1).add(charge, -1);
            supply[reservoir.bus()][t].add(output, 1);
            addStoreReserve(store, t, output, energy);
            before = energy;
        }
        limit(
                new Row().add(before, 1).add(first, store.cyclic() ? -1 : 0),
                store.cyclic() ? 0 : store.endMwh(),
                store.cyclic() ? 0 : POSITIVE_INFINITY);
    }

    private void addStoreReserve(Storage store, int t, Row output, int energy) {
        int[] counted = new int[held.length];
        for (int r = 0; r < held.length; r++) {
            Requirement reserve = window.reserves.get(r);
            counted[r] = program.addColumn(0, 0, POSITIVE_INFINITY);
            held[r][t].add(counted[r], 1);
            double hours = (Double.isFinite(reserve.minutes()) ? reserve.minutes() : window.minutes[t]) / 60;
            Row power = new Row().add(counted[r], 1).add(output, reserve.up() ? 1 : -1);
            limit(power, NEGATIVE_INFINITY, reserve.up() ? store.dischargeMw() : store.chargeMw());
            double mwhPerMw = reserve.up() ? -hours / store.dischargeEfficiency() : hours * store.chargeEfficiency();
            double least = t == periods - 1 && !store.cyclic() ? store.endMwh() : store.minMwh();
            limit(new Row().add(energy, 1).add(counted[r], mwhPerMw), least, store.capacityMwh());
        }
        for (int fast = 0; fast < held.length; fast++) {
            for (int slow = 0; slow < held.length; slow++) {
                Requirement one = window.reserves.get(fast);
                Requirement other = window.reserves.get(slow);
                if (one.up() == other.up() && one.minutes() < other.minutes()) {
                    limit(new Row().add(counted[fast], 1).add(counted[slow], -1), NEGATIVE_INFINITY, 0);
                }
            }
        }
    }

    private void addPeriod(int t) {
        double hours = window.minutes[t] / 60;
        if (window.lostLoadPrice != null) {
            supply[0][t].add(program.addColumn(hours * window.lostLoadPrice, 0, window.loadMw[t]), 1);
        }
        supply[0][t].add(program.addColumn(0, 1, 1), -window.loadMw[t] - window.lossMw);
        for (Tie tie : window.ties) {
            int sent = program.addColumn(
                    hours * tie.line().costPerMwh(), 0, tie.line().maxMw());
            supply[tie.fromBus()][t].add(sent, -1);
            supply[tie.toBus()][t].add(sent, 1 - tie.line().lossShare());
            supply[tie.toBus()][t].add(program.addColumn(0, 1, 1), -tie.line().lossMw());
        }
        Row[] flows = addNetwork(t, -1);
        for (Corridor group : window.groups) {
            Row sum = new Row();
            for (int i = 0; i < group.branches().length; i++) {
                sum.add(flows[group.branches()[i]], group.factors()[i]);
            }
            limit(sum, group.minMw(), group.maxMw());
        }
        for (int lost = 0; window.secure && lost < flows.length; lost++) {
            addNetwork(t, lost);
        }
        for (int r = 0; r < held.length; r++) {
            Requirement reserve = window.reserves.get(r);
            if (reserve.shortfallPrice() != null) {
                held[r][t].add(program.addColumn(hours * reserve.shortfallPrice(), 0, POSITIVE_INFINITY), 1);
            }
            limit(held[r][t], reserve.mw()[t], POSITIVE_INFINITY);
        }
    }

    private Row[] addNetwork(int t, int lost) {
        Row[] balances = new Row[3];
        int[] angles = new int[3];
        for (int bus = 0; bus < 3; bus++) {
            balances[bus] = new Row().add(supply[bus][t], 1);
            angles[bus] = program.addColumn(0, -1e4, 1e4);
        }
        Row[] flows = new Row[window.branches.size()];
        for (int b = 0; b < flows.length; b++) {
            Branch branch = window.branches.get(b);
            int from = Integer.parseInt(branch.fromBus());
            int to = Integer.parseInt(branch.toBus());
            double susceptance = b == lost ? 0 : 1 / branch.reactancePu();
            flows[b] = new Row().add(angles[from], susceptance).add(angles[to], -susceptance);
            balances[from].add(flows[b], -1);
            balances[to].add(flows[b], 1);
            Row limited = new Row().add(flows[b], 1);
            for (int side = -1; lost >= 0 && window.insecurityPrice != null && side <= 1; side += 2) {
                limited.add(program.addColumn(window.insecurityPrice * window.minutes[t] / 60, 0, 1e4), side);
            }
            limit(limited, -branch.ratingMw(), branch.ratingMw());
        }
        for (Row balance : balances) {
            limit(balance, 0, 0);
        }
        return flows;
    }

    private void addAllowances() {
        for (int e = 0; e < emitted.length; e++) {
            Allowance allowance = window.allowances.get(e);
            Row total = new Row();
            for (int t = 0; t < periods; t++) {
                total.add(emitted[e][t], window.minutes[t] / 60);
                limit(emitted[e][t], NEGATIVE_INFINITY, allowance.budget() ? POSITIVE_INFINITY : allowance.tonnes());
            }
            limit(total, NEGATIVE_INFINITY, allowance.budget() ? allowance.tonnes() : POSITIVE_INFINITY);
        }
    }

    private double solve(double cutoff) {
        while (true) {
            HighsStatus status = program.solve(60, () -> false);
            if (status == HighsStatus.INFEASIBLE || (status == HighsStatus.OPTIMAL && program.objective() > cutoff)) {
                return POSITIVE_INFINITY;
            }
            if (status != HighsStatus.OPTIMAL) {
                throw new AssertionError(status);
            }
            double[] values = program.values();
            List<Epigraph> missed = curves.stream()
                    .filter(curve -> curve.curve().at(values[curve.output()]) > values[curve.value()] + 1e-6)
                    .toList();
            if (missed.isEmpty()) {
                return program.objective();
            }
            missed.forEach(curve -> tangent(curve, values[curve.output()]));
        }
    }
}
