package io.tacit.access;

import io.quarkus.arc.Arc;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import org.jspecify.annotations.Nullable;

/** Who did what, and when. Entries are only ever added. */
@ApplicationScoped
public class AuditTrail {
    private final SecurityIdentity identity;

    AuditTrail(SecurityIdentity identity) {
        this.identity = identity;
    }

    /**
     * Records a deed of the present request's caller, or of Tacit itself outside a request. It joins the caller's
     * transaction, so that the deed and its entry are stored together or not at all.
     *
     * @param action the subject's kind and a past participle, as in {@code grid.imported} or {@code run.cancelled}
     * @param detail what a reader will want once the subject is gone, such as its name
     */
    @Transactional
    public void record(String action, String subjectId, @Nullable String detail) {
        new AuditEntry(caller(), action, subjectId, detail).persist();
    }

    private @Nullable Caller caller() {
        return Arc.container().requestContext().isActive() && identity.getPrincipal() instanceof Caller caller
                ? caller
                : null;
    }
}
