package io.tacit.formats.pglibuc;

import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.json.JsonFields;
import io.tacit.grid.Bus;
import io.tacit.grid.Commitment;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Turns the fields of a PGLib-UC instance into units and series. */
final class PglibUcReader {
    private static final String BUS = "1";
    private static final double MINUTES_PER_HOUR = 60;
    /** Stands for 0 hours on or off, which has no sign to say which. */
    private static final double JUST_NOW_HOURS = 1e-12;

    private final GridDraft draft;
    private final List<Series> series = new ArrayList<>();
    /** The units whose stop limit had to be lowered to what their ramp allows. */
    private final List<String> slowToStop = new ArrayList<>();

    private int hours;

    PglibUcReader(GridDraft draft) {
        this.draft = draft;
    }

    GridDraft read(JsonFields fields, LocalDate firstDay) {
        hours = fields.required("time_periods", fields::integer, 1);
        double[] demand = hourly(fields, "demand");
        if (demand.length == 0 || demand.length != hours) {
            throw hours < 1
                    ? draft.source.about("time_periods").fatal("there must be at least one hour")
                    : draft.source.diagnostics().refusal();
        }
        draft.add(new Bus(BUS, null, "1", demand[0], 0, true, true, null), draft.source);
        series.add(new Series(Series.Kind.LOAD, "", demand));
        fields.object("thermal_generators", units -> addEach(units, this::thermal));
        fields.object("renewable_generators", units -> addEach(units, this::renewable));
        if (fields.names().contains("reserves")) {
            addReserve(hourly(fields, "reserves"), fields);
        }
        Instant first = firstDay.atStartOfDay(ZoneOffset.UTC).toInstant();
        List<Instant> starts = IntStream.range(0, hours)
                .mapToObj(hour -> first.plus(Duration.ofHours(hour)))
                .toList();
        draft.profile = () -> Optional.of(new Profile(starts, first.plus(Duration.ofHours(hours)), series));
        return draft;
    }

    private double[] hourly(JsonFields fields, String name) {
        List<Double> values = fields.numbers(name);
        if (values.size() != hours && hours > 0) {
            fields.error(
                    name, "expected " + hours + " numbers, one for each of time_periods, but found " + values.size());
        }
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private void addReserve(double[] mw, JsonFields fields) {
        if (Arrays.stream(mw).anyMatch(value -> value < 0)) {
            fields.error("reserves", "a reserve must be 0 or more");
        }
        if (Arrays.stream(mw).anyMatch(value -> value > 0)) {
            series.add(new Series(Series.Kind.RESERVE, "", mw));
            if (!slowToStop.isEmpty()) {
                draft.source.warn(
                        "in its last hour on, a unit's reserve must also fit within its minimum plus its downward ramp, which is stricter than PGLib-UC for "
                                + Diagnostics.some(slowToStop));
            }
        }
    }

    private GridDraft addEach(JsonFields units, BiFunction<String, JsonFields, Generator> reader) {
        for (String id : units.names()) {
            units.object(id, fields -> reader.apply(id, fields)).ifPresent(unit -> draft.add(unit, draft.source));
        }
        return draft;
    }

    private Generator thermal(String id, JsonFields fields) {
        double minMw = fields.requiredNumber("power_output_minimum");
        double maxMw = fields.requiredNumber("power_output_maximum");
        double riseMw = fields.requiredNumber("ramp_up_limit");
        double fallMw = fields.requiredNumber("ramp_down_limit");
        double shutdownMw = fields.requiredNumber("ramp_shutdown_limit");
        if (Math.min(shutdownMw, maxMw) > minMw + fallMw + 1e-9) {
            slowToStop.add(id);
        }
        boolean on = flag(fields, "unit_on_t0");
        double initialMw = fields.requiredNumber("power_output_t0");
        double hoursOn = fields.requiredNumber("time_up_t0");
        double hoursOff = fields.requiredNumber("time_down_t0");
        // The library ramps the output above the minimum, also across a start or stop, which Tacit's ramps do not.
        Commitment commitment = Commitment.NONE.toBuilder()
                .startMw(Math.min(fields.requiredNumber("ramp_startup_limit"), minMw + riseMw))
                .stopMw(Math.min(shutdownMw, minMw + fallMw))
                .startCosts(fields.objects(
                        "startup",
                        start -> new Commitment.StartCost(start.requiredNumber("lag"), start.requiredNumber("cost"))))
                .minUpHours(fields.requiredNumber("time_up_minimum"))
                .minDownHours(fields.requiredNumber("time_down_minimum"))
                .initialHours(on ? Math.max(hoursOn, JUST_NOW_HOURS) : -Math.max(hoursOff, JUST_NOW_HOURS))
                .mustRun(flag(fields, "must_run"))
                .build();
        return named(id, fields)
                .minMw(minMw)
                .maxMw(maxMw)
                .cost(cost(fields))
                .rampUpMwPerMin(riseMw / MINUTES_PER_HOUR)
                .rampDownMwPerMin(fallMw / MINUTES_PER_HOUR)
                .initialMw(on ? initialMw : null)
                .commitment(commitment)
                .build();
    }

    /** It is free, always on, and holds no reserve. */
    private Generator renewable(String id, JsonFields fields) {
        double[] least = hourly(fields, "power_output_minimum");
        double[] most = hourly(fields, "power_output_maximum");
        IntStream.range(0, Math.min(least.length, most.length))
                .filter(hour -> least[hour] > most[hour])
                .findFirst()
                .ifPresent(hour -> fields.error("power_output_minimum[" + hour + "]", "this is above the maximum"));
        series.add(new Series(Series.Kind.AVAILABLE, id, most));
        if (Arrays.stream(least).anyMatch(mw -> mw != 0)) {
            series.add(new Series(Series.Kind.MINIMUM, id, least));
        }
        return named(id, fields)
                .minMw(Arrays.stream(least).reduce(0, Math::min))
                .maxMw(Arrays.stream(most).reduce(0, Math::max))
                .cost(Curve.ZERO)
                .maxReserveMw(0)
                .build();
    }

    private static Generator.Builder named(String id, JsonFields fields) {
        return Generator.builder(id, BUS)
                .name(fields.text("name").filter(name -> !name.equals(id)).orElse(null));
    }

    private static Curve cost(JsonFields fields) {
        List<Curve.Point> points = fields.objects(
                "piecewise_production",
                point -> new Curve.Point(point.requiredNumber("mw"), point.requiredNumber("cost")));
        if (points.isEmpty()) {
            fields.error("piecewise_production", "the cost needs at least one point");
            return Curve.ZERO;
        }
        return points.size() == 1 ? new Curve.Quadratic(points.get(0).perHour(), 0, 0) : new Curve.Piecewise(points);
    }

    private static boolean flag(JsonFields fields, String name) {
        return fields.required(name, fields::flagOrBit, false);
    }
}
