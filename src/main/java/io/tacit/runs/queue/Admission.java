package io.tacit.runs.queue;

import io.quarkus.hibernate.orm.panache.Panache;
import io.tacit.dispatch.Dispatcher;
import io.tacit.grid.InputException;
import io.tacit.runs.Refusal;
import io.tacit.runs.RunInput;
import io.tacit.runs.RunSettings;
import io.tacit.runs.Submission;
import io.tacit.runs.store.GridEntity;
import io.tacit.runs.store.GridVersionEntity;
import io.tacit.runs.store.InputCache;
import io.tacit.runs.store.ProfileEntity;
import io.tacit.runs.store.RunEntity;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.Objects;
import java.util.UUID;

/** Checks a submission against the stored input and the service's limits, before anything is stored. */
@Singleton
public class Admission {
    /** "Tacit" in ASCII. */
    private static final long ADMISSION_LOCK = 0x5461636974L;

    private final RunSettings settings;
    private final InputCache inputs;
    private final Dispatchers dispatchers;

    Admission(RunSettings settings, InputCache inputs, Dispatchers dispatchers) {
        this.settings = settings;
        this.inputs = inputs;
        this.dispatchers = dispatchers;
    }

    /** Finds the submission's grid version, and keeps it and the profile from deletion until the transaction ends. */
    @Transactional
    public GridVersionEntity hold(Submission submission) {
        UUID gridId = submission.gridId();
        GridEntity grid = GridEntity.lookUp(gridId, LockModeType.PESSIMISTIC_READ)
                .orElseThrow(() -> new InputException("gridId", "there is no grid " + gridId));
        UUID profileId = submission.profileId();
        if (profileId != null
                && ProfileEntity.lookUp(gridId, profileId, LockModeType.PESSIMISTIC_READ)
                        .isEmpty()) {
            throw new InputException("profileId", "this grid has no profile " + profileId);
        }
        int version = Objects.requireNonNullElse(submission.gridVersion(), grid.latestVersion());
        return GridVersionEntity.lookUp(gridId, version)
                .orElseThrow(() ->
                        new InputException("gridVersion", "the grid's versions are 1 to " + grid.latestVersion()));
    }

    public RunInput inputOf(Submission submission, int gridVersion) {
        UUID profileId = submission.profileId();
        return new RunInput(
                inputs.grid(submission.gridId(), gridVersion),
                profileId == null ? null : inputs.profile(profileId),
                submission.request());
    }

    public Dispatcher check(RunInput input) {
        checkLength(Objects.requireNonNullElse(input.request().intervals(), 1));
        Dispatcher dispatcher = checkAnyLength(input);
        checkLength(dispatcher.intervalCount());
        return dispatcher;
    }

    /** For a live schedule's forecast, of which each tick takes a part. */
    public Dispatcher checkAnyLength(RunInput input) {
        if (input.request().timeLimitSeconds() > settings.maxTimeLimitSeconds()) {
            throw new InputException(
                    "timeLimitSeconds", "this service allows at most " + settings.maxTimeLimitSeconds());
        }
        if (input.request().commitment() && input.request().commitmentSeconds() > settings.maxTimeLimitSeconds()) {
            throw new InputException(
                    "commitmentSeconds", "this service allows at most " + settings.maxTimeLimitSeconds());
        }
        return dispatchers.open(input);
    }

    /** Admits one at a time across all instances, until the transaction ends, so that counts and keys are exact. */
    public void lockAdmissions() {
        Panache.getEntityManager()
                .createNativeQuery("select 1 from pg_advisory_xact_lock(?1)")
                .setParameter(1, ADMISSION_LOCK)
                .getSingleResult();
    }

    public void checkQueue() {
        if (RunEntity.count("status = QUEUED and liveScheduleId is null") >= settings.maxQueued()) {
            throw new Refusal(Refusal.Reason.BUSY, "The queue is full: " + settings.maxQueued() + " runs are waiting.");
        }
    }

    private void checkLength(int intervals) {
        if (intervals > settings.maxIntervals()) {
            throw new InputException(
                    "intervals",
                    "a run may have at most " + settings.maxIntervals() + " intervals, and this one has " + intervals
                            + "; choose a part with from and intervals");
        }
    }
}
