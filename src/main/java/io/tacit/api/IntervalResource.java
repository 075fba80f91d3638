package io.tacit.api;

import io.tacit.access.Role;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.SecurityReport;
import io.tacit.runs.History;
import io.tacit.runs.IntervalSummary;
import io.tacit.runs.Page;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/runs/{id}/intervals")
@Tag(name = "Intervals")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.VIEWER)
class IntervalResource {
    private final History history;
    private final ConcurrencyLimit concurrency;

    IntervalResource(History history, ConcurrencyLimit concurrency) {
        this.history = history;
        this.concurrency = concurrency;
    }

    @GET
    @Operation(summary = "List summaries of a run's finished intervals, in order")
    public Page<IntervalSummary> list(@RestPath UUID id, @BeanParam Paging paging) {
        return history.summaries(id, paging.position(), paging.limitOr(500));
    }

    @GET
    @Path("{index}")
    @Operation(summary = "Get one interval in full")
    @APIResponse(
            responseCode = "200",
            description = "OK",
            content = @Content(schema = @Schema(implementation = IntervalResult.class)))
    public byte[] get(@RestPath UUID id, @RestPath int index) {
        return history.intervalJson(id, index);
    }

    @GET
    @Path("{index}/communication")
    @Operation(summary = "Get the agents' graph, each epoch and each agent's counts")
    public IntervalCommunication communication(@RestPath UUID id, @RestPath int index) {
        return IntervalCommunication.of(
                history.summary(id, index), history.log(id, index).orElse(null));
    }

    @GET
    @Path("{index}/communication/broadcasts")
    @Operation(summary = "List the rounds in which each agent broadcast")
    public Page<AgentBroadcasts> broadcasts(
            @RestPath UUID id,
            @RestPath int index,
            @RestQuery("agent") @Parameter(description = "An agent's id; may be repeated; all if absent")
                    List<String> agents,
            @RestQuery("fromRound") @Parameter(description = "Inclusive, counted from 0") @DefaultValue("0")
                    int fromRound,
            @RestQuery("untilRound") @Parameter(description = "Exclusive") @Nullable Integer untilRound,
            @BeanParam Paging paging) {
        int until = Objects.requireNonNullElse(untilRound, Integer.MAX_VALUE);
        return history.log(id, index)
                .map(log -> AgentBroadcasts.page(log, agents, fromRound, until, paging))
                .orElseGet(() -> new Page<>(List.of(), null));
    }

    @GET
    @Path("{index}/security")
    @Operation(summary = "Screen a stored schedule against the loss of one branch")
    public SecurityReport screen(
            @RestPath UUID id,
            @RestPath int index,
            @RestQuery("contingency") @Parameter(description = "A branch to lose; may be repeated; all if absent")
                    List<String> contingencies) {
        return concurrency.run(() -> history.screen(id, index, contingencies));
    }
}
