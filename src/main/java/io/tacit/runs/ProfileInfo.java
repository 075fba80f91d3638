package io.tacit.runs;

import io.tacit.grid.Diagnostic;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** A stored profile. It never changes, and serves every version of its grid. */
public record ProfileInfo(
        UUID id,
        UUID gridId,
        String name,
        ProfileOutline outline,
        List<String> warnings,
        List<Diagnostic> diagnostics,
        Instant createdAt,
        String createdBy) {}
