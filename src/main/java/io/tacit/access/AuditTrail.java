package io.tacit.access;

import io.quarkus.arc.Arc;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Who did what, and when. Entries are only ever added. */
@ApplicationScoped
public class AuditTrail {
    private final SecurityIdentity identity;

    AuditTrail(SecurityIdentity identity) {
        this.identity = identity;
    }

    /**
     * Records an action of the present request's caller, or of Tacit itself outside a request. It joins the caller's
     * transaction, so that the action and its entry are stored together or not at all.
     *
     * @param action the subject's kind and a past participle, as in {@code grid.imported} or {@code run.cancelled}
     * @param detail what a reader will want once the subject is gone, such as its name
     */
    @Transactional
    public void record(String action, String subjectId, @Nullable String detail) {
        new AuditEntry(caller(), action, subjectId, detail).persist();
    }

    /** A null field matches everything. */
    public record Filter(
            @Nullable UUID keyId,
            @Nullable String action,
            @Nullable String subjectId,
            long beforeId) {}

    /** Newest first. */
    @Transactional
    public List<AuditEntry> find(Filter filter, int limit) {
        Map<String, @Nullable Object> conditions = new LinkedHashMap<>();
        conditions.put("keyId = ?", filter.keyId());
        conditions.put("action = ?", filter.action());
        conditions.put("subjectId = ?", filter.subjectId());
        conditions.put("id < ?", filter.beforeId());
        conditions.values().removeIf(Objects::isNull);
        StringJoiner where = new StringJoiner(" and ");
        int position = 1;
        for (String condition : conditions.keySet()) {
            where.add(condition + position++);
        }
        return AuditEntry.find(where + " order by id desc", conditions.values().toArray())
                .range(0, limit - 1)
                .list();
    }

    private @Nullable Caller caller() {
        return Arc.container().requestContext().isActive() && identity.getPrincipal() instanceof Caller caller
                ? caller
                : null;
    }
}
