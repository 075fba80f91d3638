package io.tacit.access;

import java.security.Principal;
import java.util.UUID;

/** The key behind a request. */
public record Caller(UUID keyId, String name, String role) implements Principal {
    @Override
    public String getName() {
        return name;
    }
}
