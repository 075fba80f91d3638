package io.tacit.dispatch.study;

import io.tacit.grid.Diagnostic;
import io.tacit.grid.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Collects what is wrong with a request, by field. */
final class FieldErrors {
    /** Beyond this a figure is a slip, and would swamp the others in double precision. */
    static final double LARGEST = 1e9;

    private final List<Diagnostic> errors = new ArrayList<>();

    int count() {
        return errors.size();
    }

    void refuseIfAny() {
        if (!errors.isEmpty()) {
            throw new InputException(errors);
        }
    }

    <E> void each(String field, List<E> elements, BiConsumer<String, E> check) {
        for (int i = 0; i < elements.size(); i++) {
            check.accept(field + "[" + i + "]", elements.get(i));
        }
    }

    boolean known(String field, Names names, String name) {
        Optional<String> problem = names.problem(name);
        problem.ifPresent(message -> require(false, field, message));
        return problem.isEmpty();
    }

    void notNegative(String field, @Nullable Double value) {
        require(
                value == null || (value >= 0 && value <= LARGEST),
                field,
                "must be from 0 to " + Words.number(LARGEST) + ", not " + value);
    }

    void positive(String field, @Nullable Double value) {
        require(
                value == null || (value > 0 && value <= LARGEST),
                field,
                "must be above 0 and at most " + Words.number(LARGEST) + ", not " + value);
    }

    void require(boolean holds, String field, String message) {
        if (!holds) {
            errors.add(Diagnostic.error(field, message));
        }
    }
}
