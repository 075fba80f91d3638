package io.tacit.dispatch;

import io.tacit.dispatch.model.CommunicationGraph;
import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.RemoteUnits;
import io.tacit.dispatch.model.Unit;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Takes an interval with remote units to its result. When an owner is lost it starts again, within the same time limit,
 * with that owner's units held at their last setpoints.
 */
final class RemoteRun {
    private final Interval whole;
    private final Owners owners;
    private final Carryover before;
    private final Deadline deadline;
    private final long startedNanos;

    private final Set<String> held = new TreeSet<>();
    private final Set<String> restarted = new HashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final MessageTally tally = new MessageTally();

    RemoteRun(Interval whole, Owners owners, Carryover before, Deadline deadline, long startedNanos) {
        this.whole = whole;
        this.owners = owners;
        this.before = before;
        this.deadline = deadline;
        this.startedNanos = startedNanos;
    }

    Dispatched run() {
        Optional<Dispatched> outcome = Optional.empty();
        while (outcome.isEmpty()) {
            outcome = attempt();
        }
        Dispatched done = outcome.get();
        IntervalResult result = done.result()
                .amended(tally.communication(), List.copyOf(warnings), ResultWriter.millisSince(startedNanos));
        return new Dispatched(result, tally.log(), done.next());
    }

    /** Empty when an owner was lost. */
    private Optional<Dispatched> attempt() {
        Interval interval = CommunicationGraph.withRelays(whole.holding(held));
        RemoteUnits remoteUnits = new RemoteUnits(interval, owners, deadline);
        IntervalRun run = new IntervalRun(interval, remoteUnits, before, deadline, startedNanos);
        try {
            Dispatched done = run.run();
            if (done.result().status() == IntervalResult.Status.OPTIMAL) {
                remoteUnits
                        .announce(done.result())
                        .forEach(owner -> warnings.add("Owner " + owner + " did not confirm its setpoints."));
            }
            return Optional.of(run.failureLeftToHolding()
                    .map(failure -> fallBack(failure, done))
                    .orElse(done));
        } catch (Owners.Absence absence) {
            absence.reasons().forEach((owner, reason) -> note(owner, reason, absence.restarted()));
            return Optional.empty();
        } finally {
            tally.add(run.communication(), run.log(), remoteUnits.seats(), remoteUnits.close());
        }
    }

    private void note(String owner, String reason, boolean mayReturn) {
        if (mayReturn && restarted.add(owner)) {
            warnings.add("Owner " + owner + " " + reason + ", so the interval was started again.");
        } else {
            held.add(owner);
            warnings.add("Owner " + owner + " " + reason + ", so its units are held.");
        }
    }

    /** The central solver has no remote costs, so it can only dispatch around remote units that stay as they were. */
    private Dispatched fallBack(String failure, Dispatched unfinished) {
        List<Unit> remote = Stream.concat(whole.units.stream(), whole.fixed.stream())
                .filter(unit -> whole.ownerOf(unit) != null)
                .toList();
        boolean placed = remote.stream()
                .allMatch(unit -> !unit.terms().movable() || before.outputsMw().containsKey(unit.id()));
        if (placed) {
            Interval interval =
                    whole.holding(remote.stream().map(whole::ownerOf).collect(Collectors.toSet()));
            Dispatched central = new IntervalRun(interval, new RemoteUnits(interval), before, deadline, startedNanos)
                    .takeOver(failure);
            if (central.result().status() == IntervalResult.Status.OPTIMAL) {
                warnings.add("The central solver has no costs for remote units, so they are all held.");
                return central;
            }
        }
        warnings.add("The central solver could not take over: it has no costs for remote units, and "
                + (placed ? "found no schedule with them held." : "they have no last setpoints to be held at."));
        return unfinished;
    }
}
