package io.tacit.runs.store;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.time.Instant;
import java.util.UUID;

/** An entity that {@link NewestFirst} can page. */
@MappedSuperclass
public abstract class ListedEntity extends PanacheEntityBase {
    @Id
    private UUID id;

    private Instant createdAt;

    @SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
    ListedEntity() {}

    ListedEntity(UUID id) {
        this.id = id;
        createdAt = Stored.now();
    }

    public UUID id() {
        return id;
    }

    Instant createdAt() {
        return createdAt;
    }
}
