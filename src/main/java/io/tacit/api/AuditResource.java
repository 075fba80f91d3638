package io.tacit.api;

import io.tacit.access.AuditEntry;
import io.tacit.access.AuditTrail;
import io.tacit.access.Role;
import io.tacit.runs.Page;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/audit")
@Tag(name = "Access")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.ADMINISTRATOR)
class AuditResource {
    record AuditEntryInfo(
            String id,
            Instant at,

            @Schema(description = "Null when Tacit itself acted") @Nullable
            UUID keyId,

            String actor,
            String action,
            String subjectId,
            @Nullable String detail) {
        static AuditEntryInfo of(AuditEntry entry) {
            return new AuditEntryInfo(
                    String.valueOf(entry.id),
                    entry.at,
                    entry.keyId,
                    entry.actor,
                    entry.action,
                    entry.subjectId,
                    entry.detail);
        }
    }

    private final AuditTrail audit;

    AuditResource(AuditTrail audit) {
        this.audit = audit;
    }

    @GET
    @Operation(summary = "List who did what, newest first")
    public Page<AuditEntryInfo> list(
            @RestQuery("keyId") @Nullable UUID keyId,
            @RestQuery("action") @Parameter(example = "run.cancelled") @Nullable String action,
            @RestQuery("subjectId") @Nullable String subjectId,
            @BeanParam Paging paging) {
        var filter = new AuditTrail.Filter(keyId, action, subjectId, Page.position(paging.cursor(), Long.MAX_VALUE));
        return Page.of(audit.find(filter, paging.limit() + 1), paging.limit(), last -> String.valueOf(last.id))
                .map(AuditEntryInfo::of);
    }
}
