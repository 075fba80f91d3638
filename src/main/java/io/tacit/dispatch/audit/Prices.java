package io.tacit.dispatch.audit;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Owners;
import io.tacit.dispatch.Terms;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.RemoteUnits;
import io.tacit.dispatch.model.Solution;
import io.tacit.dispatch.model.Unit;
import io.tacit.powerflow.Network;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What a solution's multipliers make each quantity worth at each bus. */
public final class Prices {
    /** An output this close to a kink or a limit counts as on it. */
    private static final double ON_KINK_MW = 1e-5;

    private final Interval interval;
    private final Solution solution;
    /** By island; NaN where nothing can move. */
    private final double[] energy;

    private final double[] congestion;

    public Prices(Schedule schedule, Solution solution, RemoteUnits remoteUnits) {
        this.interval = schedule.interval;
        this.solution = solution;
        Network network = interval.network;
        energy = new double[network.islands()];
        Arrays.fill(energy, Double.NaN);
        double[] weights = new double[schedule.flowsMw.length];
        solution.multipliers().forEach((limit, multiplier) -> {
            if (limit instanceof Limit.Balance balance) {
                energy[network.islandOf(balance.reference())] = 0 - multiplier;
            } else if (limit instanceof Limit.Flow flow) {
                int[] branches = flow.branches();
                double[] factors = flow.factors();
                for (int i = 0; i < branches.length; i++) {
                    weights[branches[i]] -= multiplier * factors[i];
                }
            }
        });
        congestion = network.shiftFactors(IntStream.range(0, weights.length).toArray(), weights);
        // A reserve with a price holds units away from their best output, and then their margins say nothing.
        if (IntStream.range(0, interval.study.request.reserves().size())
                .allMatch(index -> solution.multiplier(new Limit.Reserve(index)) == 0)) {
            raiseToNextMegawatt(schedule, remoteUnits);
        }
    }

    /**
     * When demand falls exactly on a step of the merit order, every price between the last MW's and the next one's is
     * optimal. A bus price is defined as the next one's.
     */
    private void raiseToNextMegawatt(Schedule schedule, RemoteUnits remoteUnits) {
        double[] rise = new double[energy.length];
        Arrays.fill(rise, Double.POSITIVE_INFINITY);
        Map<Integer, Map<String, Owners.Position>> remote = new TreeMap<>();
        for (Schedule.Setpoint setpoint : schedule.setpoints) {
            Unit unit = setpoint.unit();
            if (setpoint.mw() < unit.terms().maxMw() - ON_KINK_MW) {
                int island = interval.network.islandOf(unit.bus());
                if (interval.ownerOf(unit) == null) {
                    rise[island] = Math.min(rise[island], margin(unit.terms(), unit.offer(), positionOf(setpoint)));
                } else {
                    remote.computeIfAbsent(island, first -> new HashMap<>()).put(unit.id(), positionOf(setpoint));
                }
            }
        }
        remote.forEach((island, positions) -> rise[island] = remoteUnits.leastMargin(positions, rise[island]));
        for (int island = 0; island < energy.length; island++) {
            if (Double.isFinite(rise[island])) {
                energy[island] += Math.max(rise[island], 0);
            } else if (!Double.isNaN(energy[island])) {
                lowerToLastMegawatt(schedule, island);
            }
        }
    }

    /** When no unit can give another MW, any high price is optimal. The last MW's is the one that means something. */
    private void lowerToLastMegawatt(Schedule schedule, int island) {
        List<Schedule.Setpoint> movable = schedule.setpoints.stream()
                .filter(setpoint -> setpoint.unit().terms().movable()
                        && interval.network.islandOf(setpoint.unit().bus()) == island)
                .toList();
        if (movable.stream().allMatch(setpoint -> interval.ownerOf(setpoint.unit()) == null)) {
            double dearest = movable.stream()
                    .mapToDouble(setpoint -> UnitAudit.marginAbove(
                            setpoint.unit().terms(),
                            setpoint.unit().offer(),
                            setpoint.mw(),
                            -ON_KINK_MW,
                            forUnitAt(setpoint.unit().bus())))
                    .max()
                    .orElse(0);
            energy[island] += Math.min(dearest, 0);
        }
    }

    /** What a unit would lose on its next MW. */
    public static double margin(Terms terms, Offer offer, Owners.Position position) {
        return UnitAudit.marginAbove(terms, offer, position.mw(), ON_KINK_MW, position.prices());
    }

    Owners.Position positionOf(Schedule.Setpoint setpoint) {
        return new Owners.Position(
                setpoint.mw(), setpoint.tiersMw(), forUnitAt(setpoint.unit().bus()));
    }

    /** Per MWh at the island's reference bus; NaN where nothing can move. */
    public double energy(int island) {
        return energy[island];
    }

    public double congestion(int bus) {
        return congestion[bus];
    }

    /** What each of a unit's quantities costs it there; negative for what it is paid for. */
    public double[] forUnitAt(int bus) {
        DispatchRequest request = interval.study.request;
        double[] prices = new double[interval.layout.size()];
        double island = energy[interval.network.islandOf(bus)];
        prices[Layout.OUTPUT] = Double.isNaN(island) ? 0 : -(island + congestion[bus]);
        for (int i = 0; i < request.emissionCaps().size(); i++) {
            DispatchRequest.EmissionCap cap = request.emissionCaps().get(i);
            prices[interval.layout.emission(cap.pollutant())] +=
                    interval.study.covers(cap.area(), bus) ? solution.multiplier(new Limit.Cap(i)) : 0;
        }
        for (int i = 0; i < request.reserves().size(); i++) {
            DispatchRequest.Reserve reserve = request.reserves().get(i);
            for (int tier : interval.layout.tiers(reserve)) {
                prices[tier] -=
                        interval.study.covers(reserve.area(), bus) ? solution.multiplier(new Limit.Reserve(i)) : 0;
            }
        }
        return prices;
    }
}
