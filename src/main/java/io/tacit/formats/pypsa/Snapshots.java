package io.tacit.formats.pypsa;

import io.tacit.formats.input.ImportLimits;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A network's snapshots as a profile, in which each lasts as many hours as it weighs in the objective. */
final class Snapshots {
    private static final Instant UNDATED = Instant.parse("2000-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9999-01-01T00:00:00Z");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final double SECONDS_PER_HOUR = 3600;

    private final Place place;
    private final List<Component> rows;
    private final List<Series> series = new ArrayList<>();

    /** The length of each snapshot. */
    final Varying hours;

    Snapshots(PypsaNetwork network) {
        place = network.table("snapshots").file;
        rows = network.all("snapshots");
        hours = weights("objective");
        for (Component row : rows) {
            double weight = hours.at(row.row());
            if (!(weight * SECONDS_PER_HOUR >= 1 && weight <= 1e6)) {
                throw row.place()
                        .fatal("a snapshot's weighting is its length in hours, and cannot be " + Texts.number(weight));
            }
        }
    }

    /** Early versions have one weighting for every purpose. */
    private Varying weights(String purpose) {
        return rows.isEmpty()
                ? Varying.of(1)
                : Varying.of(rows.stream()
                        .mapToDouble(row -> row.number(purpose, row.number("weightings", 1)))
                        .toArray());
    }

    int size() {
        return Math.max(1, rows.size());
    }

    double totalHours() {
        return IntStream.range(0, size()).mapToDouble(hours::at).sum();
    }

    /** An interval has one length, for costs, stores and emissions alike. */
    void requireSameWeights(String purpose) {
        if (weights(purpose)
                .with(hours, (weight, length) -> Math.abs(weight / length - 1))
                .any(share -> share > 1e-9)) {
            place.error("Tacit cannot model snapshot weightings for " + purpose
                    + " that differ from those for the objective");
        }
    }

    void add(Series.Kind kind, String target, Varying values, Place source) {
        if ((series.size() + 1L) * size() > ImportLimits.CELLS) {
            throw source.fatal("a profile may hold at most " + ImportLimits.CELLS + " cells");
        }
        if (values.any(Double::isInfinite)) {
            source.error("the series for " + kind.prefix() + target + " must hold finite numbers");
        }
        series.add(new Series(
                kind, target, IntStream.range(0, size()).mapToDouble(values::at).toArray()));
    }

    void addIfVarying(Series.Kind kind, String target, Varying values, Place source) {
        if (!values.isConstant()) {
            add(kind, target, values, source);
        }
    }

    /** Empty for one undated hour, which a grid alone describes. */
    Optional<Profile> profile() {
        List<Instant> stamps =
                rows.stream().flatMap(row -> instant(label(row)).stream()).toList();
        if (size() == 1 && stamps.isEmpty() && series.isEmpty() && hours.at(0) == 1) {
            return Optional.empty();
        }
        boolean dated = stamps.size() == size();
        boolean apart = dated
                && IntStream.range(1, size())
                        .noneMatch(row -> endOf(row - 1, stamps.get(row - 1)).isAfter(stamps.get(row)));
        List<Instant> starts = new ArrayList<>();
        Map<Integer, Instant> earlyEnds = new HashMap<>();
        Instant end = dated ? stamps.get(0) : UNDATED;
        for (int row = 0; row < size(); row++) {
            Instant start = apart ? stamps.get(row) : end;
            if (start.isAfter(end)) {
                earlyEnds.put(row - 1, end);
            }
            starts.add(start);
            end = endOf(row, start);
            if (end.isAfter(LATEST)) {
                throw place.fatal("with their weightings as hours, the snapshots run past the year 9998");
            }
        }
        if (!apart) {
            place.warn((dated
                            ? "the snapshots weigh more than the time between them"
                            : "the snapshots are not times such as 2026-07-14 08:00")
                    + ", so they were laid end to end from " + starts.get(0)
                    + ", each as long as its weighting in hours");
        }
        return Optional.of(new Profile(starts, end, series, earlyEnds));
    }

    private Instant endOf(int row, Instant start) {
        return start.plusSeconds(Math.round(hours.at(row) * SECONDS_PER_HOUR));
    }

    /** Later versions number the rows, and give the snapshot a column. */
    static String label(Component snapshot) {
        return snapshot.text("snapshot", snapshot.name());
    }

    /** The same for two spellings of one time. */
    static String key(String label) {
        return instant(label).map(Instant::toString).orElse(label);
    }

    /** PyPSA's times have no zone, and are in UTC by convention. */
    static Optional<Instant> instant(String label) {
        if (!DATE.matcher(label).lookingAt()) {
            return Optional.empty();
        }
        try {
            String text = DATE.matcher(label).matches() ? label + "T00:00" : label.replace(' ', 'T');
            TemporalAccessor time =
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(text, OffsetDateTime::from, LocalDateTime::from);
            return Optional.of(
                    time instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : Instant.from(time));
        } catch (DateTimeParseException other) {
            return Optional.empty();
        }
    }
}
