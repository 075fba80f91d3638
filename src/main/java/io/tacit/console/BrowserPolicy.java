package io.tacit.console;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Tells browsers to run the console's own files and nothing else, and never to make markup from a string. */
@Singleton
class BrowserPolicy {
    /** Ahead of the static files. */
    private static final int EARLY = -2000;

    private static final String CONTENT_SECURITY_POLICY = String.join(
            "; ",
            "default-src 'none'",
            "script-src 'self'",
            "style-src 'self'",
            "img-src 'self'",
            "connect-src 'self'",
            "base-uri 'none'",
            "form-action 'none'",
            "frame-ancestors 'none'",
            "require-trusted-types-for 'script'",
            "trusted-types default");

    void beforeRoutes(@Observes Router router) {
        router.route().order(EARLY).handler(BrowserPolicy::addHeaders);
    }

    private static void addHeaders(RoutingContext context) {
        // Swagger UI has inline scripts.
        if (!context.normalizedPath().startsWith("/q/")) {
            context.response().putHeader("Content-Security-Policy", CONTENT_SECURITY_POLICY);
        }
        context.response().putHeader("X-Content-Type-Options", "nosniff").putHeader("Referrer-Policy", "no-referrer");
        context.next();
    }
}
