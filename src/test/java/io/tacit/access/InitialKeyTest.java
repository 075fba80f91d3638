package io.tacit.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.TestTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.tacit.database.TestDatabase;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each test is rolled back, so the other tests keep their key. */
@QuarkusTest
@TestTransaction
class InitialKeyTest {
    @Inject
    Keys keys;

    @Inject
    AuditTrail audit;

    @Test
    void theFirstStartFilesAKeyAndSaysOnlyWhere(@TempDir Path data) throws IOException {
        ApiKey.deleteAll();

        InitialKey first = start(data, "");
        String secret = filed(data);
        start(data, "");

        assertThat(keys.authenticate(secret)).map(Caller::role).contains(Role.ADMINISTRATOR);
        assertThat(first.whereabouts())
                .contains(data.resolve("admin.key").toString())
                .doesNotContain(secret);
        assertThat(Files.getPosixFilePermissions(data.resolve("admin.key")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(filed(data)).isEqualTo(secret);
        assertThat(ApiKey.count()).isEqualTo(1);
    }

    @Test
    void aKeyFiledByAnInterruptedStartIsKept(@TempDir Path data) throws IOException {
        ApiKey.deleteAll();
        Files.writeString(data.resolve("admin.key"), "filed-but-never-stored\n");

        start(data, "");

        assertThat(keys.authenticate("filed-but-never-stored")).isPresent();
    }

    @Test
    void aFurtherInstanceMakesNoKeyAndOffersNoLink(@TempDir Path data) throws IOException {
        assertThat(start(data, "").holder()).isEmpty();
        assertThat(data).isEmptyDirectory();
    }

    @Test
    void aNewSettingReplacesTheInitialKeyAndNoOther(@TempDir Path data) throws IOException {
        Keys.Issued deputy = keys.issue("deputy", Role.ADMINISTRATOR);

        start(data, "a-second-key-from-the-environment");

        assertThat(keys.authenticate("a-second-key-from-the-environment")).isPresent();
        assertThat(keys.authenticate(TestDatabase.ADMIN_KEY)).isEmpty();
        assertThat(keys.authenticate(deputy.secret())).isPresent();
    }

    @Test
    void aRestartDoesNotUndoARevocation(@TempDir Path data) throws IOException {
        keys.issue("successor", Role.ADMINISTRATOR);
        keys.revoke(keys.authenticate(TestDatabase.ADMIN_KEY).orElseThrow().keyId());

        assertThat(start(data, TestDatabase.ADMIN_KEY).whereabouts()).contains("revoked");
        assertThat(keys.authenticate(TestDatabase.ADMIN_KEY)).isEmpty();
    }

    private InitialKey start(Path data, String configured) throws IOException {
        InitialKey initialKey = new InitialKey(audit, data);
        initialKey.establish(configured);
        return initialKey;
    }

    private static String filed(Path data) throws IOException {
        return Files.readString(data.resolve("admin.key")).strip();
    }
}
