package io.tacit.runs;

import io.tacit.dispatch.IntervalResult;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.runs.Setpoints.Setpoint;
import io.tacit.runs.store.TickEntity;
import io.tacit.runs.store.TickEntity.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Answers what each unit of a live schedule should produce now, and how far to trust it. */
@ApplicationScoped
public class CurrentSetpoints {
    /** The tick being solved, the one before it, and a gap between them. */
    private static final int RECENT_TICKS = 3;

    /** A tick is solved after its period has begun. For this long, or half a period, the last setpoints stay good. */
    private static final Duration HANDOVER = Duration.ofSeconds(10);

    /** The balance error that a certificate allows. */
    private static final double BALANCED_MW = 0.01;

    private final Clock clock;
    private final LiveSchedules schedules;
    private final History history;

    CurrentSetpoints(Clock clock, LiveSchedules schedules, History history) {
        this.clock = clock;
        this.schedules = schedules;
        this.history = history;
    }

    @Transactional
    public Setpoints of(UUID id) {
        LiveScheduleInfo schedule = schedules.get(id);
        Scheduled last = TickEntity.lastScheduled(id).orElse(null);
        List<String> warnings = new ArrayList<>(troubleSince(id, last == null ? Instant.MIN : last.start()));
        if (schedule.paused()) {
            warnings.add("The schedule is paused.");
        }
        if (last == null) {
            warnings.add("No tick has given a schedule yet.");
            return new Setpoints(
                    id,
                    null,
                    null,
                    null,
                    null,
                    null,
                    true,
                    warnings,
                    schedule.paused(),
                    schedule.nextTickAt(),
                    null,
                    List.of());
        }
        Instant now = clock.instant();
        Duration handover = warnings.isEmpty()
                ? Collections.min(List.of(
                        HANDOVER, Duration.between(last.start(), last.end()).dividedBy(2)))
                : Duration.ZERO;
        boolean expired = !now.isBefore(last.end().plus(handover));
        if (expired) {
            warnings.add("These setpoints were for the interval that ended at " + last.end() + ".");
        }
        IntervalSummary summary = history.summary(last.runId(), 0);
        IntervalResult interval = history.interval(last.runId(), 0);
        IntervalResult.BestEffort effort = interval.bestEffort();
        if (effort != null) {
            warnings.add(0, emergency(effort.imbalanceMw()) + " " + interval.explanation());
        }
        warnings.addAll(history.run(last.runId()).warnings());
        warnings.addAll(summary.warnings());
        return new Setpoints(
                id,
                last.runId(),
                last.start(),
                last.end(),
                last.computedAt(),
                Duration.between(last.computedAt(), now).toMillis() / 1000.0,
                expired || !last.staleInput().isEmpty(),
                warnings,
                schedule.paused(),
                schedule.nextTickAt(),
                summary,
                setpoints(
                        effort == null ? interval.generators() : effort.generators(),
                        interval.buses(),
                        history.input(last.runId()).grid()),
                effort != null,
                summary.imbalanceMw(),
                effort == null ? interval.storage() : effort.storage(),
                effort == null ? interval.dcLines() : effort.dcLines(),
                last.plan().get());
    }

    private static String emergency(double imbalanceMw) {
        String amount =
                String.format(Locale.ROOT, "%.2f MW %s", Math.abs(imbalanceMw), imbalanceMw > 0 ? "short" : "over");
        return "Emergency: these setpoints are a best effort, "
                + (Math.abs(imbalanceMw) < BALANCED_MW ? "which meets the load but not every limit" : amount) + ".";
    }

    /** The recent ticks that were missed or gave no schedule, unless a whole good interval has passed since. */
    private List<String> troubleSince(UUID id, Instant lastGoodStart) {
        return schedules.ticks(id, null, RECENT_TICKS).items().stream()
                .filter(tick -> tick.explanation() != null
                        && (tick.start().isAfter(lastGoodStart)
                                || (tick.runId() == null && tick.end().equals(lastGoodStart))))
                .map(tick -> tick.runId() == null
                        ? "Ticks missed from " + tick.start() + " until " + tick.end() + ": " + tick.missedTicks() + "."
                        : "The tick at " + tick.start() + " gave no schedule (" + tick.status() + "): "
                                + tick.explanation())
                .toList();
    }

    private static List<Setpoint> setpoints(
            List<IntervalResult.GeneratorResult> outputs, List<IntervalResult.BusResult> buses, Grid grid) {
        Map<String, Generator> units =
                grid.generators().stream().collect(Collectors.toMap(Generator::id, Function.identity()));
        Map<String, @Nullable Double> prices = new HashMap<>();
        buses.forEach(bus -> prices.put(bus.id(), bus.price()));
        return outputs.stream()
                .map(output -> {
                    Generator unit = Objects.requireNonNull(units.get(output.id()));
                    return new Setpoint(
                            unit.id(),
                            unit.name(),
                            output.mw(),
                            output.reserveUpMw(),
                            output.reserveDownMw(),
                            prices.get(unit.bus()));
                })
                .toList();
    }
}
