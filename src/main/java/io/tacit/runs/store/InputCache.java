package io.tacit.runs.store;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.tacit.formats.GridJson;
import io.tacit.formats.ProfileCodec;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.runs.Refusal;
import jakarta.inject.Singleton;
import java.util.UUID;

/** Reads the content of grid versions and profiles, deleted or not. It never changes, so the last used are kept. */
@Singleton
public class InputCache {
    private static final int CACHED_ELEMENTS = 500_000;
    private static final int CACHED_VALUES = 10_000_000;

    private final Cache<GridVersionEntity.Key, Grid> grids = Caffeine.newBuilder()
            .maximumWeight(CACHED_ELEMENTS)
            .<GridVersionEntity.Key, Grid>weigher((key, grid) -> grid.buses().size()
                    + grid.generators().size()
                    + grid.branches().size())
            .build();

    private final Cache<UUID, Profile> profiles = Caffeine.newBuilder()
            .maximumWeight(CACHED_VALUES)
            .<UUID, Profile>weigher(
                    (id, profile) -> profile.size() * (profile.series().size() + 4))
            .build();

    public Grid grid(UUID id, int version) {
        return grids.get(new GridVersionEntity.Key(id, version), key -> {
            byte[] content = QuarkusTransaction.joiningExisting()
                    .call(() -> GridVersionEntity.require(id, version).content());
            return GridJson.read(Stored.expand(content));
        });
    }

    public Profile profile(UUID id) {
        return profiles.get(
                id,
                key -> ProfileCodec.read(QuarkusTransaction.joiningExisting()
                        .call(() -> ProfileEntity.<ProfileEntity>findByIdOptional(id)
                                .orElseThrow(() -> Refusal.missing("profile " + id))
                                .content())));
    }
}
