package io.tacit.formats.heading;

import io.tacit.formats.input.Spelling;
import io.tacit.formats.sheet.Conversion;
import io.tacit.formats.time.TimeHeading;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The tables that Tacit reads, each known by its headings. */
public enum TableKind {
    GENERATORS("generator table"),
    BRANCHES("branch table"),
    BUSES("bus table"),
    PROFILE("profile"),
    STORAGE("storage table"),
    DC_LINES("DC line table"),
    GENERATOR_COSTS("MATPOWER cost table"),
    LOSS_COEFFICIENTS("table of loss coefficients");

    /** The first heading of loss coefficients that are per unit, on the grid's MVA base. */
    public static final String PER_UNIT_LOSSES = "loss_coefficients_pu";

    /** Sets the name of a unit's column of loss coefficients apart from those of the first column. */
    public static final String UNIT_PREFIX = "generator ";

    /** What each known column adds to {@link #headerScore}. */
    public static final int SCORE_OF_A_COLUMN = 100;

    private static final Set<String> STORAGE_ONLY =
            Set.of("capacity_mwh", "charge_mw", "discharge_mw", "initial_mwh", "final_mwh");
    private static final Set<String> COMMON = Set.of("generator", "name", "bus", "in_service");
    private static final Set<String> UNIT_FIGURES =
            Set.of("max_mw", "cost_per_mwh", "cost_per_mw2h", "cost_points", "cost_c", "heat_rate_mmbtu_per_mwh");
    private static final int LONGEST_HEADING = 300;
    private static final Pattern EMISSION = Pattern.compile(
            "(.*[^ _(\\[-])[ _(\\[-]+(t|tonnes|kg|g|lbs?)[ _-]*(?:per|/)[ _-]*(h|[mk]wh|mw[2²]h)[)\\]]?");

    private final String title;

    TableKind(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    Optional<Vocabulary> vocabulary() {
        return Optional.ofNullable(
                switch (this) {
                    case GENERATORS -> Vocabularies.GENERATORS;
                    case BRANCHES -> Vocabularies.BRANCHES;
                    case BUSES -> Vocabularies.BUSES;
                    case PROFILE -> null;
                    case STORAGE -> Vocabularies.STORAGE;
                    case DC_LINES -> Vocabularies.DC_LINES;
                    case GENERATOR_COSTS -> Vocabularies.GENERATOR_COSTS;
                    case LOSS_COEFFICIENTS -> Vocabularies.LOSS_COEFFICIENTS;
                });
    }

    /** What a column of this kind of table can be mapped to. */
    public List<String> names() {
        return vocabulary().map(Vocabulary::names).orElse(ProfileHeadings.NAMES);
    }

    /** The column that identifies a row. */
    public String key() {
        return names().get(0);
    }

    Optional<Meaning> meaning(String heading) {
        if (heading.isEmpty() || heading.length() > LONGEST_HEADING) {
            return Optional.empty();
        }
        Optional<Meaning> known = vocabulary().flatMap(words -> words.meaning(heading));
        return switch (this) {
            case GENERATORS -> known.or(() -> emission(heading));
            case PROFILE -> ProfileHeadings.meaning(heading);
            case LOSS_COEFFICIENTS ->
                known.or(() -> Optional.of(new Meaning(UNIT_PREFIX + heading, Conversion.SAME, Meaning.EXACT, false)));
            default -> known;
        };
    }

    private static Optional<Meaning> emission(String heading) {
        Matcher parts = EMISSION.matcher(heading.toLowerCase(Locale.ROOT).replace('₂', '2'));
        if (!parts.matches()) {
            return Optional.empty();
        }
        double inATonne = switch (parts.group(2)) {
            case "kg" -> 1e3;
            case "g" -> 1e6;
            case "lb", "lbs" -> 2204.62262;
            default -> 1;
        };
        String per = parts.group(3).replace('²', '2');
        return Optional.of(new Meaning(
                parts.group(1) + "_t_per_" + per.replace("kwh", "mwh"),
                Conversion.of(per.equals("kwh") ? 1000 : 1, inATonne),
                inATonne == 1 ? Meaning.EXACT : Meaning.SYNONYM,
                false));
    }

    /** The kind that explains most of these headings. */
    public static Optional<TableKind> of(List<String> headings) {
        return new Header(headings).kind();
    }

    /** How well a row does as a header; 0 if it is none. Words decide between rows with as many known columns. */
    public static int headerScore(List<String> headings) {
        Header header = new Header(headings);
        return header.kind()
                .map(kind -> SCORE_OF_A_COLUMN * header.known(kind).size()
                        + Math.min(header.words.size(), SCORE_OF_A_COLUMN - 1))
                .orElse(0);
    }

    /** A row of headings, and the columns that each kind finds in it. */
    private static final class Header {
        private final List<String> words;
        private final Set<String> spelled;
        private final List<String> headings;
        private final String first;
        private final Map<TableKind, Set<String>> known = new EnumMap<>(TableKind.class);

        Header(List<String> headings) {
            this.headings = headings;
            words = headings.stream()
                    .filter(heading -> !heading.isEmpty() && heading.chars().anyMatch(Character::isLetter))
                    .toList();
            spelled = words.stream().map(Spelling::key).collect(Collectors.toSet());
            first = Spelling.key(headings.stream()
                    .filter(heading -> !heading.isEmpty())
                    .findFirst()
                    .orElse(""));
        }

        Set<String> known(TableKind kind) {
            return known.computeIfAbsent(
                    kind,
                    unused -> (kind == LOSS_COEFFICIENTS ? headings : words)
                            .stream()
                                    .flatMap(heading -> kind.meaning(heading).stream())
                                    .map(Meaning::name)
                                    .collect(Collectors.toSet()));
        }

        Optional<TableKind> kind() {
            return Arrays.stream(values())
                    .filter(this::fits)
                    .max(Comparator.comparingInt(this::certainty)
                            .thenComparingInt(kind -> known(kind).size()));
        }

        /** Kinds share many columns, so what only one of them has comes before the count. */
        private int certainty(TableKind kind) {
            boolean declared = switch (kind) {
                case STORAGE ->
                    first.equals("storage") || (spelled.contains("storage") && !spelled.contains("generator"));
                case DC_LINES, LOSS_COEFFICIENTS -> true;
                case GENERATOR_COSTS -> !known(GENERATORS).contains("max_mw");
                default -> false;
            };
            boolean marked = switch (kind) {
                case BRANCHES ->
                    known(kind).containsAll(List.of("from_bus", "to_bus")) && !spelled.contains("generator");
                case PROFILE -> isTimed() && hasSeries() && !spelled.contains("generator");
                default -> false;
            };
            return declared ? 2 : marked ? 1 : 0;
        }

        private boolean isTimed() {
            return !Collections.disjoint(known(PROFILE), TimeHeading.PLACING);
        }

        private boolean hasSeries() {
            return known(PROFILE).stream().anyMatch(name -> name.equals(ProfileHeadings.LOAD) || name.contains(":"))
                    && !(known(GENERATORS).contains("max_mw") && !Collections.disjoint(known(GENERATORS), COMMON));
        }

        private boolean fits(TableKind kind) {
            if (kind == LOSS_COEFFICIENTS) {
                return spelled.stream().anyMatch(key -> key.matches("losscoefficients(pu)?"))
                        && known(kind).size() > 1;
            }
            Set<String> found = known(kind);
            boolean named = kind != PROFILE && (found.contains(kind.key()) || found.contains("name"));
            return switch (kind) {
                case GENERATORS ->
                    (spelled.contains("generator") && spelled.size() > 1)
                            || (found.size() > 1
                                    && (named
                                            ? !COMMON.containsAll(found) && !isBusWithLoad()
                                            : !Collections.disjoint(found, UNIT_FIGURES) && !isBusWithLoad()))
                            || (found.contains("generator") && found.contains("in_service") && !spelled.contains("id"));
                case BRANCHES ->
                    found.containsAll(List.of("from_bus", "to_bus"))
                            || (found.size() > 1 && spelled.stream().anyMatch(key -> key.matches("branch(id)?")))
                            || (found.contains("rating_mw")
                                    && spelled.stream().anyMatch(key -> key.matches("line(id)?")));
                case BUSES ->
                    found.contains("bus")
                            && found.size() > 1
                            && !spelled.contains("generator")
                            && !(isTimed() && hasSeries())
                            && (found.contains("load_mw") || Collections.disjoint(known(GENERATORS), UNIT_FIGURES))
                            && (spelled.contains("bus")
                                    || spelled.contains("busi")
                                    || !Set.of("bus", "name", "in_service", "bus_type")
                                            .containsAll(found));
                case STORAGE ->
                    found.size() > 1
                            && (first.equals("storage") || (named && !Collections.disjoint(found, STORAGE_ONLY)));
                case DC_LINES -> found.contains("dc_line") && found.size() > 1;
                case GENERATOR_COSTS -> found.contains("ncost") && (found.contains("model") || found.size() == 3);
                default ->
                    isTimed()
                            && headings.stream()
                                            .filter(heading -> !heading.isEmpty())
                                            .count()
                                    > 1;
            };
        }

        private boolean isBusWithLoad() {
            return known(BUSES).containsAll(List.of("bus", "load_mw"))
                    && !(known(GENERATORS).contains("generator") && !spelled.contains("id"));
        }
    }
}
