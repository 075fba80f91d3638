package io.tacit.cli;

import io.tacit.dispatch.IntervalResult;
import io.tacit.formats.Json;
import io.tacit.runs.Totals;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** One JSON object with an interval on each line. The totals come last, when they are known. */
final class JsonReport implements RunReport {
    private final PrintWriter out;
    private final List<String> warnings;
    private String further = "";
    private String separator = "{\"intervals\":[\n";

    JsonReport(PrintWriter out, List<String> warnings) {
        this.out = out;
        this.warnings = warnings;
    }

    @Override
    public void add(IntervalResult interval) {
        out.print(separator + json(interval));
        separator = ",\n";
    }

    /** Adds a field to those that come last. */
    void also(String field, Object value) {
        further += "," + json(field) + ":" + json(value);
    }

    @Override
    public void finish(Totals totals) {
        out.println("\n],\"totalCost\":" + json(totals.cost()) + ",\"heldIntervals\":" + totals.heldIntervals()
                + ",\"warnings\":" + json(warnings) + further + "}");
    }

    private static String json(Object value) {
        return new String(Json.write(value), StandardCharsets.UTF_8);
    }
}
