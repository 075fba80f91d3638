package io.tacit.api;

import io.tacit.grid.InputException;
import io.tacit.grid.Series.Kind;
import io.tacit.runs.Measurements;
import io.tacit.runs.Measurements.Condition;
import io.tacit.runs.Measurements.Output;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Quantities at one time: a measurement, or a row of a forecast. The maps are by area, bus, or generator's id or name. */
record Reading(
        @Schema(
                format = "date-time",
                description = "When it was measured, now if absent; or when a forecast's row starts")
        @Nullable
        String at,

        @Nullable Double loadMw,
        @Nullable Map<String, Double> areaLoadMw,
        @Nullable Map<String, Double> busLoadMw,
        @Nullable Map<String, Double> availableMw,
        @Nullable Map<String, Double> minMw,
        @Nullable Map<String, Boolean> on,
        @Schema(description = "Measured only") @Nullable Map<String, Double> outputsMw) {

    Measurements measurements(Instant now) {
        Instant time = at == null ? now : JsonBody.time("at", at);
        List<Output> outputs = entries("outputsMw", outputsMw)
                .map(it -> new Output(it.getKey(), it.getValue(), time))
                .toList();
        Measurements measured = new Measurements(conditions("", time), outputs);
        if (measured.conditions().isEmpty() && outputs.isEmpty()) {
            throw new InputException("loadMw", "the measurement is empty; give this, outputsMw or another quantity");
        }
        return measured;
    }

    /** The path is this reading's place in the body, for errors. */
    List<Condition> conditions(String path, Instant time) {
        List<Condition> found = new ArrayList<>();
        if (loadMw != null) {
            found.add(new Condition(Kind.LOAD, "", loadMw, time));
        }
        entries(path + "areaLoadMw", areaLoadMw)
                .forEach(it -> found.add(new Condition(Kind.AREA_LOAD, it.getKey(), it.getValue(), time)));
        entries(path + "busLoadMw", busLoadMw)
                .forEach(it -> found.add(new Condition(Kind.BUS_LOAD, it.getKey(), it.getValue(), time)));
        entries(path + "availableMw", availableMw)
                .forEach(it -> found.add(new Condition(Kind.AVAILABLE, it.getKey(), it.getValue(), time)));
        entries(path + "minMw", minMw)
                .forEach(it -> found.add(new Condition(Kind.MINIMUM, it.getKey(), it.getValue(), time)));
        entries(path + "on", on)
                .forEach(it -> found.add(new Condition(Kind.ON, it.getKey(), it.getValue() ? 1 : 0, time)));
        return found;
    }

    private static <T> Stream<Map.Entry<String, T>> entries(String field, @Nullable Map<String, T> values) {
        if (values == null) {
            return Stream.empty();
        }
        values.forEach((key, value) -> JsonBody.required(field + "." + key, value));
        return values.entrySet().stream();
    }
}
