package io.tacit.api;

import io.tacit.access.Sessions;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Optional;

/** The cookie of a browser's session. Scripts cannot read it, and other sites cannot make the browser send it. */
final class SessionCookie {
    static final String CSRF_HEADER = "X-CSRF-Token";

    private static final String NAME = "tacit_session";

    private final String token;

    SessionCookie(String token) {
        this.token = token;
    }

    static Optional<SessionCookie> of(HttpServerRequest request) {
        return Optional.ofNullable(request.getCookie(NAME)).map(cookie -> new SessionCookie(cookie.getValue()));
    }

    String token() {
        return token;
    }

    String csrfToken() {
        return Sessions.csrfToken(token);
    }

    /** SameSite alone would let in a page from a sibling host, or from another port of this one. */
    boolean matchesCsrfTokenOf(HttpServerRequest request) {
        String sent = request.getHeader(CSRF_HEADER);
        return sent != null
                && MessageDigest.isEqual(
                        sent.getBytes(StandardCharsets.UTF_8), csrfToken().getBytes(StandardCharsets.UTF_8));
    }

    /** The value of a {@code Set-Cookie} header. A life of zero removes the cookie. */
    String header(HttpServerRequest request, Duration life) {
        return Cookie.cookie(NAME, token)
                .setPath("/")
                .setMaxAge(life.toSeconds())
                .setHttpOnly(true)
                .setSameSite(CookieSameSite.STRICT)
                .setSecure(request.isSSL() || "https".equalsIgnoreCase(request.getHeader("X-Forwarded-Proto")))
                .encode();
    }
}
