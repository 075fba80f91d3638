package io.tacit.dispatch;

import io.tacit.dispatch.DispatchRequest.Direction;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded grids and requests that mix every feature, feasible or not. */
final class RandomStudies {
    final Grid grid;
    final DispatchRequest request;

    private final Random random;

    RandomStudies(long seed, int mostBuses) {
        random = new Random(new SplittableRandom(seed).nextLong());
        int size = random.nextInt(2, mostBuses);
        double mwScale = Math.pow(10, random.nextInt(-1, 3));
        double priceScale = Math.pow(10, random.nextInt(-1, 3));
        List<Bus> buses = IntStream.range(0, size)
                .mapToObj(b -> new Bus(
                        "B" + b,
                        null,
                        b % 2 == 0 ? "even" : "odd",
                        chance(0.7) ? mwScale * random.nextDouble(-1, 10) : 0,
                        0,
                        true,
                        b == 1,
                        null))
                .toList();
        double demand = Math.max(buses.stream().mapToDouble(Bus::loadMw).sum(), mwScale);
        int units = random.nextInt(2, size + 3);
        int curves = random.nextInt(4);
        List<Generator> generators = IntStream.range(0, units)
                .mapToObj(g ->
                        generator(g, size, 2.5 * demand / units, priceScale, curves == 3 ? random.nextInt(3) : curves))
                .toList();
        grid = new Grid(
                "random " + seed,
                100,
                buses,
                generators,
                branches(size, mwScale * Math.sqrt(size) * random.nextDouble(2, 10)));
        request = request(demand, priceScale);
    }

    private Generator generator(int index, int buses, double meanMw, double priceScale, int curve) {
        double max = meanMw * random.nextDouble(0.2, 1.8);
        double min = chance(0.05) ? -0.3 * max : chance(0.6) ? 0 : max * random.nextDouble(0.3);
        // Few distinct prices, so that units tie.
        double price = priceScale * (chance(0.5) ? random.nextInt(-1, 6) : random.nextDouble(1, 6));
        double rate = random.nextDouble();
        Curve cost = switch (curve) {
            case 0 -> new Curve.Quadratic(priceScale, price, 0);
            case 1 -> new Curve.Quadratic(0, price, priceScale * Math.pow(10, random.nextDouble(-3, 0.5)) / max);
            default -> steps(max, price, priceScale);
        };
        Curve co2 = curve == 2
                ? steps(max, rate, 0.2)
                : new Curve.Quadratic(0.01 * max, rate, chance(0.5) ? 0 : 0.3 * rate / max);
        return Generator.builder("G" + index, "B" + random.nextInt(buses))
                .minMw(chance(0.03) ? 0.5 * max : min)
                .maxMw(chance(0.02) ? Double.POSITIVE_INFINITY : max)
                .cost(cost)
                .emissions(Map.of("co2", co2, "nox", new Curve.Quadratic(0, random.nextDouble(0.002), 0)))
                .rampMwPerMin(chance(0.3) ? Double.POSITIVE_INFINITY : max * random.nextDouble(0.005, 0.05))
                .initialMw(chance(0.2) ? 0.4 * max : null)
                .reservePricePerMwh(chance(0.5) ? 0 : priceScale * random.nextDouble())
                .inService(!chance(0.03))
                .build();
    }

    private Curve steps(double max, double firstSlope, double rise) {
        List<Curve.Point> points = new ArrayList<>(List.of(new Curve.Point(0, 0)));
        double slope = firstSlope;
        int pieces = random.nextInt(1, 6);
        for (int piece = 1; piece <= pieces; piece++) {
            points.add(
                    new Curve.Point(max * piece / pieces, points.get(piece - 1).perHour() + slope * max / pieces));
            slope += rise * random.nextDouble(0.01, 1);
        }
        return new Curve.Piecewise(points);
    }

    private List<Branch> branches(int buses, double ratingMw) {
        List<Branch> branches = new ArrayList<>();
        for (int b = 1; b < 2 * buses; b++) {
            int from = b < buses ? b : random.nextInt(1, buses);
            int to = random.nextInt(Math.max(0, from - 6), from);
            double rating = chance(0.2) ? Double.POSITIVE_INFINITY : ratingMw * random.nextDouble(0.4, 1.6);
            branches.add(new Branch(
                    "L" + b,
                    null,
                    "B" + from,
                    "B" + to,
                    chance(0.01) ? 0 : random.nextDouble(0.01, 0.3),
                    chance(0.1) ? 0.95 : 1,
                    chance(0.03) ? ratingMw / 200 : 0,
                    rating,
                    1.4 * rating,
                    Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY,
                    !chance(0.03)));
        }
        return branches;
    }

    private DispatchRequest request(double demand, double priceScale) {
        DispatchRequest.Builder builder =
                DispatchRequest.builder().fallback(false).timeLimitSeconds(20);
        if (chance(0.3)) {
            builder.emissionCaps(List.of(
                    new DispatchRequest.EmissionCap("co2", demand * random.nextDouble(0.35, 0.7), null),
                    new DispatchRequest.EmissionCap("nox", demand * random.nextDouble(0.0002, 0.001), "odd")));
        }
        if (chance(0.1)) {
            builder.emissionPrices(
                    List.of(new DispatchRequest.EmissionPrice("co2", priceScale, chance(0.5) ? "even" : null)));
        }
        if (chance(0.3)) {
            builder.reserves(Stream.of(
                            new DispatchRequest.Reserve(demand * random.nextDouble(0.7), 10, Direction.UP, null),
                            new DispatchRequest.Reserve(demand * random.nextDouble(0.5), 30, Direction.UP, "even"),
                            new DispatchRequest.Reserve(demand * random.nextDouble(0.5), 10, Direction.DOWN, null))
                    .filter(reserve -> chance(0.7))
                    .toList());
        }
        if (chance(0.25)) {
            builder.security(DispatchRequest.Security.N_1).insecurityPrice(chance(0.5) ? 50 * priceScale : null);
        }
        if (chance(0.1)) {
            builder.branchGroups(List.of(
                    new DispatchRequest.BranchGroup("cut", List.of("L1"), List.of("L2"), -0.1 * demand, 0.1 * demand)));
        }
        return builder.lostLoadPrice(chance(0.3) ? 500 * priceScale : null)
                .graph(chance(0.15) ? DispatchRequest.Topology.RING : DispatchRequest.Topology.DEFAULT)
                .build();
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** All that a solver minimises, except the penalty on insecure flows. */
    double objective(IntervalResult result) {
        return result.costPerHour()
                + result.reserveCostPerHour()
                + result.emissionCostPerHour()
                + result.unservedMw() * Objects.requireNonNullElse(request.lostLoadPrice(), 0.0);
    }
}
