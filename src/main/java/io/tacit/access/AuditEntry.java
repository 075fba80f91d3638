package io.tacit.access;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One action. It copies the key's name, so that it reads the same whatever becomes of the key. */
@Entity
@Table(name = "audit_entry")
public class AuditEntry extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    public Instant at;

    /** Null when Tacit itself acted. */
    @Column(name = "key_id")
    public @Nullable UUID keyId;

    public String actor;
    public String action;

    @Column(name = "subject_id")
    public String subjectId;

    public @Nullable String detail;

    protected AuditEntry() {}

    AuditEntry(@Nullable Caller caller, String action, String subjectId, @Nullable String detail) {
        this.at = Instant.now();
        this.keyId = caller == null ? null : caller.keyId();
        this.actor = caller == null ? "tacit" : caller.name();
        this.action = action;
        this.subjectId = subjectId;
        this.detail = detail;
    }
}
