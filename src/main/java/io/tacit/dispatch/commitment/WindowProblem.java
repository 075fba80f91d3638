package io.tacit.dispatch.commitment;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Terms;
import io.tacit.dispatch.commitment.CommitmentProblem.Allowance;
import io.tacit.dispatch.commitment.CommitmentProblem.Availability;
import io.tacit.dispatch.commitment.CommitmentProblem.Candidate;
import io.tacit.dispatch.commitment.CommitmentProblem.Corridor;
import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.dispatch.commitment.CommitmentProblem.Period;
import io.tacit.dispatch.commitment.CommitmentProblem.Requirement;
import io.tacit.dispatch.commitment.CommitmentProblem.Reservoir;
import io.tacit.dispatch.commitment.CommitmentProblem.Tie;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.WindowInputs;
import io.tacit.dispatch.model.limits.GroupLimit;
import io.tacit.dispatch.model.units.Capability;
import io.tacit.dispatch.model.units.Generation;
import io.tacit.dispatch.study.Study;
import io.tacit.grid.Curve;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import io.tacit.powerflow.Network;
import io.tacit.powerflow.OutageScreen;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * States a window as a {@link CommitmentProblem}. Its units, reserves, emission limits and branch groups keep their
 * positions in the study.
 */
public final class WindowProblem {
    private final WindowInputs inputs;
    private final Study study;
    private final List<Interval> intervals;

    private WindowProblem(WindowInputs inputs) {
        this.inputs = inputs;
        study = inputs.study();
        intervals = inputs.intervals();
    }

    /** Each bus draws {@code lossShare} of its demand more, for losses. */
    public static CommitmentProblem of(WindowInputs inputs, double lossShare) {
        WindowProblem window = new WindowProblem(inputs);
        Study study = inputs.study();
        return new CommitmentProblem(
                study.grid.branches(),
                window.periods(lossShare),
                window.candidates(),
                window.stores(),
                window.dcLines(),
                study.reserves.stream().map(window::requirement).toList(),
                study.caps.stream().map(window::allowance).toList(),
                IntStream.range(0, study.request.branchGroups().size())
                        .mapToObj(window::corridor)
                        .toList(),
                study.request.lostLoadPrice(),
                study.request.insecurityPrice());
    }

    private List<Period> periods(double lossShare) {
        boolean secured = study.request.security() == DispatchRequest.Security.N_1;
        IdentityHashMap<Network, OutageScreen> screens = new IdentityHashMap<>();
        List<Period> periods = new ArrayList<>();
        for (Interval interval : intervals) {
            double[] lossMw = lossShare == 0
                    ? null
                    : Arrays.stream(interval.demandMw)
                            .map(mw -> lossShare * Math.max(mw, 0))
                            .toArray();
            OutageScreen screen = secured
                    ? screens.computeIfAbsent(
                            interval.network, network -> study.screen(network, study.request.contingencies()))
                    : null;
            periods.add(new Period(interval.minutes, interval.network, interval.demandMw, lossMw, screen));
        }
        return periods;
    }

    private List<Candidate> candidates() {
        List<@Nullable Capability[]> able = Capability.all(inputs);
        Study.Columns on = study.columns(Series.Kind.ON, study.generators);
        Study.Columns costs = study.columns(Series.Kind.COST, study.generators);
        List<Candidate> candidates = new ArrayList<>();
        for (int g = 0; g < able.size(); g++) {
            Generator generator = study.grid.generators().get(g);
            int bus = study.buses.of(generator.bus());
            List<Terms.Charge> charges = Generation.charges(study, generator, bus);
            List<Availability> periods = new ArrayList<>();
            for (int stage = 0; stage < intervals.size(); stage++) {
                Interval interval = intervals.get(stage);
                Capability limits = able.get(g)[stage];
                if (limits == null) {
                    periods.add(new Availability(0, 0, RunningCost.ZERO, Forced.OFF));
                    continue;
                }
                RunningCost cost = generator.owner() == null
                        ? RunningCost.of(Generation.costIn(interval, g, costs))
                        : RunningCost.ZERO;
                for (Terms.Charge charge : charges) {
                    cost = cost.plus(charge.pricePerTonne(), charge.emission());
                }
                Forced forced = on.at(g, interval.index, 0) > 0 ? Forced.ON : Forced.FREE;
                periods.add(new Availability(limits.floorMw(), limits.capacityMw(), cost, forced));
            }
            double hours = inputs.hoursBefore(g);
            Double mwBefore = hours > 0 ? inputs.before().outputsMw().get(generator.id()) : null;
            candidates.add(new Candidate(generator, bus, periods, hours, mwBefore));
        }
        return candidates;
    }

    /** One that is held is idle, and left out. */
    private List<Reservoir> stores() {
        Study.Columns on = study.columns(Series.Kind.ON, study.stores);
        Study.Columns inflow = study.columns(Series.Kind.INFLOW, study.stores);
        Study.Columns least = study.columns(Series.Kind.MIN_MWH, study.stores);
        List<BitSet> out = inputs.out(DispatchRequest.Outage::storage, study.stores);
        List<Reservoir> stores = new ArrayList<>();
        for (int position = 0; position < study.grid.storage().size(); position++) {
            int s = position;
            Storage store = study.grid.storage().get(s);
            if (store.inService() && study.inService(store.bus()) && !inputs.holds(store.owner())) {
                stores.add(new Reservoir(
                        store,
                        study.buses.of(store.bus()),
                        Math.min(
                                inputs.before().energiesMwh().getOrDefault(store.id(), store.startMwh()),
                                store.capacityMwh()),
                        byPeriod(interval -> inflow.at(s, interval.index, 0)),
                        byPeriod(interval -> least.at(s, interval.index, 0)),
                        where(
                                intervals.size(),
                                t -> on.at(s, intervals.get(t).index, 1) > 0
                                        && !out.get(t).get(s))));
            }
        }
        return stores;
    }

    private List<Tie> dcLines() {
        Study.Columns on = study.columns(Series.Kind.ON, study.dcLines);
        List<BitSet> out = inputs.out(DispatchRequest.Outage::dcLine, study.dcLines);
        List<Tie> ties = new ArrayList<>();
        for (int position = 0; position < study.grid.dcLines().size(); position++) {
            int d = position;
            DcLine line = study.grid.dcLines().get(d);
            BitSet inService = where(
                    intervals.size(),
                    t -> on.at(d, intervals.get(t).index, line.inService() ? 1 : 0) > 0
                            && !out.get(t).get(d));
            if (!inService.isEmpty() && study.inService(line.fromBus()) && study.inService(line.toBus())) {
                ties.add(new Tie(line, study.buses.of(line.fromBus()), study.buses.of(line.toBus()), inService));
            }
        }
        return ties;
    }

    private Requirement requirement(DispatchRequest.Reserve reserve) {
        return new Requirement(
                byPeriod(interval -> interval.requiredMw(reserve)),
                reserve.direction() == DispatchRequest.Direction.UP,
                reserve.minutes(),
                Study.isSpinning(reserve),
                where(study.grid.buses().size(), bus -> study.covers(reserve.area(), bus)),
                reserve.shortfallPrice());
    }

    private Allowance allowance(DispatchRequest.EmissionCap cap) {
        Map<Integer, Curve> emissions = new TreeMap<>();
        for (int g = 0; g < study.grid.generators().size(); g++) {
            Generator generator = study.grid.generators().get(g);
            Curve curve = generator.emissions().get(Study.pollutant(cap.pollutant()));
            if (curve != null && study.covers(cap.area(), study.buses.of(generator.bus()))) {
                emissions.put(g, curve);
            }
        }
        return new Allowance(
                emissions, Objects.requireNonNullElse(cap.tonnes(), cap.tonnesPerHour()), cap.tonnes() != null);
    }

    private Corridor corridor(int index) {
        GroupLimit upper = GroupLimit.of(study, 0, index, 1);
        return new Corridor(
                upper.branches(),
                upper.factors(),
                -GroupLimit.of(study, 0, index, -1).boundMw(),
                upper.boundMw());
    }

    private double[] byPeriod(ToDoubleFunction<Interval> figure) {
        return intervals.stream().mapToDouble(figure).toArray();
    }

    private static BitSet where(int count, IntPredicate holds) {
        return IntStream.range(0, count).filter(holds).collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
