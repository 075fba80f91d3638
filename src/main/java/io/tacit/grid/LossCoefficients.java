package io.tacit.grid;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Kron's formula for the losses of a grid whose network is not given: {@code pᵀ · B · p + B0ᵀ · p + B00}, with outputs
 * and losses in MW. A unit that is not listed causes no loss.
 *
 * @param generators the ids, in the order of the rows and columns
 * @param b per MW; symmetric
 * @param b0 without a unit
 */
public record LossCoefficients(List<String> generators, List<List<Double>> b, List<Double> b0, double b00Mw) {
    public LossCoefficients {
        generators = List.copyOf(generators);
        b = b.stream().map(List::copyOf).toList();
        b0 = List.copyOf(b0);
        int size = generators.size();
        if (b0.size() != size || b.size() != size || b.stream().anyMatch(row -> row.size() != size)) {
            throw new IllegalArgumentException("B needs a row and a column, and B0 a value, for each generator");
        }
    }

    /** The loss at these outputs, which are asked for by generator id. */
    public double lossMw(ToDoubleFunction<String> outputMw) {
        double[] mw = generators.stream().mapToDouble(outputMw).toArray();
        double loss = b00Mw;
        for (int i = 0; i < mw.length; i++) {
            loss += b0.get(i) * mw[i];
            for (int j = 0; j < mw.length; j++) {
                loss += mw[i] * b.get(i).get(j) * mw[j];
            }
        }
        return loss;
    }
}
