package io.tacit.runs;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.tacit.grid.Diagnostic;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "grid")
class GridEntity extends PanacheEntityBase implements NewestFirst.Row {
    @Id
    private UUID id;

    private int latestVersion;
    private @Nullable String note;
    private @Nullable String suggestedRequest;
    private boolean sample;
    private Instant createdAt;
    private boolean deleted;

    GridEntity() {}

    static GridEntity create() {
        GridEntity grid = new GridEntity();
        grid.id = UUID.randomUUID();
        grid.latestVersion = 1;
        grid.createdAt = Stored.now();
        grid.persist();
        return grid;
    }

    /** A read lock keeps the grid from being deleted while something is added to it. */
    static Optional<GridEntity> lookUp(UUID id, LockModeType lock) {
        return GridEntity.<GridEntity>findByIdOptional(id, lock).filter(grid -> !grid.deleted);
    }

    static GridEntity require(UUID id, LockModeType lock) {
        return lookUp(id, lock).orElseThrow(() -> Refusal.missing("grid " + id));
    }

    @Override
    public UUID id() {
        return id;
    }

    @Override
    public Instant createdAt() {
        return createdAt;
    }

    int latestVersion() {
        return latestVersion;
    }

    int nextVersion() {
        return ++latestVersion;
    }

    void offerAsSample(String sampleNote, JsonNode request) {
        sample = true;
        note = sampleNote;
        suggestedRequest = Stored.text(request);
    }

    void hide() {
        deleted = true;
    }

    GridInfo info(GridVersionEntity version, @Nullable UUID newestProfile) {
        GridSize size = version.size();
        return new GridInfo(
                id,
                version.name(),
                version.number(),
                latestVersion,
                size,
                newestProfile,
                sample,
                note,
                suggestedRequest == null ? null : Stored.read(suggestedRequest, JsonNode.class),
                version.warnings().stream().map(Diagnostic::describe).toList(),
                version.warnings(),
                version.createdAt(),
                version.createdBy());
    }
}
