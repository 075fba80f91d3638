package io.tacit.dispatch.commitment;

import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.dispatch.commitment.CommitmentProblem.Period;
import io.tacit.grid.Curve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** First guesses at prices, from the units' mean costs at full output. Only the speed of the search depends on them. */
final class PriceGuess {
    private record Block(double pricePerMwh, double mw) {}

    /** By period, per MWh. */
    final double[] prices;
    /** Above 0, per MWh. */
    final double typicalPrice;

    private final CommitmentModel model;

    PriceGuess(CommitmentModel model) {
        this.model = model;
        prices = new double[model.periods];
        double dearest = 0;
        for (int t = 0; t < prices.length; t++) {
            Period period = model.problem.periods().get(t);
            double left = IntStream.range(0, period.network().buses())
                    .mapToDouble(period::drawnMw)
                    .sum();
            for (Block block : blocks(t)) {
                prices[t] = left > 0 ? block.pricePerMwh() : prices[t];
                left -= block.mw();
                dearest = Math.max(dearest, Math.abs(block.pricePerMwh()));
            }
        }
        typicalPrice = Arrays.stream(prices)
                .map(Math::abs)
                .filter(price -> price > 0)
                .average()
                .orElse(dearest > 0 ? dearest : 1);
    }

    private List<Block> blocks(int t) {
        List<Block> blocks = new ArrayList<>();
        for (int g = 0; g < model.units.length; g++) {
            double mw = model.units[g].capacityMw[t];
            double[] cost = model.pieces[g][t].cost;
            if (mw > 0 && model.units[g].states[t] != Forced.OFF) {
                blocks.add(new Block(cost[cost.length - 1] / mw, mw));
            }
        }
        blocks.sort(Comparator.comparingDouble(Block::pricePerMwh));
        return blocks;
    }

    /** The mean tonnes per MWh of the units that an emission limit counts; 1 if they emit nothing. */
    double typicalRate(int limit) {
        double tonnes = 0;
        double mw = 0;
        for (int g = 0; g < model.units.length; g++) {
            Curve emission =
                    model.problem.emissionLimits().get(limit).emissions().get(g);
            if (emission != null) {
                tonnes += Math.abs(emission.at(model.units[g].capacityMw[0]));
                mw += Math.abs(model.units[g].capacityMw[0]);
            }
        }
        return tonnes > 0 && mw > 0 ? tonnes / mw : 1;
    }
}
