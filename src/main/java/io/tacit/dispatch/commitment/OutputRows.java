package io.tacit.dispatch.commitment;

import static io.tacit.dispatch.commitment.LinearSum.ZERO;

import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.dispatch.commitment.ReserveSpeeds.Tier;
import java.util.ArrayList;
import java.util.List;

/**
 * A unit's output and reserve. Output is the floor plus one column for each piece of its cost. As in the tight model of
 * Knueven, Ostrowski and Watson (2020), each piece is also limited by what a recent start or a coming stop leaves in
 * reach.
 */
final class OutputRows {
    /** A start or a stop in {@code period}, which keeps the output of some other period to {@code mw}. */
    private record Ceiling(int period, int column, double mw) {
        double cut(double fromMw, double toMw) {
            return Math.min(Math.max(toMw - mw, 0), toMw - fromMw);
        }
    }

    final SwitchingRows switching;
    /** By period: output above the floor. */
    private final LinearSum[] above;

    private final UnitRules rules;
    private final ProgramWriter writer;

    OutputRows(CommitmentModel model, int g, Forced[] states, ProgramWriter writer, SharedSums shared) {
        this.writer = writer;
        rules = model.units[g];
        switching = new SwitchingRows(rules, model.pieces[g], states, writer);
        above = new LinearSum[switching.on.length];
        for (int t = 0; t < above.length; t++) {
            above[t] = new LinearSum();
            if (switching.on[t] != ZERO) {
                addPieces(t, model.pieces[g][t], model.emissionLimits[g], shared);
                shared.supply(t, rules.unit.bus()).add(above[t], 1).add(switching.on[t], rules.floorMw[t]);
                addRamps(t, addReserve(t, shared));
            }
        }
    }

    void read(double[] values, boolean[] on, double[] mw) {
        for (int t = 0; t < above.length; t++) {
            on[t] = LinearSum.valueOf(switching.on[t], values) > 0.5;
            mw[t] = on[t] ? rules.floorMw[t] + above[t].at(values) : 0;
        }
    }

    private void addPieces(int t, CostPieces pieces, int[] limits, SharedSums shared) {
        List<Ceiling> starts = recentStarts(t);
        List<Ceiling> stops = comingStops(t, above.length);
        for (int e = 0; e < limits.length; e++) {
            shared.emission[limits[e]][t].add(switching.on[t], pieces.tonnes[e][0]);
        }
        for (int k = 0; k + 1 < pieces.mw.length; k++) {
            List<LinearSum> rooms = rooms(t, pieces.mw[k], pieces.mw[k + 1], starts, stops);
            double most = pieces.mw[k + 1] - pieces.mw[k];
            for (LinearSum room : rooms) {
                most = room.isConstant() ? Math.min(most, Math.max(room.constant(), 0)) : most;
            }
            int piece = writer.column(rules.hours(t) * pieces.slope(pieces.cost, k), 0, most);
            for (LinearSum room : rooms) {
                if (!room.isConstant()) {
                    writer.atMost(new LinearSum().add(piece, 1).add(room, -1), 0);
                }
            }
            above[t].add(piece, 1);
            for (int e = 0; e < limits.length; e++) {
                shared.emission[limits[e]][t].add(piece, pieces.slope(pieces.tonnes[e], k));
            }
        }
    }

    /** The starts that would keep the unit on in {@code t}, so at most one happens. */
    private List<Ceiling> recentStarts(int t) {
        List<Ceiling> found = new ArrayList<>();
        double rise = 0;
        for (int s = t; s >= 0 && rules.earliestStop[s] > t; s--) {
            double reach = rules.startMw[s] + rise;
            if (switching.starts[s] != ZERO && reach < rules.capacityMw[t]) {
                found.add(new Ceiling(s, switching.starts[s], reach));
            }
            rise += rules.riseMw[s];
        }
        return found;
    }

    /** The stops before period {@code end} that mean that the unit was on in {@code t}, so at most one happens. */
    private List<Ceiling> comingStops(int t, int end) {
        List<Ceiling> found = new ArrayList<>();
        double fall = 0;
        for (int k = t + 1; k < end && rules.earliestStop[t + 1] > k; k++) {
            double reach = rules.stopMw[k - 1] + fall;
            if (switching.stops[k] != ZERO && reach < rules.capacityMw[t]) {
                found.add(new Ceiling(k, switching.stops[k], reach));
            }
            fall += rules.fallMw[k];
        }
        return found;
    }

    /**
     * Upper limits on the output between two levels. Where a start and a stop can both happen, only the deeper of their
     * cuts counts, which takes two limits.
     */
    private List<LinearSum> rooms(int t, double fromMw, double toMw, List<Ceiling> starts, List<Ceiling> stops) {
        LinearSum startsFirst = new LinearSum().add(switching.on[t], toMw - fromMw);
        LinearSum stopsFirst = new LinearSum().add(switching.on[t], toMw - fromMw);
        boolean overlap = false;
        for (Ceiling start : starts) {
            double cut = start.cut(fromMw, toMw);
            double both = 0;
            for (Ceiling stop : stops) {
                both = Math.max(both, together(start, stop) ? Math.min(stop.cut(fromMw, toMw), cut) : 0);
            }
            startsFirst.add(start.column(), -cut);
            stopsFirst.add(start.column(), both - cut);
            overlap |= both > 0;
        }
        for (Ceiling stop : stops) {
            double cut = stop.cut(fromMw, toMw);
            double both = 0;
            for (Ceiling start : starts) {
                both = Math.max(both, together(start, stop) ? Math.min(start.cut(fromMw, toMw), cut) : 0);
            }
            stopsFirst.add(stop.column(), -cut);
            startsFirst.add(stop.column(), both - cut);
        }
        return overlap ? List.of(startsFirst, stopsFirst) : List.of(startsFirst);
    }

    private boolean together(Ceiling start, Ceiling stop) {
        return rules.earliestStop[start.period()] <= stop.period();
    }

    /** Returns the output above the floor with whatever reserve must fit within the ramp. */
    private LinearSum addReserve(int t, SharedSums shared) {
        int on = switching.on[t];
        double range = rules.rangeMw(t);
        double price = rules.hours(t) * rules.unit.generator().reservePricePerMwh();
        LinearSum up = new LinearSum();
        LinearSum down = new LinearSum();
        for (Tier tier : rules.tiers.list()) {
            int held = writer.charged(price, Math.min(tier.widthMw(), range));
            if (tier.widthMw() < range && on != LinearSum.ONE) {
                writer.atMost(new LinearSum().add(held, 1).add(on, -tier.widthMw()), 0);
            }
            (tier.up() ? up : down).add(held, 1);
            shared.hold(t, rules.unit.bus(), tier, held);
        }
        if (!down.isConstant()) {
            writer.atMost(down.add(above[t], -1), 0);
        }
        if (up.isConstant()) {
            return above[t];
        }
        up.add(above[t], 1);
        boolean spinning = rules.tiers.spinning();
        // Reserve need not ramp down, so only a stop in the next period limits it.
        List<Ceiling> starts = spinning ? recentStarts(t) : List.of();
        List<Ceiling> stops = spinning ? comingStops(t, Math.min(t + 2, above.length)) : List.of();
        for (LinearSum room : rooms(t, rules.floorMw[t], rules.capacityMw[t], starts, stops)) {
            writer.atMost(new LinearSum().add(up, 1).add(room, -1), 0);
        }
        return spinning ? up : above[t];
    }

    private void addRamps(int t, LinearSum raised) {
        if (t > 0 && switching.on[t - 1] == ZERO) {
            return;
        }
        int start = switching.starts[t];
        LinearSum stays = new LinearSum().add(switching.on[t], 1).add(start, -1);
        LinearSum before = t == 0 ? new LinearSum() : above[t - 1];
        double step = rules.floorMw[t] - (t == 0 ? rules.mwBefore : rules.floorMw[t - 1]);
        if (rules.riseBinds(t)) {
            LinearSum rise = new LinearSum().add(raised, 1).add(before, -1).add(stays, step - rules.riseMw[t]);
            writer.atMost(rise.add(start, rules.floorMw[t] - rules.startMw[t]), 0);
        }
        if (rules.fallBinds(t)) {
            LinearSum fall = new LinearSum().add(before, 1).add(above[t], -1).add(stays, -step - rules.fallMw[t]);
            writer.atMost(t == 0 ? fall : fall.add(switching.stops[t], rules.floorMw[t - 1] - rules.stopMw[t - 1]), 0);
        }
    }
}
