package io.tacit.runs;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import io.tacit.runs.queue.RecurringTask;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.List;

/** Removes communication logs past their retention, and deleted grids and profiles that no run needs any more. */
@Singleton
class Housekeeping {
    private static final int LOGS_PER_TRANSACTION = 500;

    private static final String OLD_LOGS = """
            delete from communication_log where (run_id, position) in (
                select run_id, position from communication_log where created_at < ?1
                order by created_at limit ?2 for update skip locked)""";

    private static final List<String> UNUSED_INPUT = List.of(
            "delete from profile where deleted and not exists (select from run where profile_id = profile.id)",
            "delete from grid where deleted and not exists (select from run where grid_id = grid.id)");

    private final EntityManager database;
    private final RecurringTask task;

    Housekeeping(EntityManager database, RunSettings settings) {
        this.database = database;
        this.task = new RecurringTask("tidy the database", () -> {
            settings.logRetention()
                    .ifPresent(age -> removeLogsBefore(Instant.now().minus(age)));
            removeUnusedInput();
        });
    }

    @Scheduled(every = "1m", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void tidy() {
        task.run();
    }

    private void removeLogsBefore(Instant cutoff) {
        int removed;
        do {
            removed = QuarkusTransaction.requiringNew()
                    .call(() -> database.createNativeQuery(OLD_LOGS)
                            .setParameter(1, cutoff)
                            .setParameter(2, LOGS_PER_TRANSACTION)
                            .executeUpdate());
        } while (removed == LOGS_PER_TRANSACTION);
    }

    void removeUnusedInput() {
        QuarkusTransaction.requiringNew()
                .run(() -> UNUSED_INPUT.forEach(
                        sql -> database.createNativeQuery(sql).executeUpdate()));
    }
}
