package io.tacit.dispatch.model;

import io.tacit.dispatch.IntervalResult;
import io.tacit.grid.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Collects what the units report of one stage. */
public final class IntervalDraft {
    public final List<IntervalResult.StorageResult> storage = new ArrayList<>();
    public final List<IntervalResult.DcLineResult> dcLines = new ArrayList<>();
    public final List<IntervalResult.PriceSetter> priceSetBy = new ArrayList<>();
    public final List<String> warnings = new ArrayList<>();

    /** By bus; negative for output that is spilled. */
    public final double[] unservedMw;

    /** By position in the grid. */
    private final IntervalResult.@Nullable GeneratorResult[] generators;

    IntervalDraft(Grid grid) {
        unservedMw = new double[grid.buses().size()];
        generators = new IntervalResult.GeneratorResult[grid.generators().size()];
    }

    public void add(int position, IntervalResult.GeneratorResult generator) {
        generators[position] = generator;
    }

    /** Those that are on, in the grid's order. */
    public List<IntervalResult.GeneratorResult> generators() {
        return Arrays.stream(generators).filter(Objects::nonNull).toList();
    }

    /** Of the generator at this position in the grid; empty if it is off. */
    public OptionalDouble mw(int position) {
        IntervalResult.GeneratorResult unit = generators[position];
        return unit == null ? OptionalDouble.empty() : OptionalDouble.of(unit.mw());
    }
}
