package io.tacit.formats.pandapower;

import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.input.Diagnostics;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lines, transformers, impedances and switches as branches. */
final class PandapowerBranches {
    private static final double BASE_MVA = GridDraft.USUAL_BASE_MVA;

    /** pandapower's ratio of resistance to reactance in a switch. */
    private static final double SWITCH_R_TO_X = 2;

    private static final List<String> SIDES = List.of("hv", "mv", "lv");
    private static final Map<String, String> SWITCHED_TABLES = Map.of("l", "line", "t", "trafo", "t3", "trafo3w");

    private final PandapowerNet net;
    private final PandapowerBuses buses;
    private final GridDraft draft;

    /** By the id of an element, the buses from which an open switch parts it. */
    private final Map<String, Set<String>> openEnds = new HashMap<>();

    private final Set<String> unrated = new LinkedHashSet<>();

    PandapowerBranches(PandapowerNet net, PandapowerBuses buses, GridDraft draft) {
        this.net = net;
        this.buses = buses;
        this.draft = draft;
    }

    void read() {
        List<FrameRow> switches = net.rows("switch");
        switches.stream().filter(device -> !device.text("et").equals("b")).forEach(this::noteIfOpen);
        net.rows("line").forEach(this::addLine);
        net.rows("trafo").forEach(this::addTransformer);
        net.rows("trafo3w").forEach(this::addThreeWindings);
        net.rows("impedance").forEach(this::addImpedance);
        switches.stream().filter(device -> device.text("et").equals("b")).forEachOrdered(this::addCoupler);
        if (!unrated.isEmpty()) {
            net.place.warn("as in pandapower, a branch with no max_loading_percent has no limit: "
                    + Diagnostics.some(unrated));
        }
    }

    private void noteIfOpen(FrameRow device) {
        String table = SWITCHED_TABLES.get(device.text("et"));
        if (table == null) {
            throw device.refusal("et", "b, l, t or t3");
        }
        if (!device.flag("closed", true)) {
            openEnds.computeIfAbsent(table + ":" + device.text("element"), unused -> new HashSet<>())
                    .add(device.text("bus"));
        }
    }

    private Branch.Builder between(FrameRow element, String fromColumn, String toColumn, double ratingMw) {
        return Branch.line(
                        element.id(),
                        buses.at(element, fromColumn).index(),
                        buses.at(element, toColumn).index(),
                        0,
                        ratingMw)
                .toBuilder()
                .name(element.name())
                .inService(element.inService() && !openEnds.containsKey(element.id()));
    }

    private double rating(FrameRow element, double ratedMva) {
        if (!element.has("max_loading_percent") && element.inService()) {
            unrated.add(element.id());
        }
        return GridDraft.rating(ratedMva
                * element.number("df", 1)
                * element.number("parallel", 1)
                * element.number("max_loading_percent", 0)
                / 100);
    }

    private void addLine(FrameRow line) {
        double kv = buses.kv(line, "from_bus");
        double puPerOhmPerKm = line.number("length_km") / line.number("parallel", 1) * BASE_MVA / (kv * kv);
        draft.add(
                between(line, "from_bus", "to_bus", rating(line, Math.sqrt(3) * kv * line.number("max_i_ka", 0)))
                        .resistancePu(line.number("r_ohm_per_km", 0) * puPerOhmPerKm)
                        .reactancePu(line.number("x_ohm_per_km") * puPerOhmPerKm)
                        .build(),
                net.place);
    }

    private void addImpedance(FrameRow impedance) {
        double scale = BASE_MVA / impedance.positive("sn_mva");
        draft.add(
                between(impedance, "from_bus", "to_bus", Double.POSITIVE_INFINITY)
                        .resistancePu(impedance.number("rft_pu", 0) * scale)
                        .reactancePu(impedance.number("xft_pu") * scale)
                        .build(),
                net.place);
    }

    private void addCoupler(FrameRow device) {
        double x = device.number("z_ohm", 0)
                * BASE_MVA
                / Math.pow(buses.kv(device, "bus"), 2)
                / Math.hypot(1, SWITCH_R_TO_X);
        draft.add(
                between(device, "bus", "element", Double.POSITIVE_INFINITY)
                        .resistancePu(SWITCH_R_TO_X * x)
                        .reactancePu(x)
                        .inService(device.flag("closed", true))
                        .build(),
                net.place);
    }

    private void addTransformer(FrameRow trafo) {
        double mva = trafo.positive("sn_mva");
        Windings windings = new Windings(
                trafo.positive("vn_hv_kv") / buses.kv(trafo, "hv_bus"),
                trafo.positive("vn_lv_kv") / buses.kv(trafo, "lv_bus"),
                trafo.number("shift_degree", 0));
        for (String changer : List.of("tap", "tap2")) {
            String side = trafo.text(changer + "_side");
            if (side.equals("hv") || side.equals("lv")) {
                windings = windings.tapped(TapSetting.of(trafo, changer), side.equals("hv"));
            }
        }
        double r = trafo.number("vkr_percent", 0) / 100;
        double x = reactance(trafo, "vk_percent", r);
        // pandapower has the magnetising branch g - jb in the middle, which adds z²(g - jb)/4 in series.
        double g = trafo.number("pfe_kw", 0) / 1000 / mva;
        double current = trafo.number("i0_percent", 0) / 100;
        double b = Math.signum(current) * Math.sqrt(Math.max(0, current * current - g * g));
        double scale = BASE_MVA / mva / trafo.number("parallel", 1);
        draft.add(
                windings.applyTo(
                        between(trafo, "hv_bus", "lv_bus", rating(trafo, mva)),
                        scale * (r + ((r * r - x * x) * g + 2 * r * x * b) / 4),
                        scale * (x + (2 * r * x * g - (r * r - x * x) * b) / 4)),
                net.place);
    }

    /** Per unit of the transformer's own rating, like the resistance. */
    private static double reactance(FrameRow trafo, String column, double resistance) {
        TapSetting.refuseTables(trafo);
        double impedance = trafo.number(column) / 100;
        if (Math.abs(impedance) < Math.abs(resistance)) {
            throw trafo.refusal(column, "at least its real part");
        }
        return Math.signum(impedance) * Math.sqrt(impedance * impedance - resistance * resistance);
    }

    /** A star whose point is at the high voltage. Each short-circuit voltage is to the next side, on the lesser rating. */
    private void addThreeWindings(FrameRow trafo) {
        double[] r = new double[3];
        double[] x = new double[3];
        for (int k = 0; k < 3; k++) {
            double scale = BASE_MVA
                    / Math.min(
                            trafo.positive("sn_" + SIDES.get(k) + "_mva"),
                            trafo.positive("sn_" + SIDES.get((k + 1) % 3) + "_mva"));
            double resistance = trafo.number("vkr_" + SIDES.get(k) + "_percent", 0) / 100;
            r[k] = scale * resistance;
            x[k] = scale * reactance(trafo, "vk_" + SIDES.get(k) + "_percent", resistance);
        }
        String star = trafo.id();
        draft.add(
                new Bus(
                        star,
                        trafo.name(),
                        PandapowerBuses.area(buses.at(trafo, "hv_bus")),
                        0,
                        0,
                        trafo.inService(),
                        false,
                        null),
                net.place);
        for (int k = 0; k < 3; k++) {
            String side = SIDES.get(k);
            String bus = buses.at(trafo, side + "_bus").index();
            Branch.Builder leg = Branch.line(
                            star + ":" + side,
                            k == 0 ? bus : star,
                            k == 0 ? star : bus,
                            0,
                            rating(trafo, trafo.number("sn_" + side + "_mva")))
                    .toBuilder()
                    .inService(trafo.inService()
                            && !openEnds.getOrDefault(star, Set.of()).contains(bus));
            draft.add(legWindings(trafo, side).applyTo(leg, legOf(r, k), legOf(x, k)), net.place);
        }
    }

    private static double legOf(double[] pairs, int side) {
        double leg = (pairs[side] + pairs[(side + 2) % 3] - pairs[(side + 1) % 3]) / 2;
        // A difference, whose rounding must not pass for an impedance.
        return Math.abs(leg) < 1e-12 ? 0 : leg;
    }

    private Windings legWindings(FrameRow trafo, String side) {
        boolean high = side.equals("hv");
        Windings windings = new Windings(
                trafo.positive("vn_hv_kv") / buses.kv(trafo, "hv_bus"),
                trafo.positive("vn_" + side + "_kv") / buses.kv(trafo, side + "_bus"),
                trafo.number("shift_" + side + "_degree", 0));
        if (!trafo.text("tap_side").equals(side)) {
            return windings;
        }
        TapSetting tap = TapSetting.of(trafo, "tap");
        return trafo.flag("tap_at_star_point", false)
                ? windings.tapped(tap.inverse(), !high)
                : windings.tapped(tap, high);
    }

    /** The voltages of both ends, each per unit of its bus's. */
    private record Windings(double high, double low, double shiftDegrees) {
        Windings tapped(TapSetting tap, boolean highSide) {
            return highSide
                    ? new Windings(high * tap.ratio(), low, shiftDegrees + tap.degrees())
                    : new Windings(high, low * tap.ratio(), shiftDegrees - tap.degrees());
        }

        /** pandapower refers the impedance to the low side. */
        Branch applyTo(Branch.Builder branch, double r, double x) {
            return branch.resistancePu(r * low * low)
                    .reactancePu(x * low * low)
                    .tapRatio(high / low)
                    .shiftDegrees(shiftDegrees)
                    .build();
        }
    }
}
