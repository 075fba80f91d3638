package io.tacit.dispatch.model;

import io.tacit.grid.LossCoefficients;
import java.util.Arrays;
import java.util.List;

/** Losses by Kron's formula. Its sites are the one bus, and then each of the grid's generators. */
final class KronLosses extends LossPoint {
    private final LossCoefficients coefficients;

    /** By row of the coefficients. */
    private final int[] sites;

    private final double[] lossMw;
    private final double[] deliveryFactors;

    KronLosses(Interval interval, double[] injectionsMw, LossCoefficients coefficients) {
        super(interval, injectionsMw);
        this.coefficients = coefficients;
        sites = coefficients.generators().stream().mapToInt(this::siteOf).toArray();
        lossMw = new double[interval.network.islands()];
        Arrays.fill(lossMw, coefficients.lossMw(id -> injectionsMw[siteOf(id)]));
        double[] halfSlopes = timesB(injectionsMw);
        deliveryFactors = new double[injectionsMw.length];
        Arrays.fill(deliveryFactors, 1);
        for (int row = 0; row < sites.length; row++) {
            deliveryFactors[sites[row]] -=
                    2 * halfSlopes[sites[row]] + coefficients.b0().get(row);
        }
    }

    private int siteOf(String generator) {
        return interval.siteOfGenerator(interval.study.generators.of(generator));
    }

    private double[] timesB(double[] mw) {
        double[] product = new double[mw.length];
        for (int row = 0; row < sites.length; row++) {
            List<Double> b = coefficients.b().get(row);
            for (int column = 0; column < sites.length; column++) {
                product[sites[row]] += b.get(column) * mw[sites[column]];
            }
        }
        return product;
    }

    @Override
    public double[] lossMw() {
        return lossMw;
    }

    @Override
    public double[] deliveryFactors() {
        return deliveryFactors;
    }

    @Override
    public double[] shiftFactors(int[] branches, double[] factors) {
        return new double[injectionsMw.length];
    }

    @Override
    public double[] flowsAt(double[] otherMw) {
        return interval.network.flows(new double[1]);
    }

    @Override
    public double[] curvature(double[] changeMw, double[] prices, double leastPrice) {
        double[] product = timesB(changeMw);
        Arrays.setAll(product, site -> product[site] * Math.max(prices[0], leastPrice));
        return product;
    }
}
