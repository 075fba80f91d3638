package io.tacit.access;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;

/** A short-lived stand-in for a key, which dies with it. Its role may be lower than the key's. */
@Entity
@Table(name = "pass")
class AccessToken extends PanacheEntityBase {
    enum Kind {
        SESSION,
        LINK
    }

    @Id
    String hash;

    @Enumerated(EnumType.STRING)
    Kind kind;

    @ManyToOne(optional = false)
    @JoinColumn(name = "key_id")
    ApiKey key;

    String role;

    @Column(name = "expires_at")
    Instant expiresAt;

    AccessToken() {}

    AccessToken(String token, Kind kind, ApiKey key, String role, Instant expiresAt) {
        this.hash = Secrets.hash(token);
        this.kind = kind;
        this.key = key;
        this.role = role;
        this.expiresAt = expiresAt;
    }

    static Optional<Caller> holder(String token, Kind kind) {
        return getEntityManager()
                .createQuery("""
                        select k.id, k.name, p.role from AccessToken p join p.key k
                        where p.hash = ?1 and p.kind = ?2 and p.expiresAt > ?3 and k.revokedAt is null""", Caller.class)
                .setParameter(1, Secrets.hash(token))
                .setParameter(2, kind)
                .setParameter(3, Instant.now())
                .getResultList()
                .stream()
                .findFirst();
    }

    /** Of several callers at once, only one gets true. */
    static boolean withdraw(String token) {
        return delete("hash", Secrets.hash(token)) == 1;
    }
}
