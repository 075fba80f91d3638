package io.tacit.runs;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import io.tacit.formats.ImportOptions;
import io.tacit.formats.Importer;
import io.tacit.formats.Samples;
import io.tacit.runs.queue.RecurringTask;
import io.tacit.runs.store.GridEntity;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Offers the sample grids on a fresh server. Each is installed once, so a deleted sample stays deleted. */
@Singleton
class SampleGrids {
    private static final String ACTOR = "tacit";

    private final EntityManager database;
    private final Grids grids;

    SampleGrids(EntityManager database, Grids grids) {
        this.database = database;
        this.grids = grids;
    }

    /** A full disk must not keep the service from starting and showing what it has. */
    void onStart(@Observes StartupEvent event) {
        new RecurringTask("install the samples", this::installAll).run();
    }

    void installAll() {
        List<Samples.Sample> samples = new ArrayList<>(Samples.all());
        // Lists are newest first, and the first sample is the one to start with.
        Collections.reverse(samples);
        for (Samples.Sample sample : samples) {
            QuarkusTransaction.requiringNew().run(() -> {
                if (isNew(sample)) {
                    install(sample);
                }
            });
        }
    }

    /** An instance that starts at the same time waits here for the other's transaction. */
    private boolean isNew(Samples.Sample sample) {
        return database.createNativeQuery("insert into installed_sample (name) values (?1) on conflict do nothing")
                        .setParameter(1, sample.name())
                        .executeUpdate()
                == 1;
    }

    private void install(Samples.Sample sample) {
        GridInfo grid =
                grids.add(Grids.renamed(Importer.read(sample.files(), ImportOptions.DEFAULT), sample.name()), ACTOR);
        Submission suggested = new Submission(grid.id(), null, grid.profileId(), null, sample.request());
        GridEntity.require(grid.id(), LockModeType.NONE).offerAsSample(sample.note(), suggested.toJson());
    }
}
