package io.tacit.api;

import io.quarkus.security.identity.SecurityIdentity;
import io.tacit.access.Caller;
import io.tacit.access.Role;
import io.tacit.access.Sessions;
import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.Cache;
import org.jspecify.annotations.Nullable;

@Path(SessionResource.PATH)
@Tag(name = "Access")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.VIEWER)
@Cache(noStore = true)
class SessionResource {
    static final String PATH = "/api/v1/session";

    record Identity(
            UUID keyId,
            String name,
            String role,

            @Schema(description = "Send it as X-CSRF-Token with every change; null without a session") @Nullable
            String csrfToken) {}

    private final Sessions sessions;
    private final SecurityIdentity identity;

    SessionResource(Sessions sessions, SecurityIdentity identity) {
        this.sessions = sessions;
        this.identity = identity;
    }

    @POST
    @Operation(summary = "Exchange a key for a browser's session cookie")
    @APIResponse(
            responseCode = "201",
            description = "Signed in",
            content = @Content(schema = @Schema(implementation = Identity.class)))
    public Response signIn(@Context HttpServerRequest request) {
        if (!request.headers().contains(HttpHeaders.AUTHORIZATION)) {
            throw new Problem.Raised(403, "A session cannot renew itself. Sign in with a key.");
        }
        SessionCookie.of(request).ifPresent(earlier -> sessions.close(earlier.token()));
        SessionCookie cookie = new SessionCookie(sessions.open(identity.getPrincipal(Caller.class)));
        return Response.status(Response.Status.CREATED)
                .entity(describe(cookie.csrfToken()))
                .header(HttpHeaders.SET_COOKIE, cookie.header(request, Sessions.SESSION_LIFE))
                .build();
    }

    @GET
    @Operation(summary = "Get the caller's name and role")
    public Identity whoAmI(@Context HttpServerRequest request) {
        return describe(SessionCookie.of(request).map(SessionCookie::csrfToken).orElse(null));
    }

    @DELETE
    @Operation(summary = "Sign out")
    @APIResponse(responseCode = "204", description = "Signed out")
    public Response signOut(@Context HttpServerRequest request) {
        SessionCookie.of(request).ifPresent(cookie -> sessions.close(cookie.token()));
        return Response.noContent()
                .header(HttpHeaders.SET_COOKIE, new SessionCookie("").header(request, Duration.ZERO))
                .build();
    }

    private Identity describe(@Nullable String csrfToken) {
        Caller caller = identity.getPrincipal(Caller.class);
        return new Identity(caller.keyId(), caller.name(), caller.role(), csrfToken);
    }
}
