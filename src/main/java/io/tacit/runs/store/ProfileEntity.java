package io.tacit.runs.store;

import io.tacit.formats.ProfileCodec;
import io.tacit.grid.Diagnostic;
import io.tacit.grid.Profile;
import io.tacit.runs.ProfileInfo;
import io.tacit.runs.ProfileOutline;
import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.hibernate.annotations.DynamicUpdate;

@Entity
@Table(name = "profile")
@DynamicUpdate
public class ProfileEntity extends ListedEntity {

    private UUID gridId;
    private String name;
    private String outline;
    private String warnings;

    @Basic(fetch = FetchType.LAZY)
    private byte[] content;

    private String createdBy;
    private boolean deleted;

    ProfileEntity() {}

    /** A profile that is not yet part of a grid. Packing it takes time, so it is made outside the transaction. */
    public ProfileEntity(String title, Profile profile, List<Diagnostic> found, String actor) {
        super(UUID.randomUUID());
        gridId = new UUID(0, 0);
        name = Stored.name(title);
        outline = Stored.text(ProfileOutline.of(profile));
        warnings = Stored.text(found);
        content = ProfileCodec.write(profile);
        createdBy = actor;
    }

    public static Optional<ProfileEntity> lookUp(UUID gridId, UUID id, LockModeType lock) {
        return ProfileEntity.<ProfileEntity>findByIdOptional(id, lock)
                .filter(profile -> !profile.deleted && profile.gridId.equals(gridId));
    }

    public static Optional<UUID> newestOf(UUID gridId) {
        return ProfileEntity.<ProfileEntity>find("gridId = ?1 and not deleted order by createdAt desc", gridId)
                .firstResultOptional()
                .map(ProfileEntity::id);
    }

    public void storeIn(UUID grid) {
        gridId = grid;
        persist();
    }

    public void hide() {
        deleted = true;
    }

    byte[] content() {
        return content;
    }

    public ProfileInfo info() {
        List<Diagnostic> found = Stored.readList(warnings, Diagnostic[].class);
        return new ProfileInfo(
                id(),
                gridId,
                name,
                Stored.read(outline, ProfileOutline.class),
                found.stream().map(Diagnostic::describe).toList(),
                found,
                createdAt(),
                createdBy);
    }
}
