package io.tacit.dispatch;

/**
 * How the units that run in an interval were chosen.
 *
 * @param relativeGap between the window's cost and a proven bound on that of any other choice
 */
public record CommitmentResult(double relativeGap) {}
