package io.tacit.dispatch.model;

import java.util.Map;

/**
 * A solver's answer, not yet certified. Its arrays are by the window's units that can move.
 *
 * @param values of each unit's variables
 * @param ownMultipliers of each unit's own limits: positive at an upper bound; empty where only its owner knows them
 * @param multipliers what one more unit of each limit's bound would save
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Solution(double[][] values, double[][] ownMultipliers, Map<Limit, Double> multipliers) {
    public double multiplier(Limit limit) {
        return multipliers.getOrDefault(limit, 0.0);
    }
}
