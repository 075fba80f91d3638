package io.tacit.dispatch.model;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.study.Study;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The quantities that every unit reports: its output, its emission of each capped pollutant, and its reserve in tiers.
 * A tier is what a unit can add between one requirement's minutes and the next's, so a faster reserve also counts
 * toward a slower requirement.
 */
public record Layout(List<String> pollutants, List<Double> upMinutes, List<Double> downMinutes) {
    public static final int OUTPUT = 0;

    public static Layout of(DispatchRequest request) {
        List<String> pollutants = request.emissionCaps().stream()
                .map(cap -> Study.pollutant(cap.pollutant()))
                .distinct()
                .toList();
        return new Layout(
                pollutants,
                minutes(request, DispatchRequest.Direction.UP),
                minutes(request, DispatchRequest.Direction.DOWN));
    }

    private static List<Double> minutes(DispatchRequest request, DispatchRequest.Direction direction) {
        return request.reserves().stream()
                .filter(reserve -> reserve.direction() == direction)
                .map(DispatchRequest.Reserve::minutes)
                .distinct()
                .sorted()
                .toList();
    }

    public int size() {
        return 1 + pollutants.size() + upMinutes.size() + downMinutes.size();
    }

    public int emission(String pollutant) {
        return 1 + pollutants.indexOf(Study.pollutant(pollutant));
    }

    public List<Double> minutes(DispatchRequest.Direction direction) {
        return direction == DispatchRequest.Direction.UP ? upMinutes : downMinutes;
    }

    public int firstTier(DispatchRequest.Direction direction) {
        return 1 + pollutants.size() + (direction == DispatchRequest.Direction.UP ? 0 : upMinutes.size());
    }

    /** The quantities that count toward a requirement. */
    public int[] tiers(DispatchRequest.Reserve reserve) {
        int first = firstTier(reserve.direction());
        return IntStream.rangeClosed(first, first + minutes(reserve.direction()).indexOf(reserve.minutes()))
                .toArray();
    }
}
