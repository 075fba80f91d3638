package io.tacit.access;

import java.security.Principal;
import java.util.Set;
import java.util.UUID;

/** The key behind a request, and the role in which it acts. */
public record Caller(UUID keyId, String name, String role) implements Principal {
    @Override
    public String getName() {
        return name;
    }

    /** Its role and every lower one. */
    public Set<String> roles() {
        return Set.copyOf(Role.ASCENDING.subList(0, Role.ASCENDING.indexOf(role) + 1));
    }
}
