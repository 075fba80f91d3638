package io.tacit.runs.store;

import com.fasterxml.jackson.databind.JsonNode;
import io.tacit.grid.Diagnostic;
import io.tacit.runs.GridInfo;
import io.tacit.runs.GridSize;
import io.tacit.runs.Refusal;
import jakarta.persistence.Entity;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "grid")
public class GridEntity extends ListedEntity {

    private int latestVersion;
    private @Nullable String note;
    private @Nullable String suggestedRequest;
    private boolean sample;
    private boolean deleted;

    GridEntity() {}

    private GridEntity(UUID id) {
        super(id);
        latestVersion = 1;
    }

    public static GridEntity create() {
        GridEntity grid = new GridEntity(UUID.randomUUID());
        grid.persist();
        return grid;
    }

    /** A read lock keeps the grid from being deleted while something is added to it. */
    public static Optional<GridEntity> lookUp(UUID id, LockModeType lock) {
        return GridEntity.<GridEntity>findByIdOptional(id, lock).filter(grid -> !grid.deleted);
    }

    public static GridEntity require(UUID id, LockModeType lock) {
        return lookUp(id, lock).orElseThrow(() -> Refusal.missing("grid " + id));
    }

    public int latestVersion() {
        return latestVersion;
    }

    public int nextVersion() {
        return ++latestVersion;
    }

    public void offerAsSample(String sampleNote, JsonNode request) {
        sample = true;
        note = sampleNote;
        suggestedRequest = Stored.text(request);
    }

    public void hide() {
        deleted = true;
    }

    public GridInfo info(GridVersionEntity version, @Nullable UUID newestProfile) {
        GridSize size = version.size();
        return new GridInfo(
                id(),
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
