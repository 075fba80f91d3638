package io.tacit.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tacit.agents.AgentHost;
import io.tacit.agents.Constraint;
import io.tacit.agents.Coordinator;
import io.tacit.agents.Coupling;
import io.tacit.agents.Graph;
import io.tacit.agents.PriceTaker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's numerical example: scalar agents in [−1, 1] under one quadratic inequality and one affine equality. */
public record PaperExample(String name, List<Local> agents, double optimum) {

    /** {@code f = a x² + b x + c log(1 + e^(d x))}, {@code g = pi x² + varsigma}, {@code h = gamma x + delta}. */
    public record Local(double a, double b, double c, double d, double pi, double varsigma, double gamma, double delta)
            implements PriceTaker {
        @Override
        public int variables() {
            return 1;
        }

        @Override
        public double cost(double[] x) {
            return a * x[0] * x[0] + b * x[0] + c * StrictMath.log1p(StrictMath.exp(d * x[0]));
        }

        @Override
        public void quantities(double[] x, double[] into) {
            into[0] = pi * x[0] * x[0] + varsigma;
            into[1] = gamma * x[0] + delta;
        }

        @Override
        public void gradient(double[] x, double[] prices, double[] into) {
            into[0] = slope(1, x[0], prices);
        }

        @Override
        public void project(double[] x) {
            x[0] = Math.min(Math.max(x[0], -1), 1);
        }

        @Override
        public double[] start() {
            return new double[1];
        }

        @Override
        public double range() {
            return 2;
        }

        @Override
        public double typicalCost() {
            return Math.abs(b + c * d / 2);
        }

        @Override
        public void slopes(double[] x, int quantity, double[] into) {
            // The inequality is flat at the start, so its slope halfway to the bound stands for it there.
            into[0] = quantity == 0 ? 2 * pi * (x[0] == 0 ? 0.5 : x[0]) : gamma;
        }

        @Override
        public double curvature(double[] prices) {
            return 2 * a + c * d * d / 4 + 2 * pi * prices[0];
        }

        @Override
        public double least(double costWeight, double[] prices) {
            double[] x = {root(at -> slope(costWeight, at, prices))};
            double[] q = new double[2];
            quantities(x, q);
            return costWeight * cost(x) + prices[0] * q[0] + prices[1] * q[1];
        }

        @Override
        public void respond(double[] prices, double[] centre, double stiffness, double[] x, double[] sensitivity) {
            x[0] = root(at -> slope(1, at, prices) + stiffness * (at - centre[0]));
            double logistic = 1 / (1 + StrictMath.exp(-d * x[0]));
            double give = Math.abs(x[0]) < 1
                    ? 1 / (2 * a + c * d * d * logistic * (1 - logistic) + 2 * pi * prices[0] + stiffness)
                    : 0;
            double[] slopes = {2 * pi * x[0], gamma};
            Arrays.setAll(sensitivity, pair -> slopes[pair / 2] * give * slopes[pair % 2]);
        }

        private double slope(double costWeight, double x, double[] prices) {
            double logarithmic = c == 0 ? 0 : c * d / (1 + StrictMath.exp(-d * x));
            return costWeight * (2 * a * x + b + logarithmic) + 2 * pi * x * prices[0] + gamma * prices[1];
        }

        /** Where a rising slope crosses 0, or the end of [−1, 1] nearest to that. */
        private static double root(DoubleUnaryOperator slope) {
            double low = -1;
            double high = 1;
            for (int halving = 0; halving < 60; halving++) {
                double middle = (low + high) / 2;
                if (slope.applyAsDouble(middle) > 0) {
                    high = middle;
                } else {
                    low = middle;
                }
            }
            return (low + high) / 2;
        }
    }

    /** The sum of one quantity over the agents, against 0. */
    public record Sum(int quantity, int agents, double tolerance) implements Constraint {
        @Override
        public boolean equality() {
            return quantity == 1;
        }

        @Override
        public boolean screened() {
            return false;
        }

        @Override
        public double[][] weights() {
            double[][] weights = new double[2][agents];
            Arrays.fill(weights[quantity], 1);
            return weights;
        }

        @Override
        public double bound() {
            return 0;
        }

        @Override
        public double penalty() {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** The twelve problems, with optima from an independent solver. */
    public static List<PaperExample> all() throws IOException {
        try (InputStream in = PaperExample.class.getResourceAsStream("ten_agents.jsonl")) {
            return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    public static List<PaperExample> parse(String jsonLines) throws IOException {
        List<PaperExample> examples = new ArrayList<>();
        for (String line : jsonLines.lines().toList()) {
            JsonNode json = new ObjectMapper().readTree(line);
            List<Local> agents = IntStream.range(0, json.get("a").size())
                    .mapToObj(i -> {
                        double[] v = Stream.of("a", "b", "c", "d", "pi", "varsigma", "gamma", "delta")
                                .mapToDouble(key -> json.get(key).get(i).asDouble())
                                .toArray();
                        return new Local(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]);
                    })
                    .toList();
            examples.add(new PaperExample(
                    json.get("name").asText(), agents, json.get("optimum").asDouble()));
        }
        return examples;
    }

    /** The epoch scheme on a ring, to a gap and residuals of {@code tolerance}. */
    public Coordinator<Sum> coordinator(
            AgentHost host, boolean periodic, boolean closing, double tolerance, BooleanSupplier stop) {
        Coupling<Sum> coupling = new Coupling<>() {
            @Override
            public Map<Sum, Double> start(double typicalCost) {
                Map<Sum, Double> rows = new LinkedHashMap<>();
                rows.put(new Sum(1, agents.size(), tolerance), 0.0);
                rows.put(new Sum(0, agents.size(), tolerance), 0.0);
                return rows;
            }

            @Override
            public List<Sum> violated(double[][] quantities, Set<Sum> held, int most) {
                return List.of();
            }
        };
        return new Coordinator<>(
                host,
                Graph.ring(agents.size()),
                coupling,
                new Coordinator.Settings(periodic, closing, tolerance),
                stop);
    }

    public AgentHost host() {
        return AgentHost.ofAll(Graph.ring(agents.size()), agents, 2, () -> false);
    }

    /** The distance of the cost from the optimum, at the points that give these quantities. */
    public double error(double[][] quantities) {
        return errorAt(agent -> new double[] {
            (quantities[1][agent] - agents.get(agent).delta())
                    / agents.get(agent).gamma()
        });
    }

    public double errorAt(IntFunction<double[]> x) {
        return Math.abs(IntStream.range(0, agents.size())
                        .mapToDouble(agent -> agents.get(agent).cost(x.apply(agent)))
                        .sum()
                - optimum);
    }

    @Override
    public String toString() {
        return name;
    }
}
