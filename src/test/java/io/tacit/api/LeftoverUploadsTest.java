package io.tacit.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeftoverUploadsTest {
    @TempDir
    Path folder;

    @Test
    void onlyAnAbandonedUploadIsRemoved() throws IOException {
        file("resteasy-reactive1upload", 61);
        file("resteasy-reactive2upload", 59);
        file("case118.m", 61);

        new LeftoverUploads(folder.resolve("missing").toString()).remove();
        new LeftoverUploads(folder.toString()).remove();

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("resteasy-reactive2upload", "case118.m");
    }

    private void file(String name, int ageMinutes) throws IOException {
        Files.setLastModifiedTime(
                Files.createFile(folder.resolve(name)),
                FileTime.from(Instant.now().minus(Duration.ofMinutes(ageMinutes))));
    }
}
