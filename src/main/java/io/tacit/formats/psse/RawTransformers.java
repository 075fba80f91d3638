package io.tacit.formats.psse;

import io.tacit.formats.draft.GridDraft;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns transformers into branches on the system's base: one for two windings, and a star of three for three. */
final class RawTransformers {
    /** Values of CW: the winding's voltage in kV, or per unit of its own nominal voltage. Else per unit of its bus's. */
    private static final int IN_KV = 2;

    private static final int OF_NOMINAL = 3;

    /** Values of CZ: per unit of the winding's own base, or the load loss in W with the impedance's magnitude. */
    private static final int ON_OWN_BASE = 2;

    private static final int AS_LOAD_LOSS = 3;

    /** By winding, the value of STAT at which it alone is out of service. */
    private static final List<Integer> ONLY_OUT = List.of(4, 2, 3);

    private static final int FIRST_RATING = 3;

    private record Impedance(double r, double x) {}

    /**
     * One winding's line.
     *
     * @param nominal its nominal voltage, per unit of its bus's
     * @param ratio its turns ratio, per unit of its bus's voltage
     */
    private record Winding(Bus bus, RawRecord line, double nominal, double ratio) {}

    private final RawFile file;
    private final RawBuses buses;
    private final GridDraft draft;

    RawTransformers(RawFile file, RawBuses buses, GridDraft draft) {
        this.file = file;
        this.buses = buses;
        this.draft = draft;
    }

    void read() {
        List<List<RawRecord>> all = file.groups(RawSection.TRANSFORMER, first -> first.whole(2, "K", 0) == 0 ? 4 : 5);
        all.stream().filter(lines -> lines.size() == 4).forEachOrdered(this::addTwoWindings);
        all.stream().filter(lines -> lines.size() == 5).forEachOrdered(this::addThreeWindings);
    }

    private void addTwoWindings(List<RawRecord> lines) {
        RawRecord head = lines.get(0);
        Winding from = winding(lines, 0);
        Winding to = winding(lines, 1);
        draft.add(
                branch(head, from, to.bus(), impedance(lines, 0, from))
                        .tapRatio(from.ratio() / to.ratio())
                        .inService(head.inService(11, "STAT"))
                        .build(),
                head.place);
    }

    private void addThreeWindings(List<RawRecord> lines) {
        RawRecord head = lines.get(0);
        List<Winding> windings =
                IntStream.range(0, 3).mapToObj(k -> winding(lines, k)).toList();
        List<Impedance> pairs = IntStream.range(0, 3)
                .mapToObj(k -> impedance(lines, k, windings.get(k)))
                .toList();
        int status = head.whole(11, "STAT", 1);
        String name = windings.stream()
                .map(winding -> winding.bus().id())
                .collect(Collectors.joining("-", "star ", "-" + head.id(3)));
        Bus star = buses.newStar(name, windings.get(0).bus().area(), status > 0);
        draft.add(star, head.place);
        for (int k = 0; k < 3; k++) {
            Impedance toNext = pairs.get(k);
            Impedance opposite = pairs.get((k + 1) % 3);
            Impedance fromLast = pairs.get((k + 2) % 3);
            Impedance leg = new Impedance(
                    (toNext.r() + fromLast.r() - opposite.r()) / 2, (toNext.x() + fromLast.x() - opposite.x()) / 2);
            draft.add(
                    branch(head, windings.get(k), star, leg)
                            .inService(status > 0 && status != ONLY_OUT.get(k))
                            .build(),
                    head.place);
        }
    }

    private static Branch.Builder branch(RawRecord head, Winding winding, Bus to, Impedance impedance) {
        // The legs of a star are differences, whose rounding must not pass for a reactance.
        double reactance = Math.abs(impedance.x()) < 1e-12 ? 0 : impedance.x();
        return RawNetwork.branch(winding.bus(), to, head.id(3), winding.line(), FIRST_RATING)
                .resistancePu(impedance.r())
                .reactancePu(reactance)
                .tapRatio(winding.ratio())
                .shiftDegrees(winding.line().number(2, "ANG", 0));
    }

    private Winding winding(List<RawRecord> lines, int index) {
        RawRecord head = lines.get(0);
        RawRecord line = lines.get(2 + index);
        RawBuses.Node node = buses.at(head, index, "IJK".substring(index, index + 1));
        double nominalKv = line.number(1, "NOMV", 0);
        double nominal = nominalKv == 0 || node.baseKv == 0 ? 1 : nominalKv / node.baseKv;
        int code = code(head, 4, "CW");
        if (code == IN_KV && node.baseKv == 0) {
            throw line.place.fatal(
                    "this winding's voltage is in kV (CW is 2), but bus " + node.bus.id() + " has no base voltage");
        }
        // MATPOWER writes its own 0, which means no tap.
        double voltage = line.number(0, "WINDV", 0);
        double ratio = voltage == 0 ? 1 : voltage / (code == IN_KV ? node.baseKv : 1);
        return new Winding(node.bus, line, nominal, code == OF_NOMINAL ? ratio * nominal : ratio);
    }

    /** Between a winding and the next. */
    private Impedance impedance(List<RawRecord> lines, int index, Winding winding) {
        RawRecord line = lines.get(1);
        double r = line.number(3 * index, "R", 0);
        double x = line.number(3 * index + 1, "X");
        int code = code(lines.get(0), 5, "CZ");
        if (code < ON_OWN_BASE) {
            return new Impedance(r, x);
        }
        double baseMva = line.number(3 * index + 2, "SBASE", file.baseMva);
        if (baseMva <= 0) {
            throw line.refusal(3 * index + 2, "SBASE", "positive");
        }
        if (code == AS_LOAD_LOSS) {
            r /= 1e6 * baseMva;
            if (Math.abs(x) < Math.abs(r)) {
                throw line.refusal(
                        3 * index + 1, "X", "at least the resistance that the load loss gives, since CZ is 3");
            }
            x = Math.sqrt(x * x - r * r);
        }
        double scale = file.baseMva / baseMva * winding.nominal() * winding.nominal();
        return new Impedance(r * scale, x * scale);
    }

    /** Some programs write 0 for the default, which is 1. */
    private static int code(RawRecord head, int field, String name) {
        int code = head.whole(field, name, 1);
        if (code < 0 || code > 3) {
            throw head.refusal(field, name, "1, 2 or 3");
        }
        return code;
    }
}
