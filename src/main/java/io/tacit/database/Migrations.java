package io.tacit.database;

import io.quarkus.flyway.FlywayConfigurationCustomizer;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.Config;
import org.flywaydb.core.api.configuration.FluentConfiguration;

/**
 * Gives Flyway connections without the pool's time limits. It holds its lock in one connection's open transaction while
 * it migrates in another, so the limit on idle transactions would take the lock away from a long migration.
 */
@Singleton
class Migrations implements FlywayConfigurationCustomizer {
    /** One a second, while another instance migrates. */
    private static final int LOCK_RETRIES = 600;

    private final Config config;

    Migrations(Config config) {
        this.config = config;
    }

    @Override
    public void customize(FluentConfiguration flyway) {
        flyway.dataSource(setting("jdbc.url"), setting("username"), setting("password"))
                .lockRetryCount(LOCK_RETRIES);
    }

    private String setting(String name) {
        return config.getOptionalValue("quarkus.datasource." + name, String.class)
                .orElse("");
    }
}
