package io.tacit.grid;

/**
 * The most that all units together may emit over a run.
 *
 * @param pollutant in lower case, as in {@link Generator#emissions}
 */
public record EmissionBudget(String pollutant, double tonnes) {}
