package io.tacit.api;

import io.quarkus.security.ForbiddenException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.security.spi.runtime.BlockingSecurityExecutor;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.tacit.access.Caller;
import io.tacit.access.Keys;
import io.tacit.access.Sessions;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Finds the key behind a request, from its header or its session, and words every refusal. */
@Singleton
class KeyAuthentication implements HttpAuthenticationMechanism {
    private static final String REFUSAL = KeyAuthentication.class.getName() + ".refusal";
    private static final String CHALLENGE = "Bearer realm=\"Tacit\"";
    private static final String HOW_TO_GET_IN = "Send a key in the header 'Authorization: Bearer KEY'.";

    private final Keys keys;
    private final Sessions sessions;
    private final Problems problems;
    private final BlockingSecurityExecutor worker;

    KeyAuthentication(Keys keys, Sessions sessions, Problems problems, BlockingSecurityExecutor worker) {
        this.keys = keys;
        this.sessions = sessions;
        this.problems = problems;
        this.worker = worker;
    }

    /** A request that fails goes on as anonymous, and {@link #sendChallenge} tells it why. */
    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager unused) {
        String header = context.request().getHeader(HttpHeaders.AUTHORIZATION);
        Optional<SessionCookie> cookie = SessionCookie.of(context.request());
        if (header == null && cookie.isEmpty()) {
            return Uni.createFrom().nullItem();
        }
        return worker.executeBlocking(() ->
                        identity(header != null ? byHeader(header, context) : byCookie(cookie.orElseThrow(), context)))
                .onFailure()
                .invoke(failure -> context.put(REFUSAL, Problem.of(failure)))
                .onFailure()
                .recoverWithNull();
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        return Uni.createFrom().item(new ChallengeData(401, HttpHeaders.WWW_AUTHENTICATE, CHALLENGE));
    }

    @Override
    public Uni<Boolean> sendChallenge(RoutingContext context) {
        Problem refusal = context.get(REFUSAL, Problem.of(401, HOW_TO_GET_IN));
        if (refusal.status() == 401) {
            context.response().putHeader(HttpHeaders.WWW_AUTHENTICATE, CHALLENGE);
        }
        Problems.send(context, refusal);
        return Uni.createFrom().item(true);
    }

    @ServerExceptionMapper(ForbiddenException.class)
    Response forbidden() {
        return problems.fromRoute(
                new Problem.Raised(403, "Your role may not do this. GET /api/v1/session says which it is."));
    }

    private Caller byHeader(String header, RoutingContext context) {
        String[] words = header.strip().split(" +", 2);
        if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
            return keys.authenticate(words[1]).orElseThrow(() -> unknown("The key is unknown, or has been revoked."));
        }
        if (words.length == 2 && words[0].equalsIgnoreCase("Link") && signsIn(context)) {
            return sessions.redeemLink(words[1])
                    .orElseThrow(() -> unknown("The link has been used, or has expired. Sign in with a key."));
        }
        throw unknown(HOW_TO_GET_IN);
    }

    private Caller byCookie(SessionCookie cookie, RoutingContext context) {
        Caller caller = sessions.authenticate(cookie.token())
                .orElseThrow(() -> unknown("The session has ended. Sign in again."));
        HttpServerRequest request = context.request();
        boolean reads =
                request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
        if (!reads && !cookie.matchesCsrfTokenOf(request)) {
            throw new Problem.Raised(
                    403, "A change made with a session needs its " + SessionCookie.CSRF_HEADER + " header.");
        }
        return caller;
    }

    private static boolean signsIn(RoutingContext context) {
        return context.request().method().equals(HttpMethod.POST)
                && context.normalizedPath().equals(SessionResource.PATH);
    }

    private static Problem.Raised unknown(String detail) {
        return new Problem.Raised(401, detail);
    }

    private static SecurityIdentity identity(Caller caller) {
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(caller)
                .addRoles(caller.roles())
                .build();
    }
}
