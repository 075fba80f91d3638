package io.tacit.dispatch.audit;

import io.tacit.dispatch.Certificate;
import io.tacit.dispatch.SecurityReport;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Worst;
import io.tacit.dispatch.model.limits.ContingencyLimit;
import io.tacit.dispatch.study.Study;
import io.tacit.dispatch.study.Words;
import io.tacit.grid.Branch;
import io.tacit.powerflow.OutageScreen;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every loss screened against one set of flows. */
public final class SecurityAudit {
    private final Study study;
    private final OutageScreen screen;
    private final double[] flowsMw;
    private final Worst<SecurityReport.Pair> worst = new Worst<>(SecurityReport.MOST_OVERLOADS);
    private final List<Integer> skipped;
    private long overloaded;

    public double worstOverloadMw;
    double totalOverloadMw;

    public SecurityAudit(Study study, OutageScreen screen, double[] flowsMw) {
        this.study = study;
        this.screen = screen;
        this.flowsMw = flowsMw;
        skipped = screen.run(flowsMw, 0, this::count);
    }

    private void count(int lost, int branch, double share, double flowMw) {
        double overload = Math.abs(flowMw) - study.grid.branches().get(branch).emergencyRatingMw();
        worstOverloadMw = Math.max(worstOverloadMw, overload);
        totalOverloadMw += overload;
        if (overload > Certificate.POWER_TOLERANCE_MW) {
            overloaded++;
            if (worst.wouldKeep(overload)) {
                worst.offer(pair(lost, branch, flowMw, 0), overload);
            }
        }
    }

    public static SecurityAudit of(Schedule schedule, int stage) {
        Study study = schedule.window.study;
        return new SecurityAudit(
                study,
                study.screen(schedule.window.interval(stage).network, study.request.contingencies()),
                schedule.flowsMw(stage));
    }

    /** With the shadow prices of one stage, whose multipliers are those times its weight. */
    public SecurityReport report(Map<Limit, Double> multipliers, int stage, double weight) {
        Map<List<String>, SecurityReport.Pair> priced = new LinkedHashMap<>();
        multipliers.entrySet().stream()
                .filter(entry -> entry.getKey().stage() == stage && entry.getValue() > 0)
                .sorted(Map.Entry.<Limit, Double>comparingByValue().reversed())
                .forEach(entry -> {
                    if (entry.getKey() instanceof ContingencyLimit loss) {
                        SecurityReport.Pair pair = pair(
                                loss.lost(),
                                loss.branch(),
                                flowsMw[loss.branch()] + loss.share() * flowsMw[loss.lost()],
                                entry.getValue() / weight);
                        priced.putIfAbsent(key(pair), pair);
                    }
                });
        List<SecurityReport.Pair> pairs = Stream.concat(
                        priced.values().stream().filter(pair -> pair.overloadMw() <= Certificate.POWER_TOLERANCE_MW),
                        worst.list().stream().map(pair -> priced.getOrDefault(key(pair), pair)))
                .toList();
        List<String> skippedIds = skipped.stream()
                .map(lost -> study.grid.branches().get(lost).id())
                .toList();
        return new SecurityReport(overloaded == 0, screen.outages() - skipped.size(), skippedIds, overloaded, pairs);
    }

    /** In words, for a report with at least one overloaded pair. */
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

    private static List<String> key(SecurityReport.Pair pair) {
        return List.of(pair.outage(), pair.branch());
    }

    private SecurityReport.Pair pair(int lost, int branch, double flowMw, double shadowPrice) {
        Branch watched = study.grid.branches().get(branch);
        double rating = watched.emergencyRatingMw();
        return new SecurityReport.Pair(
                study.grid.branches().get(lost).id(),
                watched.id(),
                flowMw,
                rating,
                Math.max(Math.abs(flowMw) - rating, 0),
                shadowPrice);
    }
}
