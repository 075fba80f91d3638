package io.tacit.dispatch.model;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.model.units.DcLink;
import io.tacit.dispatch.study.Study;
import java.util.List;

/**
 * The quantities that every unit reports in each stage: its output, its emission of each capped pollutant, its reserve in
 * tiers, and where there are DC lines its output at a second bus. A tier is what a unit can add between one
 * requirement's minutes and the next's, so a faster reserve also counts toward a slower requirement.
 */
public record Layout(List<String> pollutants, List<Double> upMinutes, List<Double> downMinutes, boolean farEnds) {
    public static final int OUTPUT = 0;

    static Layout of(Study study) {
        return new Layout(
                study.caps.stream()
                        .map(cap -> Study.pollutant(cap.pollutant()))
                        .distinct()
                        .toList(),
                minutes(study, DispatchRequest.Direction.UP),
                minutes(study, DispatchRequest.Direction.DOWN),
                !DcLink.usable(study).isEmpty());
    }

    private static List<Double> minutes(Study study, DispatchRequest.Direction direction) {
        return study.reserves.stream()
                .filter(reserve -> reserve.direction() == direction)
                .map(DispatchRequest.Reserve::minutes)
                .distinct()
                .sorted()
                .toList();
    }

    public int size() {
        return farOutput() + (farEnds ? 1 : 0);
    }

    /** There is no such quantity without {@link #farEnds}. */
    public int farOutput() {
        return 1 + pollutants.size() + upMinutes.size() + downMinutes.size();
    }

    /** The bus into which a quantity of the unit flows, or −1 if it is no output. */
    public int busOf(int quantity, Unit unit) {
        return quantity == OUTPUT ? unit.bus() : quantity == farOutput() ? unit.farBus() : -1;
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

    /** Whether a quantity counts toward a requirement. */
    public boolean counts(int quantity, DispatchRequest.Reserve reserve) {
        int tier = quantity - firstTier(reserve.direction());
        return tier >= 0 && tier <= minutes(reserve.direction()).indexOf(reserve.minutes());
    }
}
