package io.tacit.formats.time;

import io.tacit.formats.ImportOptions.DateOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Turns stamps into instants, through the days on which the clocks change. It is asked for them oldest first. */
final class LocalClock {
    static final String ZONE_OPTION = "--time-zone (timeZone over HTTP)";

    private final List<Stamp> stamps;
    private final DateOrder order;
    private final ZoneId zone;
    private final boolean alwaysElapsed;
    private final boolean marked;

    /** How often each time within a repeated hour is written. */
    private final Map<LocalDateTime, Integer> occurrences = new HashMap<>();

    private final Set<LocalDateTime> seen = new HashSet<>();
    private final Set<LocalDate> daysWithRepeats = new HashSet<>();
    private final Set<LocalDate> daysGoneBack = new HashSet<>();
    private final Map<LocalDate, Duration> lastCounted = new HashMap<>();

    /**
     * @param alwaysElapsed whether numbers count the time since midnight, and never name a time on the clock
     * @param marked whether the file marks every repeated hour
     */
    LocalClock(List<Stamp> stamps, DateOrder order, ZoneId zone, boolean alwaysElapsed, boolean marked) {
        this.stamps = stamps;
        this.order = order;
        this.zone = zone;
        this.alwaysElapsed = alwaysElapsed;
        this.marked = marked;
        for (Stamp stamp : stamps) {
            if (offsets(stamp) == 2 && (occurrences.merge(local(stamp), 1, Integer::sum) > 1 || stamp.repeated())) {
                daysWithRepeats.add(local(stamp).toLocalDate());
            }
            if (stamp.counted() != null) {
                lastCounted.merge(
                        local(stamp).minus(stamp.counted()).toLocalDate(),
                        stamp.counted(),
                        (one, other) -> one.compareTo(other) > 0 ? one : other);
            }
        }
    }

    private LocalDateTime local(Stamp stamp) {
        return Objects.requireNonNull(stamp.time().in(order));
    }

    ZoneId zoneOf(Stamp stamp) {
        return Objects.requireNonNullElse(stamp.time().zone(), zone);
    }

    private int offsets(Stamp stamp) {
        return zoneOf(stamp).getRules().getValidOffsets(local(stamp)).size();
    }

    /** Empty for a time that the clocks skip. */
    Optional<Instant> instant(int index) {
        Stamp stamp = stamps.get(index);
        LocalDateTime local = local(stamp);
        if (stamp.counted() != null) {
            ZonedDateTime midnight = local.minus(stamp.counted()).atZone(zoneOf(stamp));
            // A day whose hours are numbered to 23 or 25 counts them as they pass.
            long hours = Duration.between(midnight, midnight.plusDays(1)).toHours();
            long last = lastCounted
                    .getOrDefault(midnight.toLocalDate(), Duration.ZERO)
                    .toHours();
            if (alwaysElapsed || last + 1 == hours) {
                return Optional.of(midnight.plus(stamp.counted()).toInstant());
            }
        }
        ZonedDateTime earlier = local.atZone(zoneOf(stamp));
        return switch (offsets(stamp)) {
            case 0 -> Optional.empty();
            case 1 -> Optional.of(earlier.toInstant());
            default -> Optional.of((isSecond(index) ? earlier.withLaterOffsetAtOverlap() : earlier).toInstant());
        };
    }

    /** When the clocks go back an hour occurs twice, and a mark or the order of the rows tells which is meant. */
    private boolean isSecond(int index) {
        Stamp stamp = stamps.get(index);
        LocalDateTime local = local(stamp);
        LocalDate day = local.toLocalDate();
        if (marked || stamp.repeated()) {
            return stamp.repeated();
        }
        boolean again = !seen.add(local);
        if (index > 0 && offsets(stamps.get(index - 1)) == 2 && !local.isAfter(local(stamps.get(index - 1)))) {
            daysGoneBack.add(day);
        }
        if (occurrences.getOrDefault(local, 0) > 1) {
            return again;
        }
        boolean endsHere = offsets(stamps.get(0)) != 2 && offsets(stamps.get(stamps.size() - 1)) == 2;
        if (!daysWithRepeats.contains(day) && !endsHere) {
            stamp.place()
                    .error("'" + stamp.text() + "' occurs twice in " + zoneOf(stamp)
                            + ", and no other row shows which is meant; write its offset, or give that as "
                            + ZONE_OPTION);
        }
        return daysGoneBack.contains(day);
    }
}
