package io.tacit.dispatch.losses;

import io.tacit.dispatch.Certificate;
import io.tacit.dispatch.audit.Prices;
import io.tacit.dispatch.audit.RemoteAccounts;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Linearisation;
import io.tacit.dispatch.model.LossPoint;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Solution;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.WarmStart;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.limits.Balance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on a window's losses. The first solve leaves them out. Each later one has their tangent at the outputs of
 * the one before, so the balance is an equality and no power can be burnt in a loss that is not there.
 *
 * <p>Tangents alone would swing for ever between linear costs, since the optimum is no vertex. So each solve also has the
 * losses' {@link Curvature} along the units that are moving, which takes their outputs and the prices, and no costs.
 */
public final class LossIteration {
    /** Halvings of a step that leads to outputs which the network cannot carry at all. */
    private static final int MOST_HALVINGS = 30;

    private final Window window;
    private final List<StageTrack> tracks = new ArrayList<>();
    private WarmStart start;
    private List<LossPoint> points = List.of();
    private @Nullable Solution last;
    private double errorMw = Double.POSITIVE_INFINITY;

    /** Never falls, so that the agents of one solve come first in the next, and their logs can be joined. */
    private int curvatureUnits;

    public LossIteration(Window window, WarmStart start) {
        this.window = window;
        this.start = start;
    }

    /** Forgets its solves, and takes the tangents of this linearised window for the next. */
    public void restartAt(Window linearised) {
        points = linearised.linearisation.points();
        tracks.clear();
        last = null;
    }

    /** The window to solve next. */
    public Window next(double looseness, Linearisation.Purpose purpose) {
        List<List<CurvatureLimit>> limits =
                tracks.stream().map(StageTrack::limits).toList();
        limits.forEach(ofStage -> curvatureUnits = Math.max(curvatureUnits, ofStage.size()));
        List<Unit> units = new ArrayList<>((last == null ? window : window.startingAt(last)).units);
        for (int direction = 0; direction < curvatureUnits && !limits.isEmpty(); direction++) {
            units.add(new CurvatureUnit(direction).in(window, limits));
        }
        return window.withUnits(units)
                .with(new Linearisation(
                        points, limits.stream().<Limit>flatMap(List::stream).toList(), looseness, purpose));
    }

    /** For the next solve. */
    public WarmStart start() {
        return start;
    }

    /** Moves on to a solution of the last {@link #next} window, and returns it as one of the window itself. */
    public Solution take(Solution linearised) {
        return take(linearised, RemoteAccounts.UNASKED);
    }

    /** The same, with the margins of remote units from their owners. */
    public Solution take(Solution linearised, RemoteAccounts remote) {
        Solution solution = withoutCurvature(linearised);
        Schedule schedule = new Schedule(window, solution.values());
        List<LossPoint> reached = IntStream.range(0, window.stages())
                .mapToObj(stage -> carried(schedule, stage))
                .toList();
        Prices prices =
                new Prices(new Schedule(window.with(Linearisation.at(reached)), solution.values()), solution, remote);
        errorMw = 0;
        for (int stage = 0; stage < reached.size(); stage++) {
            if (tracks.size() == stage) {
                tracks.add(new StageTrack(window, stage, idle(window.interval(stage))));
            }
            tracks.get(stage).moveTo(reached.get(stage), schedule, prices);
            for (double surplus : schedule.surplusMw(stage)) {
                errorMw = Math.max(errorMw, Double.isNaN(surplus) ? Double.POSITIVE_INFINITY : Math.abs(surplus));
            }
        }
        points = reached;
        last = solution;
        start = WarmStart.after(window, solution, 0);
        return solution;
    }

    private static LossPoint idle(Interval interval) {
        return LossPoint.at(interval, new double[interval.sites()]);
    }

    /** The schedule's own point, or one as far toward it as the network can carry. */
    private LossPoint carried(Schedule schedule, int stage) {
        LossPoint point = Objects.requireNonNull(schedule.losses(stage));
        double[] from = points.isEmpty() ? new double[point.injectionsMw.length] : points.get(stage).injectionsMw;
        for (int halvings = 0; !finite(point) && halvings < MOST_HALVINGS; halvings++) {
            double[] to = point.injectionsMw;
            point = LossPoint.at(
                    point.interval,
                    IntStream.range(0, to.length)
                            .mapToDouble(site -> (from[site] + to[site]) / 2)
                            .toArray());
        }
        return point;
    }

    private static boolean finite(LossPoint point) {
        return Arrays.stream(point.deliveryFactors()).allMatch(Double::isFinite);
    }

    /** Gives back to each balance what the curvature's rows had taken out of it. */
    private Solution withoutCurvature(Solution linearised) {
        Map<Limit, Double> multipliers = new LinkedHashMap<>(linearised.multipliers());
        multipliers.keySet().removeIf(CurvatureLimit.class::isInstance);
        linearised.multipliers().forEach((limit, multiplier) -> {
            if (limit instanceof CurvatureLimit row) {
                for (int island = 0; island < row.ofBalances().length; island++) {
                    double taken = multiplier * row.ofBalances()[island];
                    multipliers.computeIfPresent(
                            new Balance(
                                    row.stage(),
                                    window.interval(row.stage()).network.referenceOf(island)),
                            (balance, own) -> own - taken);
                }
            }
        });
        int units = window.units.size();
        return new Solution(
                Arrays.copyOf(linearised.values(), units),
                Arrays.copyOf(linearised.ownMultipliers(), units),
                multipliers);
    }

    /** The largest true imbalance of the last solution. */
    public double errorMw() {
        return errorMw;
    }

    /** The worth of the losses that the last tangent missed, over that of the demand. */
    public double missedShare() {
        return tracks.stream().mapToDouble(track -> track.missedWorth).sum()
                / Math.max(
                        tracks.stream().mapToDouble(track -> track.demandWorth).sum(), 1);
    }

    /** Whether the losses leave an island short in which nothing can move, and which so has no row in any solver. */
    public boolean stranded() {
        Solution solution = last;
        for (int stage = 0; solution != null && stage < points.size(); stage++) {
            LossPoint point = points.get(stage);
            double[] surplusMw = point.surplusAt(point.injectionsMw);
            for (int island = 0; island < surplusMw.length; island++) {
                if (Math.abs(surplusMw[island]) > Certificate.POWER_TOLERANCE_MW
                        && !solution.multipliers()
                                .containsKey(new Balance(stage, point.interval.network.referenceOf(island)))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The window with the last tangents and no curvature. */
    public Window tangent() {
        return window.with(Linearisation.at(points));
    }
}
