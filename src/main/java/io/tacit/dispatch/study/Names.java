package io.tacit.dispatch.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds an element's position in the grid by its id or, failing that, by a name that only one element has. */
public final class Names {
    private static final int SHARED = -1;

    private final String kind;
    private final Map<String, Integer> positions = new HashMap<>();

    public <E> Names(String kind, List<E> elements, Function<E, String> id, Function<E, @Nullable String> name) {
        this.kind = kind;
        for (int i = 0; i < elements.size(); i++) {
            String given = name.apply(elements.get(i));
            if (given != null) {
                positions.merge(given, i, (first, second) -> SHARED);
            }
        }
        for (int i = 0; i < elements.size(); i++) {
            positions.put(id.apply(elements.get(i)), i);
        }
    }

    /** Why the name finds nothing; empty when it does. */
    public Optional<String> problem(String name) {
        Integer position = positions.get(name);
        if (position == null) {
            return Optional.of("the grid has no " + kind + " \"" + name + "\"");
        }
        return position == SHARED
                ? Optional.of("more than one " + kind + " is named \"" + name + "\"; use its id")
                : Optional.empty();
    }

    /** For a name that has been checked. */
    public int of(String name) {
        return Objects.requireNonNull(positions.get(name), name);
    }
}
