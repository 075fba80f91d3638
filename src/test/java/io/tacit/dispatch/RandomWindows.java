package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.MIDNIGHT;
import static io.tacit.dispatch.Grids.by;
import static io.tacit.dispatch.Grids.load;
import static io.tacit.dispatch.Grids.profile;
import static io.tacit.dispatch.Grids.triangle;
import static io.tacit.dispatch.Grids.unit;

import io.tacit.dispatch.DispatchRequest.EmissionCap;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seeded day on the triangle, with ramps, wind, two stores, and by turns each other kind of limit. */
final class RandomWindows {
    private static final int STAGES = 8;
    private static final double LOST_LOAD_PRICE = 500;

    final Grid grid;
    final Profile profile;
    private final int seed;

    RandomWindows(int seed) {
        this.seed = seed;
        Random random = new Random(seed);
        List<Generator> units = new ArrayList<>(List.of(unit("wind", "1", 60, 0).build()));
        for (int g = 0; g < 5; g++) {
            units.add(unit("G" + g, "" + (1 + g % 3), random.nextDouble(40, 70), 0)
                    .cost(new Curve.Quadratic(
                            5, random.nextDouble(10, 60), random.nextBoolean() ? 0 : random.nextDouble(0.1)))
                    .emissions(Map.of("co2", new Curve.Quadratic(0, random.nextDouble(), 0)))
                    .rampMwPerMin(random.nextDouble(0.1, 1))
                    .reservePricePerMwh(random.nextDouble(2))
                    .build());
        }
        List<Storage> stores = Stream.of("2", "3")
                .map(bus -> Storage.builder("S" + bus, bus)
                        .chargeMw(random.nextDouble(10, 30))
                        .dischargeMw(random.nextDouble(10, 30))
                        .capacityMwh(random.nextDouble(20, 60))
                        .chargeEfficiency(random.nextDouble(0.8, 1))
                        .dischargeEfficiency(random.nextDouble(0.8, 1))
                        .lossPerHour(random.nextDouble(0.01))
                        .costPerMwh(random.nextDouble(2))
                        .build())
                .toList();
        grid = triangle(random.nextDouble(50, 110)).withGenerators(units).withStorage(stores);
        profile = profile(
                30,
                load(random.doubles(STAGES, 90, 200).toArray()),
                new Series(
                        Series.Kind.AVAILABLE,
                        "wind",
                        random.doubles(STAGES, 0, 60).toArray()),
                new Series(
                        Series.Kind.INFLOW, "S2", random.doubles(STAGES, -2, 6).toArray()));
    }

    DispatchRequest.Builder request(Solver solver) {
        DispatchRequest.Builder request = by(solver).lostLoadPrice(seed % 2 == 0 ? LOST_LOAD_PRICE : null);
        return switch (seed % 5) {
            case 0 ->
                request.reserves(List.of(
                        new DispatchRequest.Reserve(30, 10, DispatchRequest.Direction.UP, null),
                        new DispatchRequest.Reserve(20, 30, DispatchRequest.Direction.DOWN, null)));
            case 1 -> request.emissionCaps(List.of(new EmissionCap("co2", 60, null)));
            case 2 -> request.emissionCaps(List.of(EmissionCap.budget("co2", 180, null)));
            case 3 -> request.security(DispatchRequest.Security.N_1);
            default ->
                request.outages(List.of(
                        new DispatchRequest.Outage(null, "L12", MIDNIGHT.plusSeconds(3600), MIDNIGHT.plusSeconds(7200)),
                        new DispatchRequest.Outage(
                                "G1", null, MIDNIGHT.plusSeconds(5400), MIDNIGHT.plusSeconds(9000))));
        };
    }

    Profile withLoad(int stage, double moreMw) {
        List<Series> series = new ArrayList<>(profile.series());
        series.set(
                0,
                load(IntStream.range(0, STAGES)
                        .mapToDouble(row -> profile.series().get(0).at(row) + (row == stage ? moreMw : 0))
                        .toArray()));
        return profile.withSeries(series);
    }

    static double objective(List<IntervalResult> day) {
        return day.stream()
                .mapToDouble(result -> result.cost()
                        + (result.reserveCostPerHour() + LOST_LOAD_PRICE * result.unservedMw()) * result.minutes() / 60)
                .sum();
    }
}
