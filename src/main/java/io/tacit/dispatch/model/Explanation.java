package io.tacit.dispatch.model;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Shortfall;
import io.tacit.dispatch.study.Study;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a window is infeasible, in a sentence and in fields.
 *
 * @param stage the first that cannot be met
 */
public record Explanation(String sentence, Shortfall shortfall, int stage) {
    public Explanation followedBy(String more) {
        return new Explanation(sentence + more, shortfall, stage);
    }

    /** With another amount. */
    public Explanation missing(double mw) {
        return new Builder(shortfall.cause())
                .mw(mw)
                .buses(shortfall.buses())
                .generators(shortfall.generators())
                .build(sentence, shortfall.interval(), stage);
    }

    /** Sets the fields that a cause has. */
    public static final class Builder {
        private final Shortfall.Cause cause;
        private @Nullable Double mw;
        private @Nullable Double mwh;
        private List<String> buses = List.of();
        private List<String> branches = List.of();
        private List<String> generators = List.of();
        private List<String> groups = List.of();
        private List<String> outages = List.of();
        private List<String> storage = List.of();
        private @Nullable String area;
        private @Nullable String pollutant;
        private @Nullable Double capTonnesPerHour;
        private @Nullable Double leastTonnesPerHour;
        private @Nullable Double leastTonnes;

        public Builder(Shortfall.Cause cause) {
            this.cause = cause;
        }

        public Builder mw(double value) {
            mw = value;
            return this;
        }

        public Builder mwh(double value) {
            mwh = value;
            return this;
        }

        public Builder buses(List<String> value) {
            buses = value;
            return this;
        }

        public Builder branches(List<String> value) {
            branches = value;
            return this;
        }

        public Builder generators(List<String> value) {
            generators = value;
            return this;
        }

        public Builder groups(List<String> value) {
            groups = value;
            return this;
        }

        public Builder outages(List<String> value) {
            outages = value;
            return this;
        }

        public Builder storage(List<String> value) {
            storage = value;
            return this;
        }

        public Builder area(@Nullable String value) {
            area = value;
            return this;
        }

        /** {@code least} is in the cap's own unit. */
        public Builder cap(DispatchRequest.EmissionCap cap, double least) {
            area = cap.area();
            pollutant = Study.pollutant(cap.pollutant());
            if (cap.tonnes() == null) {
                capTonnesPerHour = cap.tonnesPerHour();
                leastTonnesPerHour = least;
            } else {
                leastTonnes = least;
            }
            return this;
        }

        /** In a window of several intervals, the sentence is headed by the one that it speaks of. */
        public Explanation at(WindowInputs inputs, int stage, String sentence) {
            Interval interval = inputs.intervals().get(stage);
            return inputs.stages() == 1
                    ? build(sentence, null, 0)
                    : build("In " + interval.inWords() + ": " + sentence, interval.index, stage);
        }

        public Explanation overTheWindow(WindowInputs inputs, String sentence) {
            return build(sentence, null, inputs.stages() - 1);
        }

        private Explanation build(String sentence, @Nullable Integer interval, int stage) {
            return new Explanation(
                    sentence,
                    new Shortfall(
                            cause,
                            mw,
                            buses,
                            branches,
                            generators,
                            groups,
                            outages,
                            area,
                            pollutant,
                            capTonnesPerHour,
                            leastTonnesPerHour,
                            storage,
                            mwh,
                            leastTonnes,
                            interval),
                    stage);
        }
    }
}
