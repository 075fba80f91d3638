package io.tacit.runs.store;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.tacit.formats.GridJson;
import io.tacit.grid.Diagnostic;
import io.tacit.grid.Grid;
import io.tacit.runs.GridSize;
import io.tacit.runs.Refusal;
import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

@Entity
@Table(name = "grid_version")
@IdClass(GridVersionEntity.Key.class)
public class GridVersionEntity extends PanacheEntityBase {
    record Key(UUID gridId, int version) implements Serializable {}

    @Id
    private UUID gridId;

    @Id
    private int version;

    private String name;
    private String size;
    private String warnings;

    @Basic(fetch = FetchType.LAZY)
    private byte[] content;

    private Instant createdAt;
    private String createdBy;

    GridVersionEntity() {}

    /** A version that is not yet part of a grid. Packing it takes time, so it is made outside the transaction. */
    public GridVersionEntity(Grid grid, List<Diagnostic> found, String actor) {
        gridId = new UUID(0, 0);
        name = Stored.name(grid.name());
        size = Stored.text(GridSize.of(grid));
        warnings = Stored.text(found);
        content = Stored.compress(GridJson.write(grid));
        createdAt = Stored.now();
        createdBy = actor;
    }

    public static Optional<GridVersionEntity> lookUp(UUID gridId, int version) {
        return findByIdOptional(new Key(gridId, version));
    }

    public static GridVersionEntity require(UUID gridId, int version) {
        return lookUp(gridId, version).orElseThrow(() -> Refusal.missing("version " + version + " of grid " + gridId));
    }

    public void storeAs(UUID grid, int number) {
        gridId = grid;
        version = number;
        persist();
    }

    public int number() {
        return version;
    }

    public String name() {
        return name;
    }

    GridSize size() {
        return Stored.read(size, GridSize.class);
    }

    public List<Diagnostic> warnings() {
        return Stored.readList(warnings, Diagnostic[].class);
    }

    byte[] content() {
        return content;
    }

    Instant createdAt() {
        return createdAt;
    }

    String createdBy() {
        return createdBy;
    }
}
