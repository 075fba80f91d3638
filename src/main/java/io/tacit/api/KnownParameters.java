package io.tacit.api;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Refuses a query parameter that its route does not have; a mistyped filter would otherwise list everything. */
class KnownParameters {
    @ServerRequestFilter
    void check(UriInfo uri, ResourceInfo route) {
        Set<String> given = uri.getQueryParameters().keySet();
        if (given.isEmpty() || !uri.getPath().startsWith("/api/v1/")) {
            return;
        }
        List<String> known = namesOf(route.getResourceMethod());
        for (String name : given) {
            if (!name.isEmpty() && !known.contains(name)) {
                throw new Problem.Raised(
                        400,
                        name + ": this route has no such parameter"
                                + (known.isEmpty() ? "." : "; it has " + String.join(", ", known) + "."));
            }
        }
    }

    private static List<String> namesOf(Method route) {
        return Arrays.stream(route.getParameters())
                .flatMap(KnownParameters::declarations)
                .map(element -> element.getAnnotation(RestQuery.class))
                .filter(Objects::nonNull)
                .map(RestQuery::value)
                .toList();
    }

    private static Stream<? extends AnnotatedElement> declarations(Parameter parameter) {
        return parameter.isAnnotationPresent(BeanParam.class)
                ? Arrays.stream(parameter.getType().getDeclaredFields())
                : Stream.of(parameter);
    }
}
