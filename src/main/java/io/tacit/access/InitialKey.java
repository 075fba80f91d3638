package io.tacit.access;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.config.Expressions;
import io.tacit.database.PrivateFiles;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.microprofile.config.ConfigProvider;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Sees to it that the service starts with an administrator: the key in TACIT_ADMIN_KEY, or one made and filed. */
@ApplicationScoped
public class InitialKey {
    private static final Logger LOG = Logger.getLogger(InitialKey.class);
    private static final String NAME = "admin";
    private static final int SHORTEST_SAFE_LENGTH = 20;

    private final AuditTrail audit;
    private final Path file;

    private volatile @Nullable Caller holder;
    private volatile String whereabouts = "";

    InitialKey(AuditTrail audit, @ConfigProperty(name = "tacit.data", defaultValue = "data") Path dataFolder) {
        this.audit = audit;
        this.file = dataFolder.resolve("admin.key");
    }

    /** Empty when whoever started this instance has not shown it a valid key. */
    public Optional<Caller> holder() {
        return Optional.ofNullable(holder);
    }

    /** A sentence that says where the key is, never what it is. */
    public String whereabouts() {
        return whereabouts;
    }

    void onStart(@Observes StartupEvent start) throws IOException {
        // A key may contain "${", which must not be read as a reference to another setting.
        establish(Expressions.withoutExpansion(
                        () -> ConfigProvider.getConfig().getOptionalValue("tacit.admin-key", String.class))
                .orElse(""));
    }

    @Transactional(rollbackOn = IOException.class)
    void establish(String configured) throws IOException {
        ApiKey.lockAll();
        if (configured.isBlank()) {
            useFile();
        } else {
            useConfigured(configured.strip());
        }
    }

    private void useConfigured(String secret) {
        if (secret.length() < SHORTEST_SAFE_LENGTH) {
            LOG.warnf("TACIT_ADMIN_KEY could be guessed: give it %d random characters or more", SHORTEST_SAFE_LENGTH);
        }
        if (!ApiKey.isKnown(secret)) {
            adopt(secret);
        }
        holder = ApiKey.holder(secret).orElse(null);
        whereabouts = holder == null
                ? "The key in TACIT_ADMIN_KEY has been revoked; use another."
                : "The administrator's key is the one in TACIT_ADMIN_KEY.";
    }

    private void useFile() throws IOException {
        String secret = Files.isReadable(file) ? Files.readString(file).strip() : "";
        if (ApiKey.countAdministrators() == 0) {
            // A filed key that this database has never seen may open another database, and must not be overwritten.
            if (secret.isEmpty() || ApiKey.isKnown(secret)) {
                secret = Secrets.generate(Keys.PREFIX);
                PrivateFiles.write(file, secret + "\n");
            }
            adopt(secret);
        }
        holder = ApiKey.holder(secret).orElse(null);
        whereabouts = holder == null
                ? "Use a key issued earlier. If all are lost, start with a new one in TACIT_ADMIN_KEY."
                : "The administrator's key is in " + file;
    }

    /** The earlier initial key is forgotten rather than revoked, so that a change of setting can be undone. */
    private void adopt(String secret) {
        for (ApiKey earlier : ApiKey.<ApiKey>list("initial = true and revokedAt is null")) {
            earlier.delete();
            audit.record("key.replaced", earlier.id.toString(), earlier.name);
        }
        ApiKey key = new ApiKey(NAME, Role.ADMINISTRATOR, secret, true);
        key.persist();
        audit.record("key.created", key.id.toString(), NAME + " (" + key.role + ")");
    }
}
