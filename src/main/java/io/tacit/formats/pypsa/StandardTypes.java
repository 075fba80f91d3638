package io.tacit.formats.pypsa;

import java.util.HashMap;
import java.util.Map;

/** The types of line and transformer that PyPSA knows without saving them, and those that a network adds. */
final class StandardTypes {
    record LineType(double ohmsResistancePerKm, double ohmsReactancePerKm) {}

    /** The short-circuit voltage, its real part and the tap's step are in percent. */
    record TransformerType(
            double mva, double shortCircuit, double realPart, double shiftDegrees, double neutralTap, double tapStep) {
        /** Per unit of its own rating, like the reactance. */
        double resistance() {
            return realPart / 100;
        }

        double reactance() {
            return Math.sqrt(shortCircuit * shortCircuit - realPart * realPart) / 100;
        }

        double ratioAt(double tapPosition) {
            return 1 + (tapPosition - neutralTap) * tapStep / 100;
        }
    }

    private static final Map<String, LineType> LINES = Map.ofEntries(
            Map.entry("15-AL1/3-ST1A 0.4", new LineType(1.8769, 0.35)),
            Map.entry("24-AL1/4-ST1A 0.4", new LineType(1.2012, 0.335)),
            Map.entry("48-AL1/8-ST1A 0.4", new LineType(0.5939, 0.3)),
            Map.entry("48-AL1/8-ST1A 10.0", new LineType(0.5939, 0.35)),
            Map.entry("48-AL1/8-ST1A 20.0", new LineType(0.5939, 0.372)),
            Map.entry("94-AL1/15-ST1A 0.4", new LineType(0.306, 0.29)),
            Map.entry("94-AL1/15-ST1A 10.0", new LineType(0.306, 0.33)),
            Map.entry("94-AL1/15-ST1A 20.0", new LineType(0.306, 0.35)),
            Map.entry("149-AL1/24-ST1A 10.0", new LineType(0.194, 0.315)),
            Map.entry("149-AL1/24-ST1A 20.0", new LineType(0.194, 0.337)),
            Map.entry("149-AL1/24-ST1A 110.0", new LineType(0.194, 0.41)),
            Map.entry("184-AL1/30-ST1A 20.0", new LineType(0.1571, 0.33)),
            Map.entry("184-AL1/30-ST1A 110.0", new LineType(0.1571, 0.4)),
            Map.entry("243-AL1/39-ST1A 20.0", new LineType(0.1188, 0.32)),
            Map.entry("243-AL1/39-ST1A 110.0", new LineType(0.1188, 0.39)),
            Map.entry("305-AL1/39-ST1A 110.0", new LineType(0.0949, 0.38)),
            Map.entry("490-AL1/64-ST1A 220.0", new LineType(0.059, 0.285)),
            Map.entry("490-AL1/64-ST1A 380.0", new LineType(0.059, 0.253)),
            Map.entry("Al/St 240/40 2-bundle 220.0", new LineType(0.06, 0.301)),
            Map.entry("Al/St 240/40 3-bundle 300.0", new LineType(0.04, 0.265)),
            Map.entry("Al/St 240/40 4-bundle 380.0", new LineType(0.03, 0.246)),
            Map.entry("Al/St 490/64 4-bundle 380.0", new LineType(0.015, 0.16)),
            Map.entry("Al/St 560/50 4-bundle 750.0", new LineType(0.013, 0.276)),
            Map.entry("HTLS 4-bundle 380.0", new LineType(0.02, 0.26)),
            Map.entry("NAYY 4x50 SE", new LineType(0.642, 0.083)),
            Map.entry("NAYY 4x120 SE", new LineType(0.225, 0.08)),
            Map.entry("NAYY 4x150 SE", new LineType(0.208, 0.08)),
            Map.entry("NA2XS2Y 1x95 RM/25 12/20 kV", new LineType(0.313, 0.132)),
            Map.entry("NA2XS2Y 1x185 RM/25 12/20 kV", new LineType(0.161, 0.117)),
            Map.entry("NA2XS2Y 1x240 RM/25 12/20 kV", new LineType(0.122, 0.112)),
            Map.entry("N2XS(FL)2Y 1x120 RM/35 64/110 kV", new LineType(0.153, 0.166)),
            Map.entry("N2XS(FL)2Y 1x185 RM/35 64/110 kV", new LineType(0.099, 0.156)),
            Map.entry("N2XS(FL)2Y 1x240 RM/35 64/110 kV", new LineType(0.075, 0.149)),
            Map.entry("N2XS(FL)2Y 1x300 RM/35 64/110 kV", new LineType(0.06, 0.144)),
            Map.entry("HVDC XLPE 1000", new LineType(0.0022, 1e-6)),
            Map.entry("HVDC Oil filled 1400", new LineType(0.00264, 1e-6)));

    private static final Map<String, TransformerType> TRANSFORMERS = Map.ofEntries(
            Map.entry("0.25 MVA 10/0.4 kV", new TransformerType(0.25, 4, 1.2, 150, 0, 2.5)),
            Map.entry("0.25 MVA 20/0.4 kV", new TransformerType(0.25, 6, 1.44, 150, 0, 2.5)),
            Map.entry("0.4 MVA 10/0.4 kV", new TransformerType(0.4, 4, 1.325, 150, 0, 2.5)),
            Map.entry("0.4 MVA 20/0.4 kV", new TransformerType(0.4, 6, 1.425, 150, 0, 2.5)),
            Map.entry("0.63 MVA 10/0.4 kV", new TransformerType(0.63, 4, 1.0794, 150, 0, 2.5)),
            Map.entry("0.63 MVA 20/0.4 kV", new TransformerType(0.63, 6, 1.206, 150, 0, 2.5)),
            Map.entry("25 MVA 110/10 kV", new TransformerType(25, 10.04, 0.276, 150, 0, 1.5)),
            Map.entry("25 MVA 110/20 kV", new TransformerType(25, 11.2, 0.282, 150, 0, 1.5)),
            Map.entry("40 MVA 110/10 kV", new TransformerType(40, 10.04, 0.295, 150, 0, 1.5)),
            Map.entry("40 MVA 110/20 kV", new TransformerType(40, 11.2, 0.302, 150, 0, 1.5)),
            Map.entry("63 MVA 110/10 kV", new TransformerType(63, 10.04, 0.31, 150, 0, 1.5)),
            Map.entry("63 MVA 110/20 kV", new TransformerType(63, 11.2, 0.322, 150, 0, 1.5)),
            Map.entry("100 MVA 220/110 kV", new TransformerType(100, 12, 0.26, 0, 0, 1.5)),
            Map.entry("160 MVA 380/110 kV", new TransformerType(160, 12.2, 0.25, 0, 0, 1.5)));

    private final Map<String, LineType> lines = new HashMap<>(LINES);
    private final Map<String, TransformerType> transformers = new HashMap<>(TRANSFORMERS);

    StandardTypes(PypsaNetwork network) {
        for (Component type : network.all("line_types")) {
            lines.put(type.name(), new LineType(type.number("r_per_length", 0), type.number("x_per_length", 0)));
        }
        for (Component type : network.all("transformer_types")) {
            transformers.put(
                    type.name(),
                    new TransformerType(
                            type.number("s_nom", 0),
                            type.number("vsc", 0),
                            type.number("vscr", 0),
                            type.number("phase_shift", 0),
                            type.number("tap_neutral", 0),
                            type.number("tap_step", 0)));
        }
    }

    LineType line(Component line) {
        return typeOf(line, lines, "line_types");
    }

    TransformerType transformer(Component transformer) {
        return typeOf(transformer, transformers, "transformer_types");
    }

    private static <T> T typeOf(Component branch, Map<String, T> known, String list) {
        T type = known.get(branch.text("type"));
        if (type == null) {
            throw branch.place()
                    .fatal("the type '" + branch.text("type")
                            + "' is not a standard one that Tacit knows; add it to the network's " + list);
        }
        return type;
    }
}
