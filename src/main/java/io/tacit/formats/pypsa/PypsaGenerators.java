package io.tacit.formats.pypsa;

import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.Place;
import io.tacit.grid.Commitment;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Series;
import java.util.ArrayList;
import java.util.List;

/** Generators, whose limits PyPSA gives per unit of their capacity, and whose times it counts in snapshots. */
final class PypsaGenerators {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final PypsaNetwork network;
    private final Snapshots snapshots;
    private final PypsaEmissions emissions;
    private final GridDraft draft;
    private final List<String> committable = new ArrayList<>();
    private final List<String> scheduled = new ArrayList<>();

    PypsaGenerators(PypsaNetwork network, Snapshots snapshots, PypsaEmissions emissions, GridDraft draft) {
        this.network = network;
        this.snapshots = snapshots;
        this.emissions = emissions;
        this.draft = draft;
    }

    void add(String id, Component unit) {
        unit.requireDefault(-NONE, "e_sum_min");
        unit.requireDefault(NONE, "e_sum_max");
        if (unit.flag("maintainable", false)) {
            unit.cannotModel("the choice of maintenance times (maintainable)");
        }
        // The MW at the bus for each unit of output: -1 for a load that bids, 0.001 for output in kW.
        double sign = unit.number("sign", 1);
        if (sign == 0) {
            throw unit.place().fatal("the sign cannot be 0");
        }
        double capacityMw = Capacities.of(unit) * sign;
        Varying setMw = unit.setPoint("p_set", network.obeysStaticSetPoints()).map(value -> value * sign + 0.0);
        Varying least = limit(unit, sign > 0 ? "p_min_pu" : "p_max_pu", capacityMw, setMw);
        Varying most = limit(unit, sign > 0 ? "p_max_pu" : "p_min_pu", capacityMw, setMw);
        Varying price = unit.varying("marginal_cost", 0).times(1 / sign);
        boolean commits = unit.flag("committable", false);
        if (unit.active()) {
            requireOrdered(unit, least, most, commits);
            snapshots.addIfVarying(Series.Kind.MINIMUM, id, least, unit.place());
            snapshots.addIfVarying(Series.Kind.AVAILABLE, id, most, unit.place());
            snapshots.addIfVarying(Series.Kind.COST, id, price, unit.place());
            if (setMw.isGiven()) {
                scheduled.add(id);
            }
            if (commits) {
                committable.add(id);
            }
        }
        double initialMw = unit.number("p_init", Double.NaN) * sign;
        Commitment commitment = commits
                ? commitment(unit, capacityMw)
                : Commitment.NONE.toBuilder()
                        .mustRun(least.max() > 0 || most.min() < 0)
                        .build();
        draft.add(
                Generator.builder(id, unit.text("bus"))
                        .fuel(unit.text("carrier").isEmpty() ? null : unit.text("carrier"))
                        .inService(unit.active())
                        .minMw(least.min())
                        .maxMw(most.max())
                        .cost(new Curve.Quadratic(
                                commits ? unit.constant("stand_by_cost", 0) : 0,
                                price.at(0),
                                unit.constant("marginal_cost_quadratic", 0) / (sign * sign)))
                        .emissions(emissions.curves(unit, sign))
                        .rampUpMwPerMin(ramp(
                                unit,
                                sign > 0 ? "ramp_limit_up" : "ramp_limit_down",
                                capacityMw,
                                most.max() - least.min()))
                        .rampDownMwPerMin(ramp(
                                unit,
                                sign > 0 ? "ramp_limit_down" : "ramp_limit_up",
                                capacityMw,
                                most.max() - least.min()))
                        .initialMw(Double.isNaN(initialMw) ? null : initialMw)
                        .commitment(commitment)
                        .build(),
                unit.place());
    }

    private static Varying limit(Component unit, String attribute, double capacityMw, Varying setMw) {
        return unit.varying(attribute, attribute.equals("p_max_pu") ? 1 : 0)
                .times(capacityMw)
                .with(setMw, (limit, set) -> Double.isNaN(set) ? limit : set);
    }

    /** A profile's upper limit would lower the minimum, where PyPSA has no answer or switches the unit off. */
    private void requireOrdered(Component unit, Varying least, Varying most, boolean commits) {
        Varying crossed = least.with(most, (low, high) -> low > high + 1e-6 ? 1 : 0);
        if (crossed.max() > 0 && commits && !crossed.isConstant()) {
            snapshots.add(Series.Kind.ON, unit.name(), crossed.map(off -> off > 0 ? 0 : Double.NaN), unit.place());
        } else if (crossed.max() > 0) {
            unit.place().error("p_min_pu is above p_max_pu");
        }
    }

    private double ramp(Component unit, String attribute, double capacityMw, double rangeMw) {
        double share = unit.constant(attribute, NONE);
        double mw = share * Math.abs(capacityMw);
        return share == NONE || mw >= rangeMw ? NONE : mw / (60 * snapshotHours(unit, attribute));
    }

    private double snapshotHours(Component unit, String attribute) {
        if (!snapshots.hours.isConstant()) {
            unit.cannotModel(attribute + " over snapshots of different weightings");
        }
        return snapshots.hours.at(0);
    }

    private double hours(Component unit, String attribute) {
        double count = unit.number(attribute, 0);
        return count == 0 ? 0 : count * snapshotHours(unit, attribute);
    }

    private Commitment commitment(Component unit, double capacityMw) {
        double minDownHours = hours(unit, "min_down_time");
        double up = unit.number("up_time_before", 1);
        double down = unit.number("down_time_before", 0);
        double length = snapshots.hours.at(0);
        // With neither time, a unit is off and free to start.
        double initialHours = down > 0 ? -down * length : up > 0 ? up * length : -Math.max(minDownHours, length);
        return Commitment.NONE.toBuilder()
                .startCost(unit.number("start_up_cost", 0))
                .stopCost(unit.number("shut_down_cost", 0))
                .minUpHours(hours(unit, "min_up_time"))
                .minDownHours(minDownHours)
                .startMw(switchingLimit(unit, "ramp_limit_start_up", capacityMw))
                .stopMw(switchingLimit(unit, "ramp_limit_shut_down", capacityMw))
                .initialHours(initialHours)
                .build();
    }

    private static double switchingLimit(Component unit, String attribute, double capacityMw) {
        double share = unit.number(attribute, 1);
        if (share < 1 && capacityMw < 0) {
            unit.cannotModel(attribute + " with a negative sign");
        }
        return share < 1 ? Varying.product(share, capacityMw) : NONE;
    }

    void warn() {
        Place file = network.table("generators").file;
        if (!committable.isEmpty()) {
            file.warn("committable units are always on unless the request asks for commitment: "
                    + Diagnostics.some(committable));
        }
        if (!scheduled.isEmpty()) {
            file.warn("as in PyPSA's optimisation, p_set fixes the output of " + Diagnostics.some(scheduled));
        }
    }
}
