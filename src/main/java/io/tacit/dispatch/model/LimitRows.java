package io.tacit.dispatch.model;

import io.tacit.agents.Constraint;
import io.tacit.agents.Coupling;
import io.tacit.dispatch.Certificate;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.study.Study;
import io.tacit.dispatch.study.Words;
import io.tacit.powerflow.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An interval's coupled constraints as rows over its units' quantities, made only when a solver asks for them. */
public final class LimitRows implements Coupling<LimitRows.Row> {
    /** A tenth of the certificate's, so that a solver's rounding cannot fail it. */
    private static final double TOLERANCE_MW = Certificate.POWER_TOLERANCE_MW / 10;
    /** An overload above this gets a row. */
    static final double OVERLOAD_MW = 1e-5;

    /** A limit as the solvers take it: in MW, or for a cap in about what one MWh emits, however small that is. */
    public record Row(Limit limit, LimitRows of) implements Constraint {
        /** How much of the limit's own unit makes one of this row's. */
        public double unit() {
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
            return limit instanceof Limit.AfterLoss || limit instanceof Limit.AfterLosses
                    ? of.lossPenalty
                    : of.penalties.applyAsDouble(limit);
        }
    }

    private final Interval interval;
    private final DispatchRequest request;
    private final ToDoubleFunction<Limit> penalties;
    private final double lossPenalty;
    private final @Nullable ContingencyLimits losses;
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
     * @param lossPenalty the same for every N-1 limit
     * @param carried the limits to start with, and their multipliers
     */
    public LimitRows(
            Interval interval, ToDoubleFunction<Limit> penalties, double lossPenalty, Map<String, Double> carried) {
        this.interval = interval;
        this.penalties = penalties;
        this.carried = carried;
        request = interval.study.request;
        this.lossPenalty = lossPenalty;
        losses = lossPenalty > 0 ? new ContingencyLimits(interval, pricesLosses()) : null;
        busOf = interval.units.stream().mapToInt(Unit::bus).toArray();
        baseInjections = Arrays.stream(interval.demandMw).map(demand -> -demand).toArray();
        interval.fixed.forEach(
                unit -> baseInjections[unit.bus()] += unit.terms().minMw());
        baseFlows = interval.network.flows(baseInjections);
        baseSurplus = interval.byIsland(bus -> baseInjections[bus]);
    }

    public static LimitRows of(Interval interval, Map<String, Double> carried) {
        DispatchRequest request = interval.study.request;
        double insecurity = Objects.requireNonNullElse(request.insecurityPrice(), Double.POSITIVE_INFINITY);
        return new LimitRows(
                interval,
                limit -> Double.POSITIVE_INFINITY,
                request.security() == DispatchRequest.Security.N_1 ? insecurity : 0,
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
                .map(limit -> new Row(limit, this))
                .filter(row -> row.penalty() > 0)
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
        } else if (words[0].equals("pair") && losses != null) {
            flow = losses.pair(numbers[0], numbers[1], numbers[2]);
        }
        return flow.filter(limit -> Double.isFinite(limit.boundMw()));
    }

    /** Losses are screened only once the limits with nothing lost are all held or met. */
    @Override
    public List<Row> violated(double[][] quantities, Set<Row> held, int most) {
        double[] flows = flows(quantities);
        Set<Limit> limits = held.stream().map(Row::limit).collect(Collectors.toSet());
        List<Limit.Flow> candidates = new ArrayList<>();
        for (int branch = 0; branch < flows.length; branch++) {
            if (flows[branch] > interval.network.maxFlow(branch)) {
                candidates.add(onBranch(branch, 1));
            }
            if (flows[branch] < interval.network.minFlow(branch)) {
                candidates.add(onBranch(branch, -1));
            }
        }
        for (int group = 0; group < request.branchGroups().size(); group++) {
            candidates.add(Limit.OnGroup.of(interval.study, group, 1));
            candidates.add(Limit.OnGroup.of(interval.study, group, -1));
        }
        List<Limit.Flow> broken = needingRows(candidates, flows, limits);
        if (broken.isEmpty() && losses != null) {
            broken = losses.broken(flows, limits);
        }
        Worst<Row> worst = new Worst<>(most);
        broken.forEach(limit -> worst.offer(new Row(limit, this), limit.excessMw(flows)));
        return worst.list();
    }

    /** Those that the flows break and that are not held. */
    static List<Limit.Flow> needingRows(Collection<? extends Limit.Flow> limits, double[] flowsMw, Set<Limit> held) {
        return limits.stream()
                .filter(limit -> limit.excessMw(flowsMw) > OVERLOAD_MW && !held.contains(limit))
                .map(Limit.Flow.class::cast)
                .toList();
    }

    @Override
    public Map<Row, List<Row>> splits(double[][] quantities, List<Row> held) {
        Map<Row, List<Row>> splits = new LinkedHashMap<>();
        if (pricesLosses()) {
            double[] flows = flows(quantities);
            for (Row row : held) {
                List<Limit.AfterLosses> parts =
                        row.limit() instanceof Limit.AfterLosses sum ? ContingencyLimits.split(sum, flows) : List.of();
                if (!parts.isEmpty()) {
                    splits.put(
                            row, parts.stream().map(part -> new Row(part, this)).toList());
                }
            }
        }
        return splits;
    }

    private boolean pricesLosses() {
        return lossPenalty > 0 && Double.isFinite(lossPenalty);
    }

    private double[] flows(double[][] quantities) {
        double[] injections = baseInjections.clone();
        for (int unit = 0; unit < busOf.length; unit++) {
            injections[busOf[unit]] += quantities[Layout.OUTPUT][unit];
        }
        return interval.network.flows(injections);
    }

    /** As the communication log names it. */
    public String label(Limit limit) {
        if (limit instanceof Limit.OnBranch on) {
            return interval.branchId(on.branch());
        } else if (limit instanceof Limit.AfterLoss pair) {
            return interval.branchId(pair.branch()) + " after " + interval.branchId(pair.lost());
        } else if (limit instanceof Limit.AfterLosses sum) {
            int others = sum.pairs().size() - 1;
            return label(sum.pairs().get(0)) + (others == 0 ? "" : " and " + others + " more");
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
        return Math.abs(reachable - demand) <= 2 * Interval.ROUNDING_MW ? reachable : demand;
    }
}
