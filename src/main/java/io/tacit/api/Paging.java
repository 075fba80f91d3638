package io.tacit.api;

import io.tacit.runs.Page;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The two query parameters of every list. */
class Paging {
    private static final int MOST_ITEMS = 1000;

    @RestQuery("cursor")
    @Parameter(description = "The value of `next` from the page before")
    @Nullable
    String cursor;

    @RestQuery("limit")
    @Parameter(description = "The most items on the page, from 1 to 1000")
    @Nullable
    Integer limit;

    @Nullable
    String cursor() {
        return cursor;
    }

    /** The cursor of a list in a fixed order, where it is the position of the page's first item. */
    int position() {
        return (int) Math.min(Page.position(cursor, 0), Integer.MAX_VALUE);
    }

    int limit() {
        return limitOr(50);
    }

    int limitOr(int usual) {
        return limit == null ? usual : checked(limit);
    }

    static int checked(int limit) {
        if (limit < 1 || limit > MOST_ITEMS) {
            throw new Problem.Raised(400, "limit: must be from 1 to " + MOST_ITEMS + ".");
        }
        return limit;
    }
}
