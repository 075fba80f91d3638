package io.tacit.dispatch.model;

import io.tacit.dispatch.model.limits.Balance;
import io.tacit.dispatch.model.limits.ContingencyLimit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The limits that a solver starts with, and their prices.
 *
 * @param prices by the limit's key, followed by {@code @} and its stage unless that is the first
 */
public record WarmStart(Map<String, Double> prices) {
    public static final WarmStart COLD = new WarmStart(Map.of());

    /**
     * From a solution, for a window that starts {@code shift} stages later. Stages that the solution does not reach take
     * after its last, or if it reaches none, after the same stage of it.
     */
    public static WarmStart after(Window window, Solution solution, int shift) {
        Map<String, Double> prices = new TreeMap<>();
        int last = window.stages() - 1;
        solution.multipliers().forEach((limit, multiplier) -> {
            // Priced pairs can be tens of thousands, and are found afresh.
            boolean priced = limit instanceof ContingencyLimit && Double.isFinite(limit.penalty(window));
            if ((multiplier != 0 && !priced) || limit instanceof Balance) {
                int stage = Math.max(limit.stage(), 0);
                int from = shift > last ? stage : stage - shift;
                int to = stage == last ? last : from;
                for (int next = Math.max(from, 0); next <= to; next++) {
                    prices.put(keyOf(limit.key(), next), multiplier / window.weight(stage));
                }
            }
        });
        return new WarmStart(prices);
    }

    private static String keyOf(String key, int stage) {
        return stage <= 0 ? key : key + "@" + stage;
    }

    public List<String> keys(int stage) {
        String ending = keyOf("", stage);
        return prices.keySet().stream()
                .filter(key -> stage == 0 ? key.indexOf('@') < 0 : key.endsWith(ending))
                .map(key -> key.substring(0, key.length() - ending.length()))
                .toList();
    }

    public double price(Limit limit, double otherwise) {
        return prices.getOrDefault(keyOf(limit.key(), limit.stage()), otherwise);
    }
}
