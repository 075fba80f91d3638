package io.tacit.formats.time;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** The steps between rising times, and which of them are holes. Step k leads from time k to the next. */
public final class Steps {
    private static final Duration LONE = Duration.ofHours(1);
    private static final Duration DAY = Duration.ofDays(1);

    /** Two holes with one row between them are no longer than each other, but are this much longer than most steps. */
    private static final int FAR_LONGER = 24;

    private final List<Duration> steps;
    private final Duration median;

    public Steps(List<Instant> times) {
        steps = IntStream.range(1, times.size())
                .mapToObj(k -> Duration.between(times.get(k - 1), times.get(k)))
                .toList();
        median = steps.stream()
                .sorted()
                .skip(Math.max(steps.size() - 1, 0) / 2)
                .findFirst()
                .orElse(LONE);
    }

    /** A step more than twice as long as those before and after it; at either end, as the two nearest. */
    public boolean isHole(int k) {
        if (steps.size() < 2 || k >= steps.size()) {
            return false;
        }
        Duration step = steps.get(k);
        int first = Math.max(0, Math.min(k - 1, steps.size() - 3));
        boolean longer = IntStream.range(first, Math.min(first + 3, steps.size()))
                .allMatch(other -> other == k || step.compareTo(steps.get(other).multipliedBy(2)) > 0);
        return longer || (step.compareTo(DAY) > 0 && step.compareTo(median.multipliedBy(FAR_LONGER)) > 0);
    }

    /** The step itself; for a hole and for the last time, the step before it. */
    public Duration usual(int k) {
        if (k < steps.size() && !isHole(k)) {
            return steps.get(k);
        }
        return k > 0 && !isHole(k - 1) ? steps.get(k - 1) : median;
    }
}
