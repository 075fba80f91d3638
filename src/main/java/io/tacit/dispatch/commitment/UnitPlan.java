package io.tacit.dispatch.commitment;

/**
 * One way for a unit to run through the window.
 *
 * @param reserveMw by tier, then period
 * @param reserveCost the part of the cost that is for reserve
 * @param cost by the model's pieces, with starts and stops
 * @param loss the cost less what it earns at the prices that it was made for
 */
@SuppressWarnings("ArrayRecordComponent")
record UnitPlan(boolean[] on, double[] mw, double[][] reserveMw, double reserveCost, double cost, double loss) {}
