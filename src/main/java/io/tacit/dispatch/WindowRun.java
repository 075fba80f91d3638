package io.tacit.dispatch;

import io.tacit.dispatch.audit.Audit;
import io.tacit.dispatch.model.CommunicationGraph;
import io.tacit.dispatch.model.Deadline;
import io.tacit.dispatch.model.Explanation;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.WarmStart;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.WindowInputs;
import io.tacit.dispatch.model.units.Generation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Takes one window from its inputs to its results. That is mostly one {@link Attempt}, but there is another, within the
 * same time limit, when an owner is lost, when the intervals that it only looks at cannot be met, and when a unit burns
 * power that it must not. Under commitment a search comes first, whose time does not count toward that limit.
 */
final class WindowRun {
    /** Attempts at closing one way of the stores that burn power in a tie. */
    private static final int MOST_TIE_BREAKS = 3;

    private final WindowInputs whole;
    private final int kept;
    private final @Nullable Owners owners;
    private final Committer committer;
    private final long startedNanos;
    private final Set<String> held = new TreeSet<>();
    private final Set<String> restarted = new HashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final MessageTally tally = new MessageTally();

    /** Those whose owners have not yet been let go. */
    private final List<Attempt> open = new ArrayList<>();

    private Deadline deadline;

    /** The commitment of the last attempt; null unless the request asks for one. */
    private Committer.@Nullable Choice choice;

    WindowRun(
            WindowInputs whole,
            int kept,
            @Nullable Owners owners,
            Deadline deadline,
            Committer committer,
            long startedNanos) {
        this.whole = whole;
        this.kept = kept;
        this.owners = owners;
        this.deadline = deadline;
        this.committer = committer;
        this.startedNanos = startedNanos;
    }

    DispatchedWindow run() {
        Optional<ResultWriter> writer = Optional.empty();
        while (writer.isEmpty()) {
            writer = withOwnersPresent();
        }
        return writer.get().write(tally, List.copyOf(warnings), startedNanos);
    }

    /** Empty when an owner was lost; its units are then held at their last setpoints. */
    private Optional<ResultWriter> withOwnersPresent() {
        try {
            Attempt attempt = withoutBurning(shortened(whole.holding(held)));
            attempt = attempt.leftToHolding ? fallBack(attempt) : attempt;
            ResultWriter writer = new ResultWriter(
                    attempt, kept, choice == null ? null : new CommitmentReport(choice, attempt, kept));
            if (!attempt.remoteUnits.seats().isEmpty() && (attempt.audit != null || attempt.explanation != null)) {
                List<IntervalResult> results = writer.write(tally, List.of(), startedNanos).kept().stream()
                        .map(Dispatched::result)
                        .toList();
                attempt.remoteUnits
                        .announce(results)
                        .forEach(owner -> warnings.add("Owner " + owner + " did not confirm its setpoints."));
            }
            return Optional.of(writer);
        } catch (Owners.Absence absence) {
            absence.reasons().forEach((owner, reason) -> note(owner, reason, absence.restarted()));
            return Optional.empty();
        } finally {
            open.forEach(tally::add);
            open.clear();
        }
    }

    /** Gives up looking at the intervals from the first that cannot be met, until the rest can or only the kept ones are left. */
    private Attempt shortened(WindowInputs inputs) {
        WarmStart start = new WarmStart(inputs.before().multipliers());
        Attempt attempt = attemptAt(inputs, start);
        Explanation first = attempt.explanation;
        while (attempt.explanation != null && attempt.window.stages() > kept) {
            attempt = attemptAt(inputs.shortenedTo(Math.max(kept, attempt.explanation.stage())), start);
        }
        if (first != null && attempt.audit != null) {
            warnings.add("The window was shortened from " + inputs.stages() + " intervals to " + attempt.window.stages()
                    + ", since those that it only looks at cannot all be met. " + first.sentence());
        }
        return attempt;
    }

    /** The search sees losses only as more demand. If its units then cannot cover them, it searches again with more. */
    private Attempt attemptAt(WindowInputs inputs, WarmStart start) {
        if (!inputs.study().request.commitment()) {
            return attempt(windowOf(inputs), start);
        }
        Attempt attempt = null;
        for (double lossShare : Committer.lossShares(inputs.study())) {
            Committer.Choice withLosses = choose(inputs, lossShare);
            if (withLosses.found() == null) {
                break;
            }
            attempt = dispatch(withLosses, start);
            if (attempt.explanation == null) {
                break;
            }
        }
        return attempt != null ? attempt : dispatch(choose(inputs, 0), start);
    }

    private Committer.Choice choose(WindowInputs inputs, double lossShare) {
        long began = System.nanoTime();
        Committer.Choice chosen = committer.choose(inputs, lossShare, lossShare == 0 && inputs.stages() == kept);
        deadline = new Deadline(deadline.endNanos() + System.nanoTime() - began, deadline.cancelled());
        return chosen;
    }

    private Attempt dispatch(Committer.Choice chosen, WarmStart start) {
        choice = chosen;
        Window window = windowOf(chosen.inputs());
        if (chosen.found() != null) {
            Attempt attempt = attempt(window, start);
            if (attempt.explanation != null) {
                attempt.explanation = attempt.explanation.followedBy(" That is with the units that the search chose.");
            }
            return attempt;
        }
        Attempt unsolved = new Attempt(window, start, owners, deadline);
        open.add(unsolved);
        unsolved.failure = chosen.failure();
        if (chosen.explanation() != null) {
            unsolved.concede(chosen.explanation());
        }
        return unsolved;
    }

    private Window windowOf(WindowInputs inputs) {
        Window window = Window.of(inputs);
        return inputs.study().request.solver() == Solver.CENTRAL ? window : CommunicationGraph.withRelays(window);
    }

    /** A DC line loses the way that it uses less, whatever that costs. A store does only if it costs nothing. */
    private Attempt withoutBurning(Attempt first) {
        Attempt attempt = first;
        for (Optional<Attempt> next = closing(attempt, false); next.isPresent(); next = closing(attempt, false)) {
            attempt = next.get();
            if (!costsNoMore(attempt, first)) {
                warnings.add(
                        "A DC line would have carried power both ways at once, to use up power that has no value. It was kept to one way, and the schedule is optimal for that way only.");
            }
        }
        Attempt burning = attempt;
        for (int tries = 0; tries < MOST_TIE_BREAKS; tries++) {
            Optional<Attempt> next =
                    closing(attempt, true).filter(closed -> costsNoMore(closed, burning) && !burnsInLines(closed));
            if (next.isEmpty()) {
                break;
            }
            attempt = next.get();
        }
        return attempt;
    }

    private Optional<Attempt> closing(Attempt attempt, boolean stores) {
        Audit audit = attempt.audit;
        return audit == null
                ? Optional.empty()
                : attempt.window
                        .withoutBurning(audit.prices.plans, audit.prices::atBus, stores)
                        .map(closed ->
                                attempt(closed.startingAt(audit.solution), WarmStart.after(closed, audit.solution, 0)));
    }

    private static boolean burnsInLines(Attempt attempt) {
        Audit audit = Objects.requireNonNull(attempt.audit);
        return attempt.window
                .withoutBurning(audit.prices.plans, audit.prices::atBus, false)
                .isPresent();
    }

    /** Whether the earlier attempt's lower bound still certifies the later one. */
    private static boolean costsNoMore(Attempt later, Attempt earlier) {
        Audit before = earlier.audit;
        Audit after = later.audit;
        return before != null
                && after != null
                && (after.objective - before.objective) / Math.max(Math.abs(before.objective), 1)
                                + before.certificate(0).relativeGap()
                        <= Certificate.GAP_TOLERANCE;
    }

    private Attempt attempt(Window window, WarmStart start) {
        Attempt attempt = new Attempt(window, start, owners, deadline);
        open.add(attempt);
        attempt.run();
        return attempt;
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
    private Attempt fallBack(Attempt unfinished) {
        List<Unit> remote = Window.of(whole).allUnits().stream()
                .filter(unit -> unit.owner() != null)
                .toList();
        boolean placed = remote.stream()
                .allMatch(unit -> !(unit.kind() instanceof Generation)
                        || !unit.program().movable()
                        || whole.before().outputsMw().containsKey(unit.id()));
        if (placed) {
            Set<String> everyOwner = remote.stream().map(Unit::owner).collect(Collectors.toSet());
            Attempt central = new Attempt(
                    Window.of(unfinished.window.inputs.holding(everyOwner)),
                    new WarmStart(whole.before().multipliers()),
                    null,
                    deadline);
            central.takeOver(unfinished.failure);
            if (central.audit != null) {
                warnings.add("The central solver has no costs for remote units, so they are all held.");
                return central;
            }
        }
        warnings.add("The central solver could not take over: it has no costs for remote units, and "
                + (placed ? "found no schedule with them held." : "they have no last setpoints to be held at."));
        return unfinished;
    }
}
