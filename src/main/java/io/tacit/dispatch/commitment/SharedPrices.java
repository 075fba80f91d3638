package io.tacit.dispatch.commitment;

/**
 * What the rows that units share pay them. Each figure is money for the whole period.
 *
 * @param energy by period, then bus: for a MW
 * @param reserve by requirement, then period: for a MW
 * @param emission by limit, then period: what a tonne per hour costs
 */
@SuppressWarnings("ArrayRecordComponent")
record SharedPrices(double[][] energy, double[][] reserve, double[][] emission) {}
