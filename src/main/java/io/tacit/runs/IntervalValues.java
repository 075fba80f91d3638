package io.tacit.runs;

/**
 * An interval's outputs and bus prices, far cheaper to read than its whole result. Positions are those of the run's
 * grid, and NaN stands for no value: an element out of service, or an interval with no schedule.
 */
public final class IntervalValues {
    private final IntervalSummary summary;
    private final double[] outputsMw;
    private final double[] prices;

    IntervalValues(IntervalSummary summary, double[] outputsMw, double[] prices) {
        this.summary = summary;
        this.outputsMw = outputsMw;
        this.prices = prices;
    }

    public IntervalSummary summary() {
        return summary;
    }

    public double outputMw(int generator) {
        return outputsMw[generator];
    }

    public double price(int bus) {
        return prices[bus];
    }
}
