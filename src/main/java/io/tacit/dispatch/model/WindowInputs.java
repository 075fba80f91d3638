package io.tacit.dispatch.model;

import io.tacit.dispatch.Carryover;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.study.Names;
import io.tacit.dispatch.study.Study;
import io.tacit.grid.Generator;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a window's units are made from. Its intervals are its <i>stages</i>, counted from 0.
 *
 * @param heldOwners whose units stay where they were, because they cannot be asked
 * @param ramps false leaves them out, to see whether they are what stands in the way
 * @param running by generator, the stages in which a commitment has it on; null if every unit that can run does
 */
public record WindowInputs(
        Study study,
        List<Interval> intervals,
        Carryover before,
        Layout layout,
        Set<String> heldOwners,
        boolean ramps,
        @Nullable List<BitSet> running) {
    public WindowInputs(Study study, List<Interval> intervals, Carryover before) {
        this(study, intervals, before, Layout.of(study), Set.of(), true, null);
    }

    public int stages() {
        return intervals.size();
    }

    /** By stage: its length over the first's. The window minimises the sum of costs per hour under these weights. */
    public double[] weights() {
        return intervals.stream()
                .mapToDouble(interval -> interval.minutes / intervals.get(0).minutes)
                .toArray();
    }

    /** With the units of these owners held still. */
    public WindowInputs holding(Set<String> owners) {
        return new WindowInputs(study, intervals, before, layout, Set.copyOf(owners), ramps, running);
    }

    public WindowInputs withoutRamps() {
        return new WindowInputs(study, intervals, before, layout, heldOwners, false, running);
    }

    public WindowInputs shortenedTo(int stages) {
        return new WindowInputs(study, intervals.subList(0, stages), before, layout, heldOwners, ramps, running);
    }

    public WindowInputs committed(List<BitSet> stagesOn) {
        return new WindowInputs(study, intervals, before, layout, heldOwners, ramps, List.copyOf(stagesOn));
    }

    /** For how long a generator has been on before the window, or if negative off; infinite for long. */
    public double hoursBefore(int generator) {
        Generator unit = study.grid.generators().get(generator);
        Double carried = before.hoursOn().get(unit.id());
        if (carried != null) {
            return carried;
        }
        double given = Objects.requireNonNullElse(unit.commitment().initialHours(), Double.POSITIVE_INFINITY);
        return given < 0 || (unit.inService() && study.inService(unit.bus())) ? given : Double.NEGATIVE_INFINITY;
    }

    public boolean holds(@Nullable String owner) {
        return owner != null && heldOwners.contains(owner);
    }

    /** By stage: the elements of one kind that an outage takes out. */
    public List<BitSet> out(Function<DispatchRequest.Outage, @Nullable String> element, Names names) {
        return intervals.stream()
                .map(interval -> study.out(interval.index, element, names))
                .toList();
    }
}
