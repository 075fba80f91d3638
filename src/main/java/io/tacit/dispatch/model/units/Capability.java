package io.tacit.dispatch.model.units;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.WindowInputs;
import io.tacit.dispatch.study.Study;
import io.tacit.grid.Generator;
import io.tacit.grid.Series;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A generator that is on in one stage.
 *
 * @param index its position in the grid
 * @param floorMw the least that it can run at, ramps aside
 * @param capacityMw the most, likewise
 * @param minMw the least within ramp reach of the other stages
 * @param maxMw the most, likewise
 * @param reachMw the most that output and spinning reserve together may come to
 * @param upMw how far it may rise from the interval before; infinite if it was off
 * @param downMw how far it may fall, likewise
 * @param jumps its limits have moved out of ramp reach, as when the wind drops; the limits win, and the ramp is widened
 */
public record Capability(
        int index,
        Generator generator,
        int bus,
        double floorMw,
        double capacityMw,
        double minMw,
        double maxMw,
        double reachMw,
        double upMw,
        double downMw,
        boolean jumps) {
    private static final double ROUNDING_MW = 1e-6;

    /** By generator and then stage; null where it is off. */
    public static List<@Nullable Capability[]> all(WindowInputs inputs) {
        Study study = inputs.study();
        Study.Columns available = study.columns(Series.Kind.AVAILABLE, study.generators);
        Study.Columns minimum = study.columns(Series.Kind.MINIMUM, study.generators);
        Study.Columns on = study.columns(Series.Kind.ON, study.generators);
        List<BitSet> out = inputs.out(DispatchRequest.Outage::generator, study.generators);
        List<@Nullable Capability[]> all = new ArrayList<>();
        for (int g = 0; g < study.grid.generators().size(); g++) {
            Generator generator = study.grid.generators().get(g);
            int bus = study.buses.of(generator.bus());
            boolean held = inputs.holds(generator.owner());
            Double beforeMw = inputs.before().outputsMw().get(generator.id());
            BitSet running = inputs.running() == null ? null : inputs.running().get(g);
            boolean wasOn = running == null || inputs.hoursBefore(g) > 0;
            Capability before = beforeMw == null || !wasOn ? null : unramped(g, generator, bus, beforeMw, beforeMw);
            @Nullable Capability[] stages = new Capability[inputs.stages()];
            for (int stage = 0; stage < stages.length; stage++) {
                Interval interval = inputs.intervals().get(stage);
                Capability now = null;
                if (on.at(g, interval.index, generator.inService() ? 1 : 0) > 0
                        && (running == null || running.get(stage))
                        && !out.get(stage).get(g)
                        && study.grid.buses().get(bus).inService()) {
                    double capacity = Math.min(available.at(g, interval.index, generator.maxMw()), generator.maxMw());
                    now = unramped(
                            g,
                            generator,
                            bus,
                            Math.min(minimum.at(g, interval.index, generator.minMw()), capacity),
                            capacity);
                    now = before != null && (inputs.ramps() || held) ? now.after(before, interval.minutes) : now;
                    if (running != null && inputs.ramps() && !held) {
                        boolean starts = stage == 0 ? !wasOn : !running.get(stage - 1);
                        boolean stops = stage + 1 < stages.length && !running.get(stage + 1);
                        now = starts
                                ? now.within(now.minMw, generator.commitment().startMw())
                                : now;
                        now = stops
                                ? now.within(now.minMw, generator.commitment().stopMw())
                                : now;
                    }
                    now = held ? now.holdingNear(before == null ? 0 : before.minMw) : now.reachingItsMost();
                }
                stages[stage] = now;
                before = now;
            }
            for (int stage = stages.length - 1; stage > 0; stage--) {
                Capability earlier = stages[stage - 1];
                Capability later = stages[stage];
                if (earlier != null && later != null) {
                    stages[stage - 1] = earlier.within(later.minMw - later.upMw, later.maxMw + later.downMw);
                }
            }
            all.add(stages);
        }
        return all;
    }

    private static Capability unramped(int index, Generator generator, int bus, double floorMw, double capacityMw) {
        double free = Double.POSITIVE_INFINITY;
        return new Capability(
                index, generator, bus, floorMw, capacityMw, floorMw, capacityMw, capacityMw, free, free, false);
    }

    private Capability after(Capability before, double minutes) {
        double up = generator.rampMwPerMin() * minutes;
        double down = generator.rampDownMwPerMin() * minutes;
        double leastUp = minMw - before.maxMw;
        double leastDown = before.minMw - maxMw;
        boolean beyond = leastUp > up + ROUNDING_MW || leastDown > down + ROUNDING_MW;
        return new Capability(
                        index,
                        generator,
                        bus,
                        floorMw,
                        capacityMw,
                        minMw,
                        maxMw,
                        reachMw,
                        Math.max(up, leastUp),
                        Math.max(down, leastDown),
                        beyond)
                .within(before.minMw - down, before.maxMw + up);
    }

    /** As far inside these bounds as its own allow. */
    private Capability within(double least, double most) {
        return new Capability(
                index, generator, bus, floorMw, capacityMw, clamp(least), clamp(most), reachMw, upMw, downMw, jumps);
    }

    /** Taken before later stages narrow it, since reserve need not ramp down for them. */
    private Capability reachingItsMost() {
        return new Capability(index, generator, bus, floorMw, capacityMw, minMw, maxMw, maxMw, upMw, downMw, jumps);
    }

    /** It then holds no reserve. */
    private Capability holdingNear(double mw) {
        double at = clamp(mw);
        return new Capability(index, generator, bus, at, at, at, at, at, upMw, downMw, jumps);
    }

    private double clamp(double mw) {
        return Math.min(Math.max(mw, minMw), maxMw);
    }

    public boolean narrowedByRamp() {
        return minMw > floorMw || maxMw < capacityMw;
    }
}
