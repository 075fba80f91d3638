package io.tacit.remote;

/**
 * How long to wait for a party. It is counted in unanswered probes and not by the clock, so a process that was itself
 * frozen does not wake up to blame the others.
 *
 * @param nanos between probes
 * @param probes that a party may leave unanswered
 * @param probesWithoutBroker the same while the broker itself is out of reach
 */
record Timeouts(long nanos, int probes, int probesWithoutBroker) {
    private static final double PROBE_SECONDS = 0.2;
    private static final double LONGEST_SILENCE_SECONDS = 5;
    private static final double LONGEST_OUTAGE_SECONDS = 30;

    /** For an owner that was absent last time too, so that each interval need not wait for it in full. */
    static final int PROBES_OF_A_SUSPECT = 5;

    /** A quarter of the time limit for an owner, and half for the broker, leave time to dispatch the rest. */
    static Timeouts ofOperator(double timeLimitSeconds) {
        double step = Math.max(Math.min(PROBE_SECONDS, timeLimitSeconds / 20), 0.001);
        return new Timeouts(
                (long) (step * 1e9),
                (int) Math.ceil(Math.min(timeLimitSeconds / 4, LONGEST_SILENCE_SECONDS) / step),
                (int) Math.ceil(Math.min(timeLimitSeconds / 2, LONGEST_OUTAGE_SECONDS) / step));
    }

    /** Longer than the operator's, which sees every owner and so is the better judge. */
    static Timeouts ofOwner(double timeLimitSeconds) {
        Timeouts operator = ofOperator(timeLimitSeconds);
        return new Timeouts(operator.nanos, 2 * operator.probes, Integer.MAX_VALUE);
    }
}
