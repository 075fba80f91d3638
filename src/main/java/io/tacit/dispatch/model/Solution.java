package io.tacit.dispatch.model;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A solver's answer, not yet certified.
 *
 * @param quantities by the {@link Layout}'s quantity and then the interval's unit
 * @param multipliers what one more unit of each limit's bound would save
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Solution(double[][] quantities, Map<Limit, Double> multipliers) {
    public static Solution of(double[][] quantities, Map<LimitRows.Row, Double> byRow) {
        Map<Limit, Double> multipliers = new LinkedHashMap<>();
        byRow.forEach((row, multiplier) ->
                row.limit().singly().forEach(limit -> multipliers.merge(limit, multiplier / row.unit(), Double::sum)));
        return new Solution(quantities, multipliers);
    }

    public double multiplier(Limit limit) {
        return multipliers.getOrDefault(limit, 0.0);
    }
}
