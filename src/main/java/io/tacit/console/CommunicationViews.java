package io.tacit.console;

import io.tacit.access.Role;
import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.Solver;
import io.tacit.runs.History;
import io.tacit.runs.Refusal;
import io.tacit.runs.Reruns;
import io.tacit.runs.RunInfo;
import io.tacit.runs.RunStatus;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.SecurityContext;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/console/conversations/{id}/{index}")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.VIEWER)
class CommunicationViews {
    private final History history;
    private final Reruns reruns;

    CommunicationViews(History history, Reruns reruns) {
        this.history = history;
        this.reruns = reruns;
    }

    @GET
    @Operation(hidden = true)
    public CommunicationOutline outline(
            @RestPath UUID id, @RestPath int index, @RestQuery("agent") @Nullable String agent) {
        return CommunicationOutline.of(history.input(id).grid(), history.interval(id, index), log(id, index), agent);
    }

    @GET
    @Path("raster")
    @Operation(hidden = true)
    public Raster raster(
            @RestPath UUID id,
            @RestPath int index,
            @RestQuery("fromRound") @DefaultValue("0") int fromRound,
            @RestQuery("untilRound") @Nullable Integer untilRound) {
        CommunicationLog log = log(id, index);
        List<String> agents = CommunicationOutline.agentsOf(history.input(id).grid(), log).stream()
                .map(CommunicationOutline.Agent::label)
                .toList();
        return Raster.of(log, agents, fromRound, Objects.requireNonNullElse(untilRound, Integer.MAX_VALUE));
    }

    @GET
    @Path("side-by-side")
    @Operation(hidden = true)
    public SideBySide sideBySide(@RestPath UUID id, @RestPath int index) {
        RunInfo run = history.run(id);
        return SideBySide.of(Stream.of(Solver.values())
                .sorted(Comparator.comparing(solver -> solver == Solver.CENTRAL))
                .map(solver -> solver == run.solver()
                        ? finished(run, index)
                        : reruns.find(id, index, solver)
                                .map(rerun -> rerun.progress().done() > 0
                                        ? finished(rerun, 0)
                                        : new SideBySide.Solve(solver, rerun.id(), rerun.status(), null, List.of()))
                                .orElseGet(() -> new SideBySide.Solve(solver, null, null, null, List.of())))
                .toList());
    }

    /** Queues the interval for another solver. Asking again gives the same run. */
    @POST
    @Path("side-by-side/{solver}")
    @RolesAllowed(Role.OPERATOR)
    @Operation(hidden = true)
    public RunInfo solveAgain(
            @RestPath UUID id, @RestPath int index, @RestPath Solver solver, @Context SecurityContext caller) {
        return reruns.start(id, index, solver, caller.getUserPrincipal().getName());
    }

    private SideBySide.Solve finished(RunInfo run, int index) {
        return new SideBySide.Solve(
                run.solver(),
                run.id(),
                RunStatus.COMPLETED,
                history.summary(run.id(), index),
                history.keptLog(run.id(), index)
                        .map(CommunicationOutline::progress)
                        .map(CommunicationOutline::thinned)
                        .orElse(List.of()));
    }

    private CommunicationLog log(UUID id, int index) {
        return history.log(id, index)
                .orElseThrow(() -> new Refusal(Refusal.Reason.NOT_FOUND, "No agent spoke in interval " + index + "."));
    }
}
