package io.tacit.formats.pandapower;

import java.util.List;

/** How a tap changer, at its saved position, scales and turns the voltage of its side. */
record TapSetting(double ratio, double degrees) {
    private static final TapSetting NEUTRAL = new TapSetting(1, 0);

    /** The changer is what its columns begin with: {@code tap} or {@code tap2}. */
    static TapSetting of(FrameRow trafo, String changer) {
        String typeColumn = changer + "_changer_type";
        boolean ideal = trafo.text(typeColumn).equals("Ideal") || trafo.flag(changer + "_phase_shifter", false);
        // From pandapower 3 a changer with no type has no effect.
        boolean untyped = trafo.columns().containsKey(typeColumn)
                && trafo.text(typeColumn).isEmpty();
        if ((untyped && !ideal) || !trafo.has(changer + "_pos") || !trafo.has(changer + "_neutral")) {
            return NEUTRAL;
        }
        double steps = trafo.number(changer + "_pos") - trafo.number(changer + "_neutral");
        double added = steps * trafo.number(changer + "_step_percent", 0) / 100;
        double stepDegrees = trafo.number(changer + "_step_degree", 0);
        if (ideal) {
            return new TapSetting(1, stepDegrees != 0 ? steps * stepDegrees : Math.toDegrees(2 * Math.asin(added / 2)));
        }
        double along = 1 + added * Math.cos(Math.toRadians(stepDegrees));
        double across = added * Math.sin(Math.toRadians(stepDegrees));
        return new TapSetting(Math.hypot(along, across), Math.toDegrees(Math.atan2(across, along)));
    }

    static void refuseTables(FrameRow trafo) {
        for (String column : List.of("tap_dependency_table", "tap_dependent_impedance")) {
            if (trafo.flag(column, false) && trafo.inService()) {
                throw trafo.place()
                        .fatal("Tacit cannot model a transformer whose figures come from a characteristic (" + column
                                + ")");
            }
        }
    }

    /** The same changer as seen from the winding's other end. */
    TapSetting inverse() {
        return new TapSetting(1 / ratio, -degrees);
    }
}
