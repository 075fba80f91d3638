package io.tacit.api;

import io.tacit.access.Role;
import io.tacit.dispatch.PriceExplanation;
import io.tacit.runs.History;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1/runs/{id}/intervals/{index}/buses/{bus}/price")
@Tag(name = "Intervals")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.VIEWER)
class PriceResource {
    private final History history;
    private final ConcurrencyLimit concurrency;

    PriceResource(History history, ConcurrencyLimit concurrency) {
        this.history = history;
        this.concurrency = concurrency;
    }

    @GET
    @Operation(summary = "Explain a bus's price: energy, losses, each binding limit's share, and the marginal units")
    public PriceExplanation explain(@RestPath UUID id, @RestPath int index, @RestPath String bus) {
        return concurrency.run(() -> history.explainPrice(id, index, bus));
    }
}
