package io.tacit.dispatch.commitment;

/** A dispatch of a window's first periods, as one of the programs gave it. */
final class Operation {
    /** By unit, then period. */
    final boolean[][] on;

    final double[][] mw;
    /** By period, then bus: what it gives less what it draws. */
    final double[][] injectionMw;
    /** By DC line, then period: the net power sent. */
    final double[][] sentMw;
    /** Of reserve offers, stores, DC lines, lost load and reserve that is short. */
    double otherCost;
    /** Whether a DC line carries power both ways at once, which only a relaxation allows. */
    boolean burns;

    Operation(CommitmentProblem problem, int periods) {
        on = new boolean[problem.units().size()][periods];
        mw = new double[on.length][periods];
        injectionMw = new double[periods][problem.periods().get(0).network().buses()];
        sentMw = new double[problem.dcLines().size()][periods];
    }
}
