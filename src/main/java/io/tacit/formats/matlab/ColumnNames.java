package io.tacit.formats.matlab;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The constants that MATPOWER's index functions return, in the order in which they return them. */
final class ColumnNames {
    /** A name's value is one more than that of the name before it, unless it is given. */
    private static final Map<String, Map<String, Integer>> BY_FUNCTION = Map.of(
            "idx_bus",
            numbered("PQ PV REF NONE BUS_I=1 BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN"
                    + " LAM_P LAM_Q MU_VMAX MU_VMIN"),
            "idx_brch",
            numbered("F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF=14 QF PT QT MU_SF MU_ST"
                    + " ANGMIN=12 ANGMAX MU_ANGMIN=20 MU_ANGMAX"),
            "idx_gen",
            numbered("GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX=22 MU_PMIN MU_QMAX MU_QMIN"
                    + " PC1=11 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF"),
            "idx_cost",
            numbered("PW_LINEAR POLYNOMIAL MODEL=1 STARTUP SHUTDOWN NCOST COST"));

    private ColumnNames() {}

    static Optional<List<Integer>> returnedBy(String function) {
        return Optional.ofNullable(BY_FUNCTION.get(function)).map(names -> List.copyOf(names.values()));
    }

    static void defineAll(Map<String, Value> variables) {
        BY_FUNCTION.values().forEach(names -> names.forEach((name, value) -> variables.put(name, Matrix.of(value))));
    }

    private static Map<String, Integer> numbered(String names) {
        Map<String, Integer> values = new LinkedHashMap<>();
        int value = 0;
        for (String entry : names.split(" ", -1)) {
            String[] parts = entry.split("=", -1);
            value = parts.length > 1 ? Integer.parseInt(parts[1]) : value + 1;
            values.put(parts[0], value);
        }
        return values;
    }
}
