package io.tacit.access;

import java.util.List;

/** The roles, for {@code @RolesAllowed}. Name only the lowest that may: a role holds those before it. */
public final class Role {
    /** Reads grids, runs and metrics. */
    public static final String VIEWER = "viewer";

    /** Also imports, runs, schedules and cancels. */
    public static final String OPERATOR = "operator";

    /** Also deletes, manages keys and reads the audit trail. */
    public static final String ADMINISTRATOR = "administrator";

    static final List<String> ASCENDING = List.of(VIEWER, OPERATOR, ADMINISTRATOR);

    private Role() {}
}
