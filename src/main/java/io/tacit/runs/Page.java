package io.tacit.runs;

import io.tacit.Internal;
import io.tacit.grid.InputException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Part of a list.
 *
 * @param next the cursor that gives the following part; null on the last
 */
public record Page<T>(List<T> items, @Nullable String next) {
    public Page {
        items = List.copyOf(items);
    }

    /** Makes a page from a query for {@code limit + 1} rows, whose extra row shows that more follow. */
    public static <T> Page<T> of(List<T> rows, int limit, Function<T, String> cursorAfter) {
        return rows.size() > limit
                ? new Page<>(rows.subList(0, limit), cursorAfter.apply(rows.get(limit - 1)))
                : new Page<>(rows, null);
    }

    /** Reads a cursor that is a count or a position. */
    public static long position(@Nullable String cursor, long otherwise) {
        if (cursor == null) {
            return otherwise;
        }
        if (!cursor.matches("[0-9]{1,15}")) {
            throw badCursor();
        }
        return Long.parseLong(cursor);
    }

    @Internal
    public static InputException badCursor() {
        return new InputException("cursor", "must be the value of next from an earlier page of this list");
    }

    public <R> Page<R> map(Function<T, R> mapping) {
        return new Page<>(items.stream().map(mapping).toList(), next);
    }
}
