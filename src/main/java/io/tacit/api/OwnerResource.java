package io.tacit.api;

import io.tacit.access.Role;
import io.tacit.runs.RemoteOwners;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/api/v1/owners")
@Tag(name = "Owners")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.VIEWER)
class OwnerResource {
    private final RemoteOwners owners;

    OwnerResource(RemoteOwners owners) {
        this.owners = owners;
    }

    @GET
    @Operation(summary = "List the owners of remote units, and whether each is connected")
    public RemoteOwners.Attendance list() {
        return owners.attendance();
    }
}
