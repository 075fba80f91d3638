package io.tacit.access;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A key as it is stored: everything but the secret. */
@Entity
@Table(name = "api_key")
public class ApiKey extends PanacheEntityBase {
    @Id
    public UUID id;

    public String name;
    public String role;
    String hash;

    /** Made, or taken from the environment, as the server started. */
    boolean initial;

    @Column(name = "created_at")
    public Instant createdAt;

    @Column(name = "revoked_at")
    public @Nullable Instant revokedAt;

    protected ApiKey() {}

    ApiKey(String name, String role, String secret, boolean initial) {
        this.id = UUID.randomUUID();
        this.name = name;
        this.role = role;
        this.hash = Secrets.hash(secret);
        this.initial = initial;
        this.createdAt = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }

    /** Revoked or not. */
    static boolean isKnown(String secret) {
        return count("hash", Secrets.hash(secret)) > 0;
    }

    static Optional<Caller> holder(String secret) {
        return getEntityManager()
                .createQuery("select id, name, role from ApiKey where hash = ?1 and revokedAt is null", Caller.class)
                .setParameter(1, Secrets.hash(secret))
                .getResultList()
                .stream()
                .findFirst();
    }

    static long countAdministrators() {
        return count("role = ?1 and revokedAt is null", Role.ADMINISTRATOR);
    }

    /** Until the transaction ends, no other instance can change who the administrators are. */
    static void lockAll() {
        getEntityManager()
                .createNativeQuery("lock table api_key in share row exclusive mode")
                .executeUpdate();
    }
}
