package io.tacit.console;

import io.tacit.access.Role;
import io.tacit.grid.Grid;
import io.tacit.runs.History;
import io.tacit.runs.RunInfo;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/console/runs/{id}")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.VIEWER)
class RunViews {
    private final History history;

    RunViews(History history) {
        this.history = history;
    }

    /** The span is cut to the intervals that have finished. */
    @GET
    @Path("timeline")
    @Operation(hidden = true)
    public RunTimeline timeline(
            @RestPath UUID id,
            @RestQuery("from") @DefaultValue("0") int from,
            @RestQuery("until") @Nullable Integer until,
            @RestQuery("bus") @Nullable String bus) {
        RunInfo run = history.run(id);
        int end = Math.min(
                Objects.requireNonNullElse(until, Integer.MAX_VALUE),
                run.progress().done());
        int first = Math.min(from, end);
        RunTimeline.Builder timeline = new RunTimeline.Builder(grid(id), first, end, bus);
        history.forEachInterval(run, first, end, timeline.needsPrices(), timeline);
        return timeline.build();
    }

    @GET
    @Path("intervals/{index}")
    @Operation(hidden = true)
    public IntervalOutline interval(@RestPath UUID id, @RestPath int index) {
        return IntervalOutline.of(grid(id), history.summary(id, index), history.interval(id, index));
    }

    @GET
    @Path("intervals/{index}/tables/{table}")
    @Operation(hidden = true)
    public TableQuery.Rows<?> table(
            @RestPath UUID id, @RestPath int index, @RestPath Elements table, @BeanParam TableQuery query) {
        return new IntervalTables(grid(id), history.interval(id, index)).rows(table, query);
    }

    @GET
    @Path("intervals/{index}/diagram")
    @Operation(hidden = true)
    public Diagram diagram(@RestPath UUID id, @RestPath int index, @RestQuery("around") @Nullable String around) {
        return Diagram.of(history.input(id), history.interval(id, index), around);
    }

    private Grid grid(UUID id) {
        return history.input(id).grid();
    }
}
