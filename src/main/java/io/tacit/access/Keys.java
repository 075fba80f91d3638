package io.tacit.access;

import io.tacit.grid.InputException;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.control.ActivateRequestContext;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Issues, checks and revokes keys. Nothing is cached, so a revocation holds at once on every instance. */
@ApplicationScoped
@Transactional
public class Keys {
    static final String PREFIX = "tacit_";

    private static final int LONGEST_NAME = 100;

    /** The only time that the secret is known. */
    public record Issued(ApiKey key, String secret) {
        @Override
        public String toString() {
            return key.name;
        }
    }

    public enum Revocation {
        REVOKED,
        UNKNOWN_KEY,
        /** Refused, because nobody could issue a key afterwards. */
        LAST_ADMINISTRATOR
    }

    private final AuditTrail audit;

    Keys(AuditTrail audit) {
        this.audit = audit;
    }

    public Issued issue(String name, String role) {
        if (name.isBlank() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw new InputException("name", "must be one line of 1 to " + LONGEST_NAME + " characters");
        }
        if (!Role.ASCENDING.contains(role)) {
            throw new InputException("role", "must be one of " + String.join(", ", Role.ASCENDING));
        }
        ApiKey.lockAll();
        if (ApiKey.count("name = ?1 and revokedAt is null", name.strip()) > 0) {
            throw new InputException("name", "is that of another key, and history could not tell the two apart");
        }
        String secret = Secrets.generate(PREFIX);
        ApiKey key = new ApiKey(name.strip(), role, secret, false);
        key.persist();
        audit.record("key.created", key.id.toString(), key.name + " (" + role + ")");
        return new Issued(key, secret);
    }

    /** Runs for every request, so it begins no transaction. */
    @ActivateRequestContext
    @Transactional(Transactional.TxType.SUPPORTS)
    public Optional<Caller> authenticate(String secret) {
        return ApiKey.holder(secret);
    }

    public Optional<ApiKey> find(UUID id) {
        return ApiKey.findByIdOptional(id);
    }

    /** Newest first, revoked ones included. */
    public List<ApiKey> list(int first, int count) {
        return ApiKey.getEntityManager()
                .createQuery("from ApiKey order by createdAt desc, id desc", ApiKey.class)
                .setFirstResult(first)
                .setMaxResults(count)
                .getResultList();
    }

    /** Revoking a key twice changes nothing. */
    public Revocation revoke(UUID id) {
        ApiKey.lockAll();
        ApiKey key = ApiKey.findById(id);
        if (key == null) {
            return Revocation.UNKNOWN_KEY;
        }
        if (key.revokedAt == null) {
            if (key.role.equals(Role.ADMINISTRATOR) && ApiKey.countAdministrators() == 1) {
                return Revocation.LAST_ADMINISTRATOR;
            }
            key.revokedAt = Instant.now().truncatedTo(ChronoUnit.MILLIS);
            audit.record("key.revoked", id.toString(), key.name);
        }
        return Revocation.REVOKED;
    }
}
