package io.tacit.api;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.io.File;
import java.time.Duration;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Removes the temporary files of uploads that a kill cut short. */
@Singleton
class LeftoverUploads {
    private static final Logger LOG = Logger.getLogger(LeftoverUploads.class);

    /** A younger file may be on its way into another instance that shares the folder. */
    private static final Duration ABANDONED = Duration.ofHours(1);

    /** How Quarkus names them. Anything else in the folder is not ours. */
    private static final String NAME = "resteasy-reactive\\d+upload";

    private final File folder;

    LeftoverUploads(@ConfigProperty(name = "quarkus.http.body.uploads-directory") String folder) {
        this.folder = new File(folder);
    }

    @Scheduled(every = "10m")
    void remove() {
        long cutoff = System.currentTimeMillis() - ABANDONED.toMillis();
        File[] leftovers = folder.listFiles(file -> file.getName().matches(NAME) && file.lastModified() < cutoff);
        if (leftovers == null) {
            return; // There has been no upload yet.
        }
        for (File leftover : leftovers) {
            if (!leftover.delete() && leftover.exists()) {
                LOG.warnf("Cannot remove %s", leftover);
            }
        }
    }
}
