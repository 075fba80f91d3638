package io.tacit.formats.draft;

import io.tacit.formats.input.Texts;
import java.util.ArrayList;
import java.util.List;

/** Gathers what is wrong with one element, for the caller to refuse it or leave it out. */
final class ElementFaults {
    private final List<String> found = new ArrayList<>();

    void require(boolean holds, String problem) {
        if (!holds) {
            found.add(problem);
        }
    }

    /** The rule completes "must be". */
    void require(boolean holds, String what, String rule, double value) {
        require(holds, what + " must be " + rule + ", not " + Texts.number(value));
    }

    void requireFinite(double value, String what) {
        require(Double.isFinite(value), what, "a finite number", value);
    }

    void requireAmount(double value, String what) {
        require(value >= 0 && Double.isFinite(value), what, "finite, and 0 or more", value);
    }

    boolean isEmpty() {
        return found.isEmpty();
    }

    List<String> list() {
        return List.copyOf(found);
    }
}
