package io.tacit.runs.queue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.runs.History;
import io.tacit.runs.RunInfo;
import io.tacit.runs.store.ReplayVerdict;
import io.tacit.runs.store.Stored;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares replayed intervals with the stored ones: bit for bit in everything but the time taken if this version of
 * the engine solved all of the original, and else by {@link CostComparison}.
 */
final class ReplayCheck {
    private final History history;
    private final UUID original;
    private final DispatchRequest request;
    private final @Nullable String note;

    ReplayCheck(History history, RunInfo original, DispatchRequest request) {
        this.history = history;
        this.original = original.id();
        this.request = request;
        this.note = noteOn(original);
    }

    ReplayVerdict compare(Dispatched replayed) {
        int index = replayed.result().index();
        IntervalResult stored = history.interval(original, index);
        Optional<String> difference = note == null
                ? differenceInBits(stored, replayed)
                : CostComparison.difference(stored, replayed.result(), request);
        return new ReplayVerdict(
                difference.map(found -> "interval " + index + ": " + found).orElse(null), note);
    }

    /** Two engines may break a tie in different ways, and the ramps would then set the next interval another problem. */
    Dispatched withOriginalCarryover(Dispatched replayed) {
        return new Dispatched(
                replayed.result(),
                replayed.log(),
                history.carryoverAfter(original, replayed.result().index()));
    }

    private static @Nullable String noteOn(RunInfo original) {
        Integer earlier = original.earlierEngineVersion();
        if (earlier == null && Objects.equals(original.engineVersion(), Dispatcher.ENGINE_VERSION)) {
            return null;
        }
        return "The original was solved by " + (earlier == null ? "version " : "versions " + earlier + " and ")
                + original.engineVersion() + " of the engine, and this replay by version " + Dispatcher.ENGINE_VERSION
                + ". So each interval's status and cost are compared within the certificate's tolerance, not bit for bit.";
    }

    private Optional<String> differenceInBits(IntervalResult stored, Dispatched replayed) {
        return firstDifference("", comparable(stored), comparable(replayed.result()))
                .or(() -> history.keptLog(original, stored.index())
                        .filter(log -> replayed.log() == null
                                || !log.broadcasts().equals(replayed.log().broadcasts()))
                        .map(log -> "the agents broadcast in other rounds"));
    }

    private static JsonNode comparable(IntervalResult result) {
        return ((ObjectNode) Stored.tree(result)).without("solveMillis");
    }

    private static Optional<String> firstDifference(String path, JsonNode was, JsonNode now) {
        if (was.equals(now)) {
            return Optional.empty();
        }
        if (was.isObject() && now.isObject()) {
            return Stream.concat(was.propertyStream(), now.propertyStream())
                    .map(Map.Entry::getKey)
                    .flatMap(name ->
                            firstDifference(path.isEmpty() ? name : path + "." + name, was.path(name), now.path(name))
                                    .stream())
                    .findFirst();
        }
        if (was.isArray() && now.isArray() && was.size() == now.size()) {
            return IntStream.range(0, was.size())
                    .boxed()
                    .flatMap(at -> firstDifference(path + "[" + at + "]", was.get(at), now.get(at)).stream())
                    .findFirst();
        }
        return Optional.of(path + " was " + brief(was) + ", and is now " + brief(now));
    }

    private static String brief(JsonNode value) {
        if (value.isArray()) {
            return "a list of " + value.size();
        }
        return value.isObject() ? "present" : value.isMissingNode() ? "absent" : value.toString();
    }
}
