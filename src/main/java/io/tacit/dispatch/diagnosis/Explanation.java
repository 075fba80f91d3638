package io.tacit.dispatch.diagnosis;

import io.tacit.dispatch.SecurityReport;
import io.tacit.dispatch.Shortfall;
import io.tacit.dispatch.study.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Why an interval is infeasible, in a sentence and in fields. */
public record Explanation(String sentence, Shortfall shortfall) {

    public static Explanation of(
            String sentence,
            Shortfall.Cause cause,
            double mw,
            List<String> buses,
            List<String> branches,
            List<String> generators,
            List<String> groups) {
        return new Explanation(
                sentence,
                new Shortfall(cause, mw, buses, branches, generators, groups, List.of(), null, null, null, null));
    }

    /** For a report with at least one overloaded pair. */
    public static String worstPair(SecurityReport report) {
        SecurityReport.Pair worst =
                Collections.max(report.pairs(), Comparator.comparingDouble(SecurityReport.Pair::overloadMw));
        long others = report.overloadedPairs() - 1;
        return "the loss of " + worst.outage() + " overloads " + worst.branch() + " by "
                + Words.number(worst.overloadMw()) + " MW"
                + (others < 1
                        ? ""
                        : ", and " + others + (others == 1 ? " other pair is" : " other pairs are")
                                + " overloaded too");
    }
}
