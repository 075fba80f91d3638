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
 * @param timeLimitSeconds for each window
 * @param loadScale multiplies every load
 * @param demandMw sets the total load instead
 * @param lostLoadPrice per MWh; lets load go unserved
 * @param contingencies the branches whose loss {@link Security#N_1} covers; empty for all
 * @param insecurityPrice per MWh of overload after a loss; allows an insecure schedule
 * @param closingSteps whether Newton steps may polish what the rounds have certified, and rescue rounds that are slow
 * @param horizon how many intervals are optimised together; null for 1, or with storage, commitment or a budget for the
 *     run's intervals up to a day's worth
 * @param step how many of them are kept before the window moves on; null for all
 * @param commitment whether Tacit chooses which units run
 * @param commitmentGap the relative gap, against a proven bound, at which that search stops
 * @param commitmentSeconds after which it takes the best found
 * @param losses whether branches lose power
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
        boolean closingSteps,
        @Nullable Integer horizon,
        @Nullable Integer step,
        boolean commitment,
        double commitmentGap,
        double commitmentSeconds,
        boolean losses) {
    private static final double DEFAULT_COMMITMENT_GAP = 0.001;
    private static final double DEFAULT_COMMITMENT_SECONDS = 120;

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

    /** With no windows, commitment or losses. */
    public DispatchRequest(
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
        this(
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
                closingSteps,
                null,
                null,
                false,
                DEFAULT_COMMITMENT_GAP,
                DEFAULT_COMMITMENT_SECONDS,
                false);
    }

    /**
     * A cap on each interval, or a budget for the whole run.
     *
     * @param tonnesPerHour infinite for a budget
     * @param area null for the whole system
     * @param tonnes null unless it is a budget
     */
    public record EmissionCap(
            String pollutant,
            double tonnesPerHour,
            @Nullable String area,
            @Nullable Double tonnes) {
        public EmissionCap(String pollutant, double tonnesPerHour, @Nullable String area) {
            this(pollutant, tonnesPerHour, area, null);
        }

        public static EmissionCap budget(String pollutant, double tonnes, @Nullable String area) {
            return new EmissionCap(pollutant, Double.POSITIVE_INFINITY, area, tonnes);
        }
    }

    /** A null area is the whole system. */
    public record EmissionPrice(
            String pollutant,
            double pricePerTonne,
            @Nullable String area) {}

    /** Takes one element out of every interval that overlaps the span; a null end is open. */
    public record Outage(
            @Nullable String generator,
            @Nullable String branch,
            @Nullable Instant from,
            @Nullable Instant until,
            @Nullable String storage,
            @Nullable String dcLine) {
        public Outage(
                @Nullable String generator, @Nullable String branch, @Nullable Instant from, @Nullable Instant until) {
            this(generator, branch, from, until, null, null);
        }
    }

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

    /**
     * Reserve that can be delivered within {@code minutes}.
     *
     * @param area null for the whole system
     * @param shareOfLoad of the area's demand, required on top of {@code mw}
     * @param shortfallPrice per MWh; lets the requirement go short
     */
    public record Reserve(
            double mw,
            double minutes,
            Direction direction,
            @Nullable String area,
            double shareOfLoad,
            @Nullable Double shortfallPrice) {
        public Reserve(double mw, double minutes, Direction direction, @Nullable String area) {
            this(mw, minutes, direction, area, 0, null);
        }
    }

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
        private @Nullable Integer horizon;
        private @Nullable Integer step;
        private boolean commitment;
        private double commitmentGap;
        private double commitmentSeconds;
        private boolean losses;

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
            horizon = base.horizon;
            step = base.step;
            commitment = base.commitment;
            commitmentGap = base.commitmentGap;
            commitmentSeconds = base.commitmentSeconds;
            losses = base.losses;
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

        public Builder horizon(@Nullable Integer value) {
            horizon = value;
            return this;
        }

        public Builder step(@Nullable Integer value) {
            step = value;
            return this;
        }

        public Builder commitment(boolean value) {
            commitment = value;
            return this;
        }

        public Builder commitmentGap(double value) {
            commitmentGap = value;
            return this;
        }

        public Builder commitmentSeconds(double value) {
            commitmentSeconds = value;
            return this;
        }

        public Builder losses(boolean value) {
            losses = value;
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
                    closingSteps,
                    horizon,
                    step,
                    commitment,
                    commitmentGap,
                    commitmentSeconds,
                    losses);
        }
    }
}
