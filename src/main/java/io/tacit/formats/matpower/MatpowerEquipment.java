package io.tacit.formats.matpower;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.draft.OptionalEquipment;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.formats.matlab.Matrix;
import io.tacit.formats.matlab.Script;
import io.tacit.formats.matlab.Value;
import io.tacit.grid.Curve;
import io.tacit.grid.DcLine;
import io.tacit.grid.Storage;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A case's {@code storage}, in the columns that PowerModels gives it, and its {@code dcline}. */
final class MatpowerEquipment {
    static final Set<String> FIELDS =
            Set.of("storage", "storage_name", "dcline", "dclinecost", "dcline_name", Script.DC_LINE_SWITCH);

    private static final int STORAGE_COLUMNS = 17;
    /** Before PowerModels added the columns ps, qs and q_loss. */
    private static final int OLD_STORAGE_COLUMNS = 14;

    private static final int DC_STATUS = 2;
    private static final int DC_PMIN = 9;
    private static final int DC_PMAX = 10;
    private static final int DC_LOSS0 = 15;
    private static final int DC_LOSS1 = 16;

    private final Map<String, Value> fields;
    private final Place file;
    private final CaseNames names;
    private final OptionalEquipment equipment;

    MatpowerEquipment(Map<String, Value> fields, GridDraft draft, ImportOptions options) {
        this.fields = fields;
        file = draft.source;
        names = new CaseNames(fields, file);
        boolean toggled = fields.get(Script.DC_LINE_SWITCH) instanceof Value.Text state
                && state.text().equals("on");
        equipment = new OptionalEquipment(draft, options.allEquipment() || toggled);
    }

    void read() {
        table(
                        "storage",
                        columns -> columns == OLD_STORAGE_COLUMNS || columns >= STORAGE_COLUMNS,
                        "the 17 columns that PowerModels gives it")
                .ifPresent(this::readStorage);
        table("dcline", columns -> columns > DC_LOSS1, "at least 17 columns").ifPresent(this::readDcLines);
        equipment.warnOfIdle();
    }

    /** Empty if the case has no rows in it, or has been told what it lacks. */
    private Optional<Matrix> table(String name, IntPredicate wideEnough, String columns) {
        Value value = fields.get(name);
        if (value == null || (value instanceof Matrix empty && empty.size() == 0)) {
            return Optional.empty();
        }
        if (value instanceof Matrix table && wideEnough.test(table.columns())) {
            return Optional.of(table);
        }
        equipment.reject(
                "mpc." + name + " must be a matrix with " + columns,
                true,
                file.line(value instanceof Matrix table ? table.lineOf(0) : 0));
        return Optional.empty();
    }

    private void readStorage(Matrix table) {
        IntFunction<@Nullable String> labels = names.labels("storage_name", 0, table.rows());
        boolean old = table.columns() == OLD_STORAGE_COLUMNS;
        // From this column on: energy, capacity, charge and discharge limit, both efficiencies, and the converter's
        // rating.
        int energy = old ? 1 : 3;
        int status = (old ? OLD_STORAGE_COLUMNS : STORAGE_COLUMNS) - 1;
        int standbyLoss = old ? 12 : 14;
        for (int row = 0; row < table.rows(); row++) {
            String id = "S" + (row + 1);
            Place place = file.line(table.lineOf(row)).about(id);
            double converterMw = GridDraft.rating(table.at(row, energy + 6));
            Storage store = Storage.builder(id, Texts.number(table.at(row, 0)))
                    .name(labels.apply(row))
                    .inService(table.at(row, status) > 0)
                    .initialMwh(table.at(row, energy))
                    .capacityMwh(table.at(row, energy + 1))
                    .chargeMw(Math.min(table.at(row, energy + 2), converterMw))
                    .dischargeMw(Math.min(table.at(row, energy + 3), converterMw))
                    .chargeEfficiency(table.at(row, energy + 4))
                    .dischargeEfficiency(table.at(row, energy + 5))
                    .build();
            if (table.at(row, standbyLoss) != 0) {
                place.warn("the standby loss of " + Texts.number(table.at(row, standbyLoss))
                        + " MW was left out; add it to the bus's shunt_mw to count it");
            }
            equipment.add(store, place);
        }
    }

    private void readDcLines(Matrix table) {
        IntFunction<@Nullable String> labels = names.labels("dcline_name", 0, table.rows());
        Optional<Matrix> costs =
                table("dclinecost", columns -> columns >= MatpowerCosts.FIGURES, "the columns of gencost");
        if (costs.isPresent() && costs.get().rows() != table.rows()) {
            equipment.reject(
                    "mpc.dclinecost needs one row for each of mpc.dcline",
                    true,
                    file.line(costs.get().lineOf(0)));
            return;
        }
        for (int row = 0; row < table.rows(); row++) {
            String id = "DC" + (row + 1);
            Place place = file.line(table.lineOf(row)).about(id);
            DcLine line = DcLine.builder(id, Texts.number(table.at(row, 0)), Texts.number(table.at(row, 1)))
                    .name(labels.apply(row))
                    .inService(table.at(row, DC_STATUS) > 0)
                    .minMw(table.at(row, DC_PMIN))
                    .maxMw(table.at(row, DC_PMAX))
                    .lossMw(table.at(row, DC_LOSS0))
                    .lossShare(table.at(row, DC_LOSS1))
                    .build();
            if (equipment.runs(line.inService()) && reversesWithLoss(line)) {
                place.warn(
                        "when this line sends from its to-bus, the answer may differ from MATPOWER's, whose formula for the loss holds one way only and can then make energy; here the loss is the same both ways");
            }
            (costs.isPresent() ? withCost(line, costs.get(), row) : Optional.of(line))
                    .ifPresent(priced -> equipment.add(priced, place));
        }
    }

    /** MATPOWER's loss is {@code LOSS0 + LOSS1 · flow} whatever the flow's sign, and its limit then includes LOSS0. */
    static boolean reversesWithLoss(DcLine line) {
        return line.minMw() < 0 && (line.lossShare() != 0 || line.lossMw() != 0);
    }

    /** MATPOWER's cost is any curve of the signed flow, and Tacit's one price for each MWh sent. */
    private Optional<DcLine> withCost(DcLine line, Matrix costs, int row) {
        Place place = file.line(costs.lineOf(row)).about(line.id());
        Consumer<String> problem = text -> equipment.reject(text, line.inService(), place);
        return MatpowerCosts.curve(costs, row, problem).flatMap(curve -> {
            if (curve.bend() != 0
                    || curve.kinksMw().stream()
                            .anyMatch(mw -> mw != 0 && mw > line.minMw() && mw < line.maxMw() && bendsAt(curve, mw))) {
                problem.accept("a DC line has one cost for each MWh sent, but this dclinecost is not linear");
                return Optional.empty();
            }
            double forward = curve.slopeAbove(Math.max(line.minMw(), 0));
            double backward = -curve.slopeAbove(Math.nextDown(Math.min(line.maxMw(), 0)));
            if (line.minMw() < 0 && line.maxMw() > 0 && !isSame(forward, backward)) {
                place.warn("a MWh sent from the to-bus costs " + Texts.number(backward) + " in MATPOWER, but here "
                        + Texts.number(forward) + " as in the other direction, so the answer may differ");
            }
            if (Math.abs(curve.at(0)) > 1e-9) {
                place.warn("the constant cost of " + Texts.number(curve.at(0)) + " per hour was left out");
            }
            // Adding 0 turns a negative zero into zero.
            return Optional.of(line.toBuilder()
                    .costPerMwh((line.maxMw() > 0 ? forward : backward) + 0.0)
                    .build());
        });
    }

    private static boolean bendsAt(Curve curve, double mw) {
        return !isSame(curve.slopeAbove(Math.nextDown(mw)), curve.slopeAbove(mw));
    }

    private static boolean isSame(double slope, double other) {
        return Math.abs(slope - other) <= 1e-9 * Math.abs(slope);
    }

    static double[] row(Storage store, double bus) {
        return new double[] {
            bus,
            0,
            0,
            store.startMwh(),
            store.capacityMwh(),
            store.chargeMw(),
            store.dischargeMw(),
            store.chargeEfficiency(),
            store.dischargeEfficiency(),
            Math.max(store.chargeMw(), store.dischargeMw()),
            0,
            0,
            0,
            0,
            0,
            0,
            store.inService() ? 1 : 0
        };
    }

    static double[] row(DcLine line, double fromBus, double toBus) {
        return new double[] {
            fromBus,
            toBus,
            line.inService() ? 1 : 0,
            0,
            0,
            0,
            0,
            1,
            1,
            line.minMw(),
            line.maxMw(),
            0,
            0,
            0,
            0,
            line.lossMw(),
            line.lossShare()
        };
    }
}
