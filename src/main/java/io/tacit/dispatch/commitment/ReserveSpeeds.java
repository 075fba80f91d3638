package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentProblem.Requirement;
import io.tacit.grid.Generator;
import java.util.ArrayList;
import java.util.List;

/**
 * A unit's or a store's reserve, split by how soon it arrives. A tier counts toward every requirement that it is fast
 * enough for, and is paid for once.
 *
 * @param list upward and then downward, each from the fastest
 * @param spinning whether the upward tiers must fit within the ramp and the start and stop limits
 */
record ReserveSpeeds(List<Tier> list, boolean spinning) {
    /** {@code widthMw} is what arrives after the tier before and within {@code minutes}; it may be infinite. */
    record Tier(boolean up, double minutes, double widthMw) {
        boolean serves(Requirement requirement, int bus) {
            return up == requirement.up() && minutes <= requirement.minutes() && requirement.counts(bus);
        }
    }

    static ReserveSpeeds of(List<Requirement> reserves, int bus, Generator generator) {
        List<Tier> list = new ArrayList<>();
        add(list, reserves, bus, true, generator.rampMwPerMin(), generator.maxReserveMw());
        boolean spinning = !list.isEmpty()
                && reserves.stream().anyMatch(reserve -> reserve.up() && reserve.spinning() && reserve.counts(bus));
        add(list, reserves, bus, false, generator.rampDownMwPerMin(), generator.maxReserveMw());
        return new ReserveSpeeds(list, spinning);
    }

    /** A store has no ramp, but each tier must last for its minutes. */
    static List<Tier> ofStore(List<Requirement> reserves, int bus, boolean up) {
        return minutes(reserves, bus, up).stream()
                .map(minutes -> new Tier(up, minutes, Double.POSITIVE_INFINITY))
                .toList();
    }

    private static void add(
            List<Tier> list, List<Requirement> reserves, int bus, boolean up, double mwPerMin, double mostMw) {
        double reached = 0;
        for (double minutes : minutes(reserves, bus, up)) {
            double reach = Double.isInfinite(minutes) || Double.isInfinite(mwPerMin)
                    ? mostMw
                    : Math.min(mwPerMin * minutes, mostMw);
            if (reach > reached) {
                list.add(new Tier(up, minutes, reach - reached));
                reached = reach;
            }
        }
    }

    private static List<Double> minutes(List<Requirement> reserves, int bus, boolean up) {
        return reserves.stream()
                .filter(reserve -> reserve.up() == up && reserve.counts(bus))
                .map(Requirement::minutes)
                .distinct()
                .sorted()
                .toList();
    }
}
