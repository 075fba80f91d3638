package io.tacit.runs.queue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.IntervalResult;
import io.tacit.runs.History;
import io.tacit.runs.store.Stored;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares a replayed interval with the stored one, bit for bit, in everything but the time taken. */
final class ReplayCheck {
    private ReplayCheck() {}

    static Optional<String> firstDifference(History history, UUID original, Dispatched replayed) {
        int index = replayed.result().index();
        return firstDifference("", comparable(history.interval(original, index)), comparable(replayed.result()))
                .or(() -> history.keptLog(original, index)
                        .filter(log -> replayed.log() == null
                                || !log.broadcasts().equals(replayed.log().broadcasts()))
                        .map(log -> "the agents broadcast in other rounds"))
                .map(difference -> "interval " + index + ": " + difference);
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
