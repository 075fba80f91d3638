package io.tacit.formats.heading;

import io.tacit.formats.input.Spelling;
import io.tacit.formats.sheet.Column;
import io.tacit.formats.sheet.Conversion;
import io.tacit.formats.sheet.Numbers;
import io.tacit.formats.sheet.Table;
import io.tacit.formats.time.TimeHeading;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names a table's columns from their headings and the user's mappings. */
public final class ColumnNaming {
    private static final Pattern TONS = Pattern.compile("(?i)[ _]tons?[ _]per[ _](h|[km]w2?h)$");
    private static final Pattern LAST_WORDS =
            Pattern.compile("[(\\[]([^()\\[\\]]{1,30})[)\\]]$|[ _]([^ _]{2,12}(?:[ _]per[ _]\\w{1,6})?)$");

    /** Where these have no figure, the answer would be wrong without a word. */
    private static final Set<String> NEVER_ABSENT =
            Set.of("max_mw", "rating_mw", "cost_per_mwh", "cost_b", "load_mw", "load");

    private record Claim(Column column, Meaning meaning) {}

    private final Table table;
    private final TableKind kind;

    private ColumnNaming(Table table, TableKind kind) {
        this.table = table;
        this.kind = kind;
    }

    public static void name(Table table, TableKind kind, Mappings mappings) {
        ColumnNaming naming = new ColumnNaming(table, kind);
        List<Claim> claims = new ArrayList<>();
        for (Column column : table.columns()) {
            Optional<String> name = mappings.take(column.label(), table.place);
            column.mapped = name.isPresent();
            (name.isPresent() ? naming.mapped(column, name.get()) : naming.headed(column))
                    .ifPresent(meaning -> claims.add(new Claim(column, meaning)));
        }
        naming.settle(claims);
        table.openColumns().forEach(naming::refuseMisspelling);
    }

    private Optional<Meaning> headed(Column column) {
        Optional<Meaning> plain = kind.meaning(column.heading);
        if (!column.unitBelow.isEmpty() && kind != TableKind.LOSS_COEFFICIENTS) {
            Optional<Meaning> withUnit =
                    kind.meaning(column.heading + " (" + column.unitBelow.replaceAll("[()\\[\\]]", "") + ")");
            if (withUnit.isPresent() && withUnit.get().conversion().stated()) {
                plain = withUnit;
            } else if (plain.flatMap(meaning -> unit(meaning, column.unitBelow)
                            .filter(below ->
                                    below.apply(1) != meaning.conversion().apply(1)))
                    .isPresent()) {
                table.place.error(
                        "the unit " + column.unitBelow + " below '" + column.heading + "' is not that of the heading");
            }
        }
        // Beside the proper key column, one called "unit" or "id" means something else.
        boolean alias = plain.filter(meaning -> kind != TableKind.PROFILE
                                && meaning.name().equals(kind.key())
                                && meaning.rank() == Meaning.EXACT)
                        .isPresent()
                && !Spelling.key(column.heading).equals(Spelling.key(kind.key()));
        return plain.filter(meaning -> kind != TableKind.PROFILE || !ProfileHeadings.needsGrid(meaning))
                .filter(meaning -> suitsCells(meaning, column))
                .map(meaning ->
                        alias ? new Meaning(meaning.name(), meaning.conversion(), Meaning.EXACT + 1, false) : meaning);
    }

    /** A column that merely has a likely heading, such as Size, is something else if it holds no number at all. */
    private boolean suitsCells(Meaning meaning, Column column) {
        boolean numeric = kind == TableKind.LOSS_COEFFICIENTS
                ? meaning.name().startsWith(TableKind.UNIT_PREFIX)
                : meaning.rank() >= Meaning.SYNONYM
                        && kind.vocabulary()
                                .filter(words -> words.quantityOf(meaning.name()) != Quantity.PLAIN)
                                .isPresent();
        return !numeric
                || column.sample.isEmpty()
                || column.sample.stream()
                        .anyMatch(cell -> cell.matches(".*\\d.*") || !Double.isNaN(Numbers.rough(cell)));
    }

    private Optional<Meaning> mapped(Column column, String name) {
        if (name.equalsIgnoreCase(Mappings.IGNORE)) {
            column.dismiss("ignored, as asked");
            return Optional.empty();
        }
        Optional<Meaning> named = kind == TableKind.PROFILE ? ProfileHeadings.named(name) : kind.meaning(name);
        if (named.isEmpty()) {
            column.dismiss("mapped to a name that is not known");
            table.place.error("'" + column.label() + "' is mapped to " + name + ", but a " + kind.title()
                    + " has no such column; it has " + String.join(", ", kind.names()));
        }
        return named.map(meaning -> {
            // The name says what the column is. Unless it names another unit too, that in the file holds.
            Matcher last = LAST_WORDS.matcher(column.heading);
            String unit = !column.unitBelow.isEmpty() ? column.unitBelow : last.find() ? last.group() : "";
            Conversion conversion = meaning.conversion().changesNothing()
                    ? unit(meaning, unit).orElse(meaning.conversion())
                    : meaning.conversion();
            return new Meaning(meaning.name(), conversion, Meaning.MAPPED, false);
        });
    }

    private Optional<Conversion> unit(Meaning meaning, String unit) {
        if (kind == TableKind.PROFILE) {
            return meaning.name().matches("load.*|reserve|(available|min|inflow):.*")
                    ? ProfileHeadings.measured(unit).conversion()
                    : Optional.empty();
        }
        return kind.vocabulary()
                .flatMap(words -> words.quantityOf(meaning.name()).conversion(Quantity.key(unit)));
    }

    private void settle(List<Claim> claims) {
        Map<String, Claim> winners = new HashMap<>();
        claims.sort(Comparator.comparingInt(claim -> claim.meaning().rank()));
        for (Claim claim : claims) {
            Column column = claim.column();
            Meaning meaning = claim.meaning();
            Claim winner = winners.putIfAbsent(meaning.name(), claim);
            boolean time = kind == TableKind.PROFILE && TimeHeading.NAMES.contains(meaning.name());
            if (winner == null) {
                table.name(column, meaning.name(), meaning.conversion());
                column.lenient = meaning.rank() >= Meaning.SYNONYM && !NEVER_ABSENT.contains(meaning.name());
                if (meaning.assumed()) {
                    assume(table, column, meaning.name());
                }
            } else if (time && !column.mapped) {
                column.dismiss("another column gives the time");
            } else if (winner.meaning().rank() < meaning.rank()) {
                column.remark("'" + winner.column().label() + "' gives " + meaning.name());
            } else if (column.mapped && meaning.name().matches("load(:.*)?")) {
                table.nameAgain(column, meaning.name(), meaning.conversion());
                column.remark("added to '" + winner.column().label() + "'");
            } else {
                column.dismiss("'" + winner.column().label() + "' gives " + meaning.name());
                table.place.error("columns " + (winner.column().index + 1) + " and " + (column.index + 1)
                        + " both give " + meaning.name() + "; leave one out, as with "
                        + Mappings.option(column, Mappings.IGNORE));
            }
        }
    }

    /** Tells the user how a doubtful column was read. */
    public static void assume(Table table, Column column, String reading) {
        table.place.warn("'" + column.label() + "' was read as " + reading + "; if it is not, map it with "
                + Mappings.option(column, "NAME"));
    }

    private void refuseMisspelling(Column column) {
        String heading = column.heading;
        if (kind == TableKind.PROFILE
                || kind == TableKind.GENERATOR_COSTS
                || kind.meaning(heading).isPresent()) {
            return;
        }
        // Short names are too like other words for a near miss to mean anything.
        List<String> missed = kind.names().stream()
                .filter(name -> name.contains("_")
                        && !table.has(name)
                        && !name.matches("cost_[abc]|ramp_(agc|\\d+)|bus_type|max_share|vom_.*|fuel_.*"))
                .toList();
        Optional<String> advice =
                kind == TableKind.GENERATORS && TONS.matcher(heading).find()
                        ? Optional.of("emissions are in tonnes, kg or lb, as in co2_t_per_mwh")
                        : Spelling.nearest(heading, missed)
                                .filter(unused -> !Spelling.key(heading).matches("q.*|.*(mvar|kv|pu)"))
                                .map(name -> "did you mean " + name + "?");
        advice.ifPresent(hint -> {
            column.dismiss("not known");
            table.place.error("the column '" + heading + "' is not known; " + hint + " Map it with "
                    + Mappings.option(column, "NAME") + ", or to ignore");
        });
    }
}
