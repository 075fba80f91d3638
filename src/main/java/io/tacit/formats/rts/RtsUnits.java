package io.tacit.formats.rts;

import io.tacit.formats.draft.CommitmentChecks;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.sheet.Table;
import io.tacit.grid.Commitment;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Turns the rows of RTS-GMLC's {@code gen.csv} into generators. */
final class RtsUnits {
    static final String[] COLUMNS = {
        "GEN UID", "Bus ID", "Unit Type", "PMax MW", "PMin MW", "Fuel Price $/MMBTU", "Output_pct_0", "HR_avg_0"
    };

    private static final Set<String> WITHOUT_FUEL = Set.of("WIND", "PV", "RTPV", "HYDRO", "ROR", "SYNC_COND");
    private static final String EMISSION_PREFIX = "emissions ";
    private static final String EMISSION_SUFFIX = " lbs/mmbtu";
    private static final double TONNES_PER_POUND = 0.45359237e-3;

    /** A heat rate in BTU per kWh is this many MMBTU per MWh. */
    private static final double MMBTU_PER_MWH = 1e-3;

    private final RtsTable units;
    private final List<String> emissionColumns;
    private final Map<String, List<String>> unrated = new TreeMap<>();

    private RtsUnits(RtsTable units) {
        this.units = units;
        emissionColumns = units.table.names().stream()
                .filter(name -> name.matches(EMISSION_PREFIX + ".+" + EMISSION_SUFFIX))
                .toList();
    }

    static void read(RtsTable units, GridDraft draft) {
        RtsUnits reader = new RtsUnits(units);
        List<String> leftOut = new ArrayList<>();
        units.table.rows().forEach(row -> {
            String id = units.text(row, "GEN UID");
            String type = units.text(row, "Unit Type").toUpperCase(Locale.ROOT);
            if (type.equals("CSP")) {
                leftOut.add(id);
            } else if (!type.equals(RtsEquipment.STORAGE)) {
                draft.add(reader.unit(id, !WITHOUT_FUEL.contains(type), row.about(id)), row.place());
            }
        });
        if (!leftOut.isEmpty()) {
            units.table.sheet.place.warn("CSP is not modelled, and was left out: " + Diagnostics.some(leftOut));
        }
        if (!reader.unrated.isEmpty()) {
            long count = reader.unrated.values().stream()
                    .flatMap(List::stream)
                    .distinct()
                    .count();
            units.table.sheet.place.warn(count + " thermal units have no figure for some of "
                    + String.join(", ", reader.unrated.keySet()) + ", so the totals of those leave them out");
        }
    }

    private Generator unit(String id, boolean thermal, Table.Row row) {
        double maxMw = units.number(row, "PMax MW");
        double variableCost = units.optional(row, "VOM").orElse(0.0);
        Generator.Builder unit = Generator.builder(id, units.text(row, "Bus ID"))
                .fuel(row.text("fuel").orElse(null))
                .minMw(units.number(row, "PMin MW"))
                .maxMw(maxMw);
        if (!thermal) {
            return unit.cost(new Curve.Quadratic(0, variableCost, 0)).build();
        }
        List<Curve.Point> heat = heatInput(row, maxMw);
        Map<String, Curve> emissions = new HashMap<>();
        for (String column : emissionColumns) {
            String pollutant = column.substring(EMISSION_PREFIX.length(), column.length() - EMISSION_SUFFIX.length());
            units.optional(row, column)
                    .ifPresentOrElse(
                            pounds -> emissions.put(pollutant, scaled(heat, pounds * TONNES_PER_POUND, 0)),
                            () -> unrated.computeIfAbsent(pollutant, unused -> new ArrayList<>())
                                    .add(id));
        }
        double fuelPrice = units.number(row, "Fuel Price $/MMBTU");
        unit.cost(scaled(heat, fuelPrice, variableCost))
                .emissions(emissions)
                .rampMwPerMin(units.optional(row, "Ramp Rate MW/Min")
                        .filter(rate -> rate != 0)
                        .orElse(Double.POSITIVE_INFINITY));
        return CommitmentChecks.withIfSound(unit.build(), commitment(row, fuelPrice), row.place());
    }

    private Commitment commitment(Table.Row row, double fuelPrice) {
        double minDownHours = units.optional(row, "Min Down Time Hr").orElse(0.0);
        double besideFuel = units.optional(row, "Non Fuel Start Cost $").orElse(0.0);
        List<Commitment.StartCost> starts = new ArrayList<>();
        for (String state : List.of("Hot", "Warm", "Cold")) {
            double hoursOff = units.optional(row, "Start Time " + state + " Hr").orElse(0.0);
            // Despite its heading, the start heat is in MMBTU.
            Optional<Double> heat = units.optional(row, "Start Heat " + state + " MBTU");
            if (heat.isPresent()) {
                // A warmer state that is over before the unit may start again never applies.
                starts.removeIf(warmer -> hoursOff <= Math.max(minDownHours, warmer.hoursOff()));
                starts.add(new Commitment.StartCost(hoursOff, heat.get() * fuelPrice + besideFuel));
            }
        }
        Commitment.Builder commitment = Commitment.NONE.toBuilder()
                .startCost(besideFuel)
                .stopCost(units.optional(row, "Non Fuel Shutdown Cost $").orElse(0.0))
                .minUpHours(units.optional(row, "Min Up Time Hr").orElse(0.0))
                .minDownHours(minDownHours);
        return (starts.isEmpty() ? commitment : commitment.startCosts(starts)).build();
    }

    /** In MMBTU per hour: the average heat rate up to the first point, and an incremental one to each of the others. */
    private List<Curve.Point> heatInput(Table.Row row, double maxMw) {
        double mw = units.number(row, "Output_pct_0") * maxMw;
        List<Curve.Point> points =
                new ArrayList<>(List.of(new Curve.Point(mw, mw * units.number(row, "HR_avg_0") * MMBTU_PER_MWH)));
        for (int k = 1; ; k++) {
            Optional<Double> share = units.optional(row, "Output_pct_" + k);
            if (share.isEmpty()) {
                return points;
            }
            Curve.Point last = points.get(k - 1);
            mw = share.get() * maxMw;
            points.add(new Curve.Point(
                    mw, last.perHour() + (mw - last.mw()) * units.number(row, "HR_incr_" + k) * MMBTU_PER_MWH));
        }
    }

    private static Curve scaled(List<Curve.Point> heat, double perMmbtu, double perMwh) {
        List<Curve.Point> points = heat.stream()
                .map(point -> new Curve.Point(point.mw(), point.perHour() * perMmbtu + point.mw() * perMwh))
                .toList();
        return points.size() == 1 ? new Curve.Quadratic(points.get(0).perHour(), 0, 0) : new Curve.Piecewise(points);
    }
}
