package io.tacit.formats.table;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.heading.Mappings;
import io.tacit.formats.heading.TableKind;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.sheet.Conversion;
import io.tacit.formats.sheet.Table;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies a generator table to a grid. */
public final class GeneratorTable extends ElementTable<Generator> {
    private static final String COST = "cost";
    /** An owner's table may give no limit at all, and those warnings must not crowd out the others. */
    private static final int MOST_UNLIMITED_NAMED = 20;

    private static final String POINTS = "cost_points";
    private static final String TONNES = "_t";

    /** The suffixes of a curve's three columns, by power of the output. */
    private static final List<String> TERMS = List.of("_per_h", "_per_mwh", "_per_mw2h");

    private static final Set<String> USUAL_POLLUTANTS =
            Set.of("co2", "co2e", "co", "so2", "sox", "nox", "no2", "n2o", "voc");

    private final BusColumn buses;
    private final boolean network;
    private int unlimited;
    private final List<String> pollutants;

    /** For a table that names no units, the id of each row in turn. */
    private final @Nullable Iterator<String> idsByRow;

    GeneratorTable(Table table, GridDraft draft, boolean network, ImportOptions options) {
        super(table, TableKind.GENERATORS, draft.generators, options);
        buses = new BusColumn(table, draft, network);
        this.network = network;
        pollutants = table.names().stream()
                .filter(name -> name.contains(TONNES + "_per_"))
                .map(name -> name.substring(0, name.lastIndexOf(TONNES + "_per_")))
                .distinct()
                .toList();
        pollutants.forEach(pollutant -> checkSpelling(pollutant, table));
        idsByRow = table.has("generator") || table.has("name")
                ? null
                : idsByRow(table, draft).iterator();
    }

    private static List<String> idsByRow(Table table, GridDraft draft) {
        if (draft.generators.isEmpty()) {
            return IntStream.rangeClosed(1, table.size())
                    .mapToObj(row -> "G" + row)
                    .toList();
        }
        if (draft.generators.size() != table.size()) {
            throw table.place.fatal(
                    "no column names the units, and the table has " + table.size() + " rows for the grid's "
                            + draft.generators.size() + "; the headings are " + TableSheets.headings(table)
                            + "; add a column generator, or map one to it with " + Mappings.OPTION);
        }
        table.place.warn("no column names the units, so the rows were taken for the grid's generators in their order");
        return draft.generators.stream().map(entry -> entry.value().id()).toList();
    }

    @Override
    protected Optional<String> reference(Table.Row row) {
        return idsByRow == null ? super.reference(row) : Optional.of(idsByRow.next());
    }

    @Override
    protected Optional<String> missingLimit(Generator unit) {
        return Optional.of("max_mw").filter(unused -> unit.maxMw() == Double.POSITIVE_INFINITY);
    }

    /** Any name may be a pollutant's, so a mistake in one heading would quietly take that term out of a capped curve. */
    private void checkSpelling(String pollutant, Table table) {
        String meant = pollutant.replace('0', 'o');
        if (!meant.equals(pollutant) && USUAL_POLLUTANTS.contains(meant)) {
            table.place.error("the pollutant '" + pollutant + "' is spelled with a zero; did you mean " + meant + "?");
        } else if (!table.has(pollutant + TONNES + "_per_mwh") && pollutants.size() > 1) {
            table.place.warn("there is no column " + pollutant + TONNES + "_per_mwh; check that these are all meant as"
                    + " pollutants of their own: " + Diagnostics.some(pollutants));
        }
    }

    @Override
    protected String idOf(Generator unit) {
        return unit.id();
    }

    @Override
    protected @Nullable String nameOf(Generator unit) {
        return unit.name();
    }

    @Override
    protected Optional<Generator> create(String id, Table.Row row) {
        long filled = table.columns().stream()
                .filter(column -> (column.name() != null || column.largest() > 0)
                        && !row.at(column).isEmpty())
                .count();
        if (filled == 1 && idsByRow == null) {
            row.place().warn("this row holds no values and names no known generator, and was passed over");
            return Optional.empty();
        }
        boolean described = Stream.of("bus", "max_mw", "owner", POINTS, "cost_per_mwh", "cost_per_mw2h")
                .anyMatch(column -> row.text(column).isPresent());
        if (!buses.locates(row) || (!described && network)) {
            row.place()
                    .error("the grid has no generator of this id or name; to add one, give its bus and max_mw"
                            + headingsFound());
            return Optional.empty();
        }
        if (row.text("max_mw").isEmpty() && ++unlimited <= MOST_UNLIMITED_NAMED) {
            row.place()
                    .warn("there is no max_mw, so the unit has no upper limit"
                            + (unlimited == MOST_UNLIMITED_NAMED ? "; further such units are not listed" : ""));
        }
        return Optional.of(Generator.builder(id, buses.initial())
                .maxMw(Double.POSITIVE_INFINITY)
                .build());
    }

    @Override
    protected Generator edit(Generator unit, Table.Row row) {
        Generator.Builder edited = unit.toBuilder();
        row.text("name").ifPresent(edited::name);
        row.text("fuel").ifPresent(edited::fuel);
        buses.read(row).ifPresent(edited::bus);
        row.flag("in_service").ifPresent(edited::inService);
        edited.owner(owner(row, unit.owner()));
        double capacity = number(row, "max_mw", unit.maxMw());
        edited.maxMw(capacity * number(row, "max_share", 1));
        megawatts(row, "min_mw", capacity).ifPresent(edited::minMw);
        matpowerRamp(row).ifPresent(edited::rampMwPerMin);
        megawatts(row, "ramp_mw_per_min", capacity).ifPresent(edited::rampMwPerMin);
        megawatts(row, "ramp_up_mw_per_min", capacity).ifPresent(edited::rampUpMwPerMin);
        megawatts(row, "ramp_down_mw_per_min", capacity).ifPresent(edited::rampDownMwPerMin);
        numbers.read(row, "initial_mw").ifPresent(edited::initialMw);
        numbers.read(row, "reserve_price_per_mwh").ifPresent(edited::reservePricePerMwh);
        numbers.read(row, "reserve_max_mw").ifPresent(edited::maxReserveMw);
        edited.commitment(CommitmentColumns.edit(unit.commitment(), row, numbers));
        cost(row, unit.cost()).ifPresent(edited::cost);
        Map<String, Curve> emissions = new HashMap<>(unit.emissions());
        for (String pollutant : pollutants) {
            quadratic(row, pollutant + TONNES, emissions.get(pollutant))
                    .ifPresent(curve -> emissions.put(pollutant, curve));
        }
        return edited.emissions(emissions).build();
    }

    private Optional<Double> megawatts(Table.Row row, String column, double capacity) {
        Optional<Double> figure = numbers.read(row, column);
        if (figure.isEmpty() || table.column(column).conversion.basis() != Conversion.Basis.SHARE_OF_CAPACITY) {
            return figure;
        }
        if (Double.isInfinite(capacity)) {
            row.error(column, "is a share of the capacity, but the unit has no max_mw");
            return Optional.empty();
        }
        return figure.map(share -> share * capacity);
    }

    /** MATPOWER writes 0 for no limit. */
    private Optional<Double> matpowerRamp(Table.Row row) {
        return Stream.of(number(row, "ramp_agc", 0), number(row, "ramp_10", 0) / 10, number(row, "ramp_30", 0) / 30)
                .filter(ramp -> ramp > 0)
                .findFirst();
    }

    private Optional<Curve> cost(Table.Row row, @Nullable Curve before) {
        if (row.text(POINTS).isEmpty()) {
            return quadratic(row, COST, before);
        }
        if (quadratic(row, COST, null).isPresent()) {
            row.place().error("give either cost_points or the cost's coefficients, not both");
        }
        List<Curve.Point> points = numbers.pairs(
                row,
                POINTS,
                2,
                "two or more points of MW and cost per hour, as in 0:0 40:880 80:1960",
                Curve.Point::new);
        return points.size() < 2 ? Optional.empty() : Optional.of(new Curve.Piecewise(points));
    }

    /** The curve with the coefficients that the row gives; empty if it gives none. */
    private Optional<Curve> quadratic(Table.Row row, String prefix, @Nullable Curve before) {
        List<Optional<Double>> terms = TERMS.stream()
                .map(term -> numbers.read(row, prefix + term)
                        .or(() -> (prefix + term).equals("cost_per_mwh")
                                ? FuelColumns.costPerMwh(row, numbers)
                                : Optional.empty()))
                .toList();
        if (terms.stream().allMatch(Optional::isEmpty)) {
            return Optional.empty();
        }
        if (before instanceof Curve.Piecewise
                && terms.get(1).isEmpty()
                && terms.get(2).isEmpty()) {
            row.error(
                    prefix + "_per_h",
                    "cannot change a piecewise-linear curve; give " + prefix + "_per_mwh too, to replace it");
        }
        Curve.Quadratic base = before instanceof Curve.Quadratic known ? known : new Curve.Quadratic(0, 0, 0);
        return Optional.of(new Curve.Quadratic(
                terms.get(0).orElse(base.perHour()),
                terms.get(1).orElse(base.perMwh()),
                terms.get(2).orElse(base.perMw2h())));
    }
}
