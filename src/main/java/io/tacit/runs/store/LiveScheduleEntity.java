package io.tacit.runs.store;

import com.fasterxml.jackson.databind.JsonNode;
import io.tacit.formats.ProfileCodec;
import io.tacit.formats.RequestJson;
import io.tacit.grid.Profile;
import io.tacit.runs.LivePlan;
import io.tacit.runs.LiveScheduleInfo;
import io.tacit.runs.Measurements;
import io.tacit.runs.ProfileOutline;
import io.tacit.runs.Refusal;
import io.tacit.runs.Submission;
import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A live schedule. Every change, and every tick, is made under its row lock. */
@Entity
@Table(name = "live_schedule")
@DynamicUpdate
public class LiveScheduleEntity extends ListedEntity {
    /** The interval that a tick dispatches, and the ticks missed since {@code dueSince}. */
    public record Due(Instant dueSince, long missed, Instant start, Instant end) {}

    private @Nullable String label;
    private UUID gridId;
    private @Nullable Integer gridVersion;
    private String request;
    private int periodSeconds;
    private int staleAfterSeconds;
    private boolean paused;
    private Instant nextTickAt;
    private long missedTicks;

    @Basic(fetch = FetchType.LAZY)
    private byte @Nullable [] forecast;

    private @Nullable String forecastOutline;
    private @Nullable UUID commitmentRunId;

    @Basic(fetch = FetchType.LAZY)
    private byte @Nullable [] commitment;

    private String measurements;
    private String createdBy;

    LiveScheduleEntity() {}

    public LiveScheduleEntity(LivePlan plan, Instant now, String actor) {
        super(UUID.randomUUID());
        gridId = plan.submission().gridId();
        measurements = Stored.text(Measurements.NONE);
        createdBy = actor;
        follow(plan);
        nextTickAt = periodStart(now);
    }

    public static LiveScheduleEntity require(UUID id, LockModeType lock) {
        return LiveScheduleEntity.<LiveScheduleEntity>findByIdOptional(id, lock)
                .orElseThrow(() -> Refusal.missing("live schedule " + id));
    }

    public final void follow(LivePlan plan) {
        label = plan.submission().label();
        gridVersion = plan.submission().gridVersion();
        request = Stored.text(RequestJson.write(plan.submission().request()));
        periodSeconds = Math.toIntExact(plan.period().toSeconds());
        staleAfterSeconds = Math.toIntExact(plan.staleAfter().toSeconds());
    }

    /** Time spent paused is not missed, and an interval that has been dispatched is not dispatched again. */
    public void setPaused(boolean pause, Instant now) {
        if (paused && !pause) {
            nextTickAt = latest(nextTickAt, periodStart(now));
        }
        paused = pause;
    }

    /** Moves on to the interval that holds {@code now}. After a change of period, that one may start off the beat. */
    public Due tick(Instant now) {
        Instant start = latest(nextTickAt, periodStart(now));
        long missed = (Duration.between(nextTickAt, start).toSeconds() + periodSeconds - 1) / periodSeconds;
        Due due = new Due(nextTickAt, missed, start, periodStart(now).plusSeconds(periodSeconds));
        missedTicks += missed;
        nextTickAt = due.end();
        return due;
    }

    public Duration staleAfter() {
        return Duration.ofSeconds(staleAfterSeconds);
    }

    @Nullable
    public Profile forecast() {
        return forecast == null ? null : ProfileCodec.read(forecast);
    }

    public void replaceForecast(@Nullable Profile replacement) {
        forecast = replacement == null ? null : ProfileCodec.write(replacement);
        forecastOutline = replacement == null ? null : Stored.text(ProfileOutline.of(replacement));
    }

    public @Nullable UUID commitmentRunId() {
        return commitmentRunId;
    }

    /** Which units are on when, as {@code on:} columns. */
    public @Nullable Profile commitment() {
        return commitment == null ? null : ProfileCodec.read(commitment);
    }

    public void replaceCommitment(@Nullable UUID runId, @Nullable Profile replacement) {
        commitmentRunId = runId;
        commitment = replacement == null ? null : ProfileCodec.write(replacement);
    }

    public Measurements measurements() {
        return Stored.read(measurements, Measurements.class);
    }

    public void replaceMeasurements(Measurements replacement) {
        measurements = Stored.text(replacement);
    }

    public Submission submission() {
        return new Submission(gridId, gridVersion, null, label, RequestJson.read(Stored.read(request, JsonNode.class)));
    }

    public Duration period() {
        return Duration.ofSeconds(periodSeconds);
    }

    public LiveScheduleInfo info() {
        return new LiveScheduleInfo(
                id(),
                label,
                gridId,
                gridVersion,
                Stored.read(request, JsonNode.class),
                periodSeconds,
                staleAfterSeconds,
                paused,
                paused ? null : nextTickAt,
                missedTicks,
                forecastOutline == null ? null : Stored.read(forecastOutline, ProfileOutline.class),
                measurements().newestTime().orElse(null),
                createdAt(),
                createdBy,
                commitmentRunId);
    }

    private Instant periodStart(Instant time) {
        return Instant.ofEpochSecond(time.getEpochSecond() - Math.floorMod(time.getEpochSecond(), periodSeconds));
    }

    private static Instant latest(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
