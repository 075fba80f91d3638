package io.tacit.dispatch.explain;

import io.tacit.dispatch.Certificate;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.PriceExplanation.LimitKind;
import io.tacit.dispatch.PriceExplanation.LimitShare;
import io.tacit.dispatch.SecurityReport;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.LossPoint;
import io.tacit.dispatch.model.limits.GroupLimit;
import io.tacit.dispatch.study.Study;
import io.tacit.grid.DcLine;
import io.tacit.powerflow.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The limits on flows that have a shadow price in a result, and what each adds to a bus's price. */
final class LimitShares {
    /** Bounds that are closer than this are both reached, so the flow does not show which of them binds. */
    private static final double PINNED_MW = 2 * Certificate.POWER_TOLERANCE_MW;

    /** Bounds {@code sign · Σ factors[i] · flow(branches[i])} from above. */
    private static final class Binding {
        final LimitKind kind;
        final String id;
        final double shadowPrice;
        final int[] branches;
        final double[] factors;

        @Nullable
        String outage;

        int sign = 1;
        boolean pinned;

        Binding(LimitKind kind, String id, double shadowPrice, int[] branches, double... factors) {
            this.kind = kind;
            this.id = id;
            this.shadowPrice = shadowPrice;
            this.branches = branches;
            this.factors = factors;
        }

        Binding between(double flowMw, double minMw, double maxMw) {
            sign = maxMw - flowMw <= flowMw - minMw ? 1 : -1;
            pinned = maxMw - minMw < PINNED_MW;
            return this;
        }
    }

    private final Interval interval;
    private final Study study;
    private final Network network;
    private final IntervalResult result;
    private final @Nullable LossPoint losses;
    private final List<Binding> limits = new ArrayList<>();

    LimitShares(Interval interval, IntervalResult result) {
        this.interval = interval;
        this.result = result;
        study = interval.study;
        network = interval.network;
        losses = study.request.losses() && interval.lossCoefficients() == null
                ? LossPoint.at(interval, injectionsMw())
                : null;
        addBranches();
        addGroups();
        addPairs();
        if (limits.stream().anyMatch(limit -> limit.pinned)) {
            turnPinnedLimits();
        }
    }

    private double[] injectionsMw() {
        double[] mw = new double[network.buses()];
        result.buses().forEach(bus -> mw[study.buses.of(bus.id())] = bus.unservedMw() - bus.demandMw());
        for (IntervalResult.GeneratorResult unit : result.generators()) {
            String bus =
                    study.grid.generators().get(study.generators.of(unit.id())).bus();
            mw[study.buses.of(bus)] += unit.mw();
        }
        for (IntervalResult.StorageResult store : result.storage()) {
            String bus = study.grid.storage().get(study.stores.of(store.id())).bus();
            mw[study.buses.of(bus)] += store.dischargeMw() - store.chargeMw();
        }
        for (IntervalResult.DcLineResult sent : result.dcLines()) {
            DcLine line = study.grid.dcLines().get(study.dcLines.of(sent.id()));
            double atFirstBus = -sent.flowMw() * (sent.flowMw() < 0 ? 1 - line.lossShare() : 1);
            mw[study.buses.of(line.fromBus())] += atFirstBus;
            mw[study.buses.of(line.toBus())] -= atFirstBus + sent.lossMw();
        }
        return mw;
    }

    private void addBranches() {
        for (IntervalResult.BranchResult branch : result.branches()) {
            if (branch.shadowPrice() > 0) {
                int b = study.branches.of(branch.id());
                limits.add(new Binding(LimitKind.BRANCH, branch.id(), branch.shadowPrice(), new int[] {b}, 1)
                        .between(branch.flowMw(), network.minFlow(b), network.maxFlow(b)));
            }
        }
    }

    private void addGroups() {
        for (int index = 0; index < result.branchGroups().size(); index++) {
            IntervalResult.BranchGroupResult group = result.branchGroups().get(index);
            if (group.shadowPrice() > 0) {
                GroupLimit sum = GroupLimit.of(study, 0, index, 1);
                limits.add(new Binding(LimitKind.GROUP, group.id(), group.shadowPrice(), sum.branches(), sum.factors())
                        .between(
                                group.flowMw(),
                                Objects.requireNonNullElse(group.minMw(), Double.NEGATIVE_INFINITY),
                                Objects.requireNonNullElse(group.maxMw(), Double.POSITIVE_INFINITY)));
            }
        }
    }

    private void addPairs() {
        SecurityReport security = result.security();
        for (SecurityReport.Pair pair : security == null ? List.<SecurityReport.Pair>of() : security.pairs()) {
            if (pair.shadowPrice() > 0) {
                int branch = study.branches.of(pair.branch());
                int lost = study.branches.of(pair.outage());
                double taken = network.outageFactors(lost).orElseThrow()[branch];
                Binding limit = new Binding(
                        LimitKind.CONTINGENCY, pair.branch(), pair.shadowPrice(), new int[] {branch, lost}, 1, taken);
                limit.outage = pair.outage();
                limits.add(limit.between(pair.flowMw(), -pair.limitMw(), pair.limitMw()));
            }
        }
    }

    /** Gives each pinned limit the side that best accounts for all the congestion prices. */
    private void turnPinnedLimits() {
        double[] rest = new double[network.buses()];
        result.buses()
                .forEach(
                        bus -> rest[study.buses.of(bus.id())] = Objects.requireNonNullElse(bus.congestionPrice(), 0.0));
        for (Binding limit : limits) {
            double[] shares = shares(limit);
            Arrays.setAll(rest, bus -> rest[bus] - shares[bus]);
        }
        for (boolean turned = true; turned; ) {
            turned = false;
            for (Binding limit : limits) {
                double[] shares = limit.pinned ? shares(limit) : new double[0];
                double gain = 0;
                for (int bus = 0; bus < shares.length; bus++) {
                    gain -= shares[bus] * (rest[bus] + shares[bus]);
                }
                if (gain > 1e-12) {
                    Arrays.setAll(rest, bus -> rest[bus] + 2 * shares[bus]);
                    limit.sign = -limit.sign;
                    turned = true;
                }
            }
        }
    }

    /** By bus. */
    private double[] shares(Binding limit) {
        double[] factors = losses == null
                ? network.shiftFactors(limit.branches, limit.factors)
                : losses.shiftFactors(limit.branches, limit.factors);
        return Arrays.stream(factors)
                .map(factor -> -factor * limit.sign * limit.shadowPrice)
                .toArray();
    }

    List<LimitShare> sharesAt(int bus) {
        double[] before = losses == null ? new double[interval.demandMw.length] : losses.injectionsMw;
        double[] after = before.clone();
        after[bus]--;
        double[] flowsBefore = flowsAt(before);
        double[] flowsAfter = flowsAt(after);
        List<LimitShare> shares = new ArrayList<>();
        for (Binding limit : limits) {
            double shift = 0;
            for (int i = 0; i < limit.branches.length; i++) {
                shift += limit.sign
                        * limit.factors[i]
                        * (flowsAfter[limit.branches[i]] - flowsBefore[limit.branches[i]]);
            }
            shares.add(new LimitShare(
                    limit.kind, limit.id, limit.outage, limit.shadowPrice, shift, limit.shadowPrice * shift));
        }
        return shares;
    }

    private double[] flowsAt(double[] injectionsMw) {
        return losses == null ? network.flows(injectionsMw) : losses.flowsAt(injectionsMw);
    }
}
