package io.tacit.dispatch;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to dispatch, and how. A generator or branch may be named by its id or its name.
 *
 * @param from the start of the first interval; null for the profile's first row
 * @param intervals null for the rest of the profile, or for one hour without a profile
 * @param fallback whether the central solver answers when the agents reach the time limit
 * @param timeLimitSeconds for each interval
 * @param loadScale multiplies every load
 * @param demandMw sets the total load instead
 * @param lostLoadPrice per MWh; lets load go unserved
 * @param contingencies the branches whose loss {@link Security#N_1} covers; empty for all
 * @param insecurityPrice per MWh of overload after a loss; allows an insecure schedule
 * @param closingSteps whether the agents may finish with Newton steps on their summed responses
 */
public record DispatchRequest(
        @Nullable Instant from,
        @Nullable Integer intervals,
        Solver solver,
        boolean fallback,
        double timeLimitSeconds,
        @Nullable Double loadScale,
        @Nullable Double demandMw,
        List<EmissionCap> emissionCaps,
        List<EmissionPrice> emissionPrices,
        @Nullable Double lostLoadPrice,
        List<Outage> outages,
        List<BranchGroup> branchGroups,
        List<Reserve> reserves,
        Security security,
        List<String> contingencies,
        @Nullable Double insecurityPrice,
        Topology graph,
        List<Link> links,
        boolean closingSteps) {

    public static final DispatchRequest DEFAULT = new DispatchRequest(
            null,
            null,
            Solver.EVENT_TRIGGERED,
            true,
            60,
            null,
            null,
            List.of(),
            List.of(),
            null,
            List.of(),
            List.of(),
            List.of(),
            Security.NONE,
            List.of(),
            null,
            Topology.DEFAULT,
            List.of(),
            true);

    public DispatchRequest {
        emissionCaps = List.copyOf(emissionCaps);
        emissionPrices = List.copyOf(emissionPrices);
        outages = List.copyOf(outages);
        branchGroups = List.copyOf(branchGroups);
        reserves = List.copyOf(reserves);
        contingencies = List.copyOf(contingencies);
        links = List.copyOf(links);
    }

    /** A null area is the whole system. */
    public record EmissionCap(
            String pollutant,
            double tonnesPerHour,
            @Nullable String area) {}

    /** A null area is the whole system. */
    public record EmissionPrice(
            String pollutant,
            double pricePerTonne,
            @Nullable String area) {}

    /** Takes one generator or one branch out of every interval that overlaps the span; a null end is open. */
    public record Outage(
            @Nullable String generator,
            @Nullable String branch,
            @Nullable Instant from,
            @Nullable Instant until) {}

    /** Bounds the flow on {@code branches} less the flow on {@code reversedBranches}; one bound may be null. */
    public record BranchGroup(
            String id,
            List<String> branches,
            List<String> reversedBranches,
            @Nullable Double minMw,
            @Nullable Double maxMw) {
        public BranchGroup {
            branches = List.copyOf(branches);
            reversedBranches = List.copyOf(reversedBranches);
        }
    }

    /** Reserve that can be delivered within {@code minutes}. A null area is the whole system. */
    public record Reserve(
            double mw,
            double minutes,
            Direction direction,
            @Nullable String area) {}

    /** Two generators whose agents hear each other. */
    public record Link(String from, String to, double weight) {}

    public enum Direction {
        UP,
        DOWN;

        @Override
        public String toString() {
            return WireNames.of(this);
        }
    }

    public enum Security {
        NONE,
        N_1;

        @Override
        public String toString() {
            return WireNames.of(this);
        }
    }

    /** The communication graph when no {@code links} are given. */
    public enum Topology {
        /** A ring and two seeded random cycles. */
        DEFAULT,
        RING;

        @Override
        public String toString() {
            return WireNames.of(this);
        }
    }

    public static Builder builder() {
        return DEFAULT.toBuilder();
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Sets a request's fields by name. */
    public static final class Builder {
        private @Nullable Instant from;
        private @Nullable Integer intervals;
        private Solver solver;
        private boolean fallback;
        private double timeLimitSeconds;
        private @Nullable Double loadScale;
        private @Nullable Double demandMw;
        private List<EmissionCap> emissionCaps;
        private List<EmissionPrice> emissionPrices;
        private @Nullable Double lostLoadPrice;
        private List<Outage> outages;
        private List<BranchGroup> branchGroups;
        private List<Reserve> reserves;
        private Security security;
        private List<String> contingencies;
        private @Nullable Double insecurityPrice;
        private Topology graph;
        private List<Link> links;
        private boolean closingSteps;

        private Builder(DispatchRequest base) {
            from = base.from;
            intervals = base.intervals;
            solver = base.solver;
            fallback = base.fallback;
            timeLimitSeconds = base.timeLimitSeconds;
            loadScale = base.loadScale;
            demandMw = base.demandMw;
            emissionCaps = base.emissionCaps;
            emissionPrices = base.emissionPrices;
            lostLoadPrice = base.lostLoadPrice;
            outages = base.outages;
            branchGroups = base.branchGroups;
            reserves = base.reserves;
            security = base.security;
            contingencies = base.contingencies;
            insecurityPrice = base.insecurityPrice;
            graph = base.graph;
            links = base.links;
            closingSteps = base.closingSteps;
        }

        public Builder from(@Nullable Instant value) {
            from = value;
            return this;
        }

        public Builder intervals(@Nullable Integer value) {
            intervals = value;
            return this;
        }

        public Builder solver(Solver value) {
            solver = value;
            return this;
        }

        public Builder fallback(boolean value) {
            fallback = value;
            return this;
        }

        public Builder timeLimitSeconds(double value) {
            timeLimitSeconds = value;
            return this;
        }

        public Builder loadScale(@Nullable Double value) {
            loadScale = value;
            return this;
        }

        public Builder demandMw(@Nullable Double value) {
            demandMw = value;
            return this;
        }

        public Builder emissionCaps(List<EmissionCap> value) {
            emissionCaps = value;
            return this;
        }

        public Builder emissionPrices(List<EmissionPrice> value) {
            emissionPrices = value;
            return this;
        }

        public Builder lostLoadPrice(@Nullable Double value) {
            lostLoadPrice = value;
            return this;
        }

        public Builder outages(List<Outage> value) {
            outages = value;
            return this;
        }

        public Builder branchGroups(List<BranchGroup> value) {
            branchGroups = value;
            return this;
        }

        public Builder reserves(List<Reserve> value) {
            reserves = value;
            return this;
        }

        public Builder security(Security value) {
            security = value;
            return this;
        }

        public Builder contingencies(List<String> value) {
            contingencies = value;
            return this;
        }

        public Builder insecurityPrice(@Nullable Double value) {
            insecurityPrice = value;
            return this;
        }

        public Builder graph(Topology value) {
            graph = value;
            return this;
        }

        public Builder links(List<Link> value) {
            links = value;
            return this;
        }

        public Builder closingSteps(boolean value) {
            closingSteps = value;
            return this;
        }

        public DispatchRequest build() {
            return new DispatchRequest(
                    from,
                    intervals,
                    solver,
                    fallback,
                    timeLimitSeconds,
                    loadScale,
                    demandMw,
                    emissionCaps,
                    emissionPrices,
                    lostLoadPrice,
                    outages,
                    branchGroups,
                    reserves,
                    security,
                    contingencies,
                    insecurityPrice,
                    graph,
                    links,
                    closingSteps);
        }
    }
}
