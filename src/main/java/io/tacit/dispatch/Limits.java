package io.tacit.dispatch;

import io.tacit.agents.Constraint;
import io.tacit.agents.Coupling;
import io.tacit.powerflow.Network;
import io.tacit.powerflow.OutageScreen;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An interval's coupled constraints as rows over its units' quantities, made only when a solver asks for them. */
final class Limits implements Coupling<Limits.Row> {
    /** A tenth of the certificate's, so that a solver's rounding cannot fail it. */
    private static final double TOLERANCE_MW = Certificate.POWER_TOLERANCE_MW / 10;
    /** An overload above this gets a row. */
    private static final double OVERLOAD_MW = 1e-5;

    /** A limit as the solvers take it: in MW, or for a cap in about what one MWh emits, however small that is. */
    record Row(Limit limit, Limits of) implements Constraint {
        /** How much of the limit's own unit makes one of this row's. */
        double unit() {
            return limit instanceof Limit.Cap cap ? of.typicalRate(cap) : 1;
        }

        @Override
        public boolean equality() {
            return limit instanceof Limit.Balance;
        }

        @Override
        public boolean screened() {
            return limit instanceof Limit.Flow;
        }

        @Override
        public double[][] weights() {
            return of.weights(limit);
        }

        @Override
        public double bound() {
            return of.bound(limit) / unit();
        }

        @Override
        public double tolerance() {
            return limit instanceof Limit.Cap cap
                    ? Certificate.CAP_TOLERANCE
                            / 10
                            * Certificate.capScale(of.cap(cap).tonnesPerHour())
                            / unit()
                    : TOLERANCE_MW;
        }

        @Override
        public double penalty() {
            return of.penalties.applyAsDouble(limit);
        }
    }

    private final Interval interval;
    private final DispatchRequest request;
    private final ToDoubleFunction<Limit> penalties;
    private final @Nullable OutageScreen screen;
    private final Map<String, Double> carried;
    private final int[] busOf;
    /** By bus: the fixed units' output less demand. */
    private final double[] baseInjections;

    private final double[] baseFlows;
    private final double[] baseSurplus;

    /**
     * The limits under other rules than the request's.
     *
     * @param penalties what a unit of each limit's excess costs: infinity for a hard limit, and 0 leaves it out
     * @param carried the limits to start with, and their multipliers
     */
    Limits(Interval interval, ToDoubleFunction<Limit> penalties, boolean secured, Map<String, Double> carried) {
        this.interval = interval;
        this.penalties = penalties;
        this.carried = carried;
        request = interval.study.request;
        screen = secured ? interval.study.screen(interval.network, request.contingencies()) : null;
        busOf = interval.units.stream().mapToInt(Unit::bus).toArray();
        baseInjections = Arrays.stream(interval.demandMw).map(demand -> -demand).toArray();
        interval.fixed.forEach(
                unit -> baseInjections[unit.bus()] += unit.terms().minMw());
        baseFlows = interval.network.flows(baseInjections);
        baseSurplus = interval.byIsland(bus -> baseInjections[bus]);
    }

    static Limits of(Interval interval, Map<String, Double> carried) {
        DispatchRequest request = interval.study.request;
        double insecurity = Objects.requireNonNullElse(request.insecurityPrice(), Double.POSITIVE_INFINITY);
        return new Limits(
                interval,
                limit -> limit instanceof Limit.AfterLoss ? insecurity : Double.POSITIVE_INFINITY,
                request.security() == DispatchRequest.Security.N_1,
                carried);
    }

    @Override
    public Map<Row, Double> start(double typicalCost) {
        Map<Row, Double> rows = new LinkedHashMap<>();
        Arrays.stream(busOf)
                .map(interval.network::islandOf)
                .distinct()
                .sorted()
                .mapToObj(island -> new Limit.Balance(interval.network.referenceOf(island)))
                .forEach(
                        balance -> rows.put(new Row(balance, this), carried.getOrDefault(balance.key(), -typicalCost)));
        List<Limit> others = new ArrayList<>();
        IntStream.range(0, request.emissionCaps().size())
                .mapToObj(Limit.Cap::new)
                .forEach(others::add);
        IntStream.range(0, request.reserves().size())
                .mapToObj(Limit.Reserve::new)
                .forEach(others::add);
        carried.keySet().forEach(key -> flowOf(key).ifPresent(others::add));
        others.stream()
                .filter(limit -> penalties.applyAsDouble(limit) > 0)
                .map(limit -> new Row(limit, this))
                .forEach(row -> rows.put(
                        row, row.unit() * carried.getOrDefault(row.limit().key(), 0.0)));
        return rows;
    }

    @Override
    public boolean warm() {
        return !carried.isEmpty();
    }

    /** The flow limit that a key names, if this interval still has it. */
    private Optional<Limit.Flow> flowOf(String key) {
        String[] words = key.split(" ", -1);
        int[] numbers = Arrays.stream(words).skip(1).mapToInt(Integer::parseInt).toArray();
        Network network = interval.network;
        Optional<Limit.Flow> flow = Optional.empty();
        if (words[0].equals("branch") && network.inService(numbers[0])) {
            flow = Optional.of(onBranch(numbers[0], numbers[1]));
        } else if (words[0].equals("group")
                && numbers[0] < request.branchGroups().size()) {
            flow = Optional.of(Limit.OnGroup.of(interval.study, numbers[0], numbers[1]));
        } else if (words[0].equals("pair")
                && screen != null
                && screen.covers(numbers[0])
                && network.inService(numbers[1])) {
            flow = network.outageFactors(numbers[0])
                    .map(shares -> afterLoss(numbers[0], numbers[1], shares[numbers[1]], numbers[2]));
        }
        return flow.filter(limit -> Double.isFinite(limit.boundMw()));
    }

    @Override
    public List<Row> violated(double[][] quantities, Set<Row> held, int most) {
        double[] injections = baseInjections.clone();
        for (int unit = 0; unit < busOf.length; unit++) {
            injections[busOf[unit]] += quantities[Layout.OUTPUT][unit];
        }
        double[] flows = interval.network.flows(injections);
        Worst<Row> worst = new Worst<>(most);
        Consumer<Limit.Flow> offer = limit -> {
            Row row = new Row(limit, this);
            double excess = limit.excessMw(flows);
            if (excess > OVERLOAD_MW && !held.contains(row)) {
                worst.offer(row, excess);
            }
        };
        for (int branch = 0; branch < flows.length; branch++) {
            if (flows[branch] > interval.network.maxFlow(branch)) {
                offer.accept(onBranch(branch, 1));
            }
            if (flows[branch] < interval.network.minFlow(branch)) {
                offer.accept(onBranch(branch, -1));
            }
        }
        for (int group = 0; group < request.branchGroups().size(); group++) {
            offer.accept(Limit.OnGroup.of(interval.study, group, 1));
            offer.accept(Limit.OnGroup.of(interval.study, group, -1));
        }
        if (screen != null && worst.wouldKeep(0)) {
            screen.run(flows, OVERLOAD_MW, (lost, branch, share, flow) -> {
                if (worst.wouldKeep(Math.abs(flow) - emergencyRating(branch))) {
                    offer.accept(afterLoss(lost, branch, share, flow > 0 ? 1 : -1));
                }
            });
        }
        return worst.list();
    }

    /** As the communication log names it. */
    String label(Limit limit) {
        if (limit instanceof Limit.OnBranch on) {
            return interval.branchId(on.branch());
        } else if (limit instanceof Limit.AfterLoss pair) {
            return interval.branchId(pair.branch()) + " after " + interval.branchId(pair.lost());
        } else if (limit instanceof Limit.OnGroup group) {
            return "group " + request.branchGroups().get(group.index()).id();
        } else if (limit instanceof Limit.Cap cap) {
            return Study.pollutant(cap(cap).pollutant()) + " cap" + Words.inArea(cap(cap).area());
        } else if (limit instanceof Limit.Reserve reserve) {
            return Words.number(reserve(reserve).minutes()) + "-minute reserve "
                    + reserve(reserve).direction()
                    + Words.inArea(reserve(reserve).area());
        }
        return "balance at " + interval.busId(((Limit.Balance) limit).reference());
    }

    private Limit.OnBranch onBranch(int branch, int sign) {
        return new Limit.OnBranch(
                branch, sign, sign > 0 ? interval.network.maxFlow(branch) : -interval.network.minFlow(branch));
    }

    private Limit.Flow afterLoss(int lost, int branch, double share, int sign) {
        return new Limit.AfterLoss(lost, branch, share, sign, emergencyRating(branch));
    }

    private double emergencyRating(int branch) {
        return interval.study.grid.branches().get(branch).emergencyRatingMw();
    }

    private DispatchRequest.EmissionCap cap(Limit.Cap cap) {
        return request.emissionCaps().get(cap.index());
    }

    private double typicalRate(Limit.Cap cap) {
        return interval.typicalRate(cap(cap).pollutant());
    }

    private DispatchRequest.Reserve reserve(Limit.Reserve reserve) {
        return request.reserves().get(reserve.index());
    }

    private double[][] weights(Limit limit) {
        double[][] weights = new double[interval.layout.size()][busOf.length];
        if (limit instanceof Limit.Flow flow) {
            double[] shiftFactors = interval.network.shiftFactors(flow.branches(), flow.factors());
            Arrays.setAll(weights[Layout.OUTPUT], unit -> shiftFactors[busOf[unit]]);
        } else if (limit instanceof Limit.Balance balance) {
            int island = interval.network.islandOf(balance.reference());
            Arrays.setAll(weights[Layout.OUTPUT], unit -> interval.network.islandOf(busOf[unit]) == island ? 1 : 0);
        } else if (limit instanceof Limit.Cap cap) {
            double weight = 1 / typicalRate(cap);
            Arrays.setAll(
                    weights[interval.layout.emission(cap(cap).pollutant())],
                    unit -> interval.study.covers(cap(cap).area(), busOf[unit]) ? weight : 0);
        } else if (limit instanceof Limit.Reserve reserve) {
            for (int tier : interval.layout.tiers(reserve(reserve))) {
                Arrays.setAll(
                        weights[tier],
                        unit -> interval.study.covers(reserve(reserve).area(), busOf[unit]) ? -1 : 0);
            }
        }
        return weights;
    }

    /** What the fixed units and the demand leave for the others. */
    private double bound(Limit limit) {
        if (limit instanceof Limit.Flow flow) {
            return -flow.excessMw(baseFlows);
        } else if (limit instanceof Limit.Reserve reserve) {
            return -reserve(reserve).mw();
        } else if (limit instanceof Limit.Cap cap) {
            int curve = interval.layout.emission(cap(cap).pollutant()) - 1;
            return Certificate.workingCap(cap(cap).tonnesPerHour())
                    - interval.fixed.stream()
                            .filter(unit -> interval.study.covers(cap(cap).area(), unit.bus()))
                            .mapToDouble(unit -> unit.terms()
                                    .emissions()
                                    .get(curve)
                                    .at(unit.terms().minMw()))
                            .sum();
        }
        return netDemand(interval.network.islandOf(((Limit.Balance) limit).reference()));
    }

    /** Brought within the units' reach if only rounding puts it outside. */
    private double netDemand(int island) {
        double least = 0;
        double most = 0;
        for (Unit unit : interval.units) {
            if (interval.network.islandOf(unit.bus()) == island) {
                least += unit.terms().minMw();
                most += unit.terms().maxMw();
            }
        }
        double demand = -baseSurplus[island];
        double reachable = Math.min(Math.max(demand, least), most);
        return Math.abs(reachable - demand) <= 2 * Adequacy.ROUNDING_MW ? reachable : demand;
    }
}
