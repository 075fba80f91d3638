package io.tacit.formats.matpower;

/** The columns of MATPOWER's tables that the DC model uses, counted from 0 and named as MATPOWER names them. */
final class MatpowerColumns {
    static final int BUS_I = 0;
    static final int BUS_TYPE = 1;
    static final int PD = 2;
    static final int GS = 4;
    static final int BUS_AREA = 6;

    static final int GEN_BUS = 0;
    static final int GEN_STATUS = 7;
    static final int PMAX = 8;
    static final int PMIN = 9;
    static final int RAMP_AGC = 16;
    static final int RAMP_10 = 17;
    static final int RAMP_30 = 18;

    static final int F_BUS = 0;
    static final int T_BUS = 1;
    static final int BR_R = 2;
    static final int BR_X = 3;
    static final int RATE_A = 5;
    static final int RATE_C = 7;
    static final int TAP = 8;
    static final int SHIFT = 9;
    static final int BR_STATUS = 10;
    static final int ANGMIN = 11;
    static final int ANGMAX = 12;

    /** Values of {@link #BUS_TYPE}. */
    static final int LOAD_BUS = 1;

    static final int GENERATOR_BUS = 2;
    static final int REFERENCE_BUS = 3;
    static final int ISOLATED_BUS = 4;

    /** An angle limit this large is none. */
    static final double FULL_TURN_DEGREES = 360;

    private MatpowerColumns() {}
}
