package io.tacit.bench;

import io.tacit.agents.Coordinator;
import io.tacit.agents.Graph;
import io.tacit.agents.Peers;
import io.tacit.agents.Transcript;
import io.tacit.dispatch.Certificate;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.distributed.AgentSolver;
import io.tacit.dispatch.model.CommunicationGraph;
import io.tacit.dispatch.model.WarmStart;
import io.tacit.dispatch.model.Window;
import io.tacit.dispatch.model.limits.LimitRows;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Counts the messages for each agent with and without the trigger and sleep, so as to show what each saves. */
public final class MessagesBenchmark {
    private record Variant(String name, boolean rounds, boolean trigger, boolean sleep) {}

    private static final List<Variant> VARIANTS = List.of(
            new Variant("Periodic", true, false, false),
            new Variant("Trigger alone", true, true, false),
            new Variant("Sleep alone", true, false, true),
            new Variant("Event-triggered", true, true, true),
            new Variant("Coordinated", false, false, false));

    private MessagesBenchmark() {}

    public static void main(String[] arguments) {
        Measure.requireArguments(arguments, "messages CASE...");
        Measure.print(
                "| Case | Agents | %s |%n|---%s|",
                VARIANTS.stream().map(Variant::name).collect(Collectors.joining(" | ")),
                "|--:".repeat(VARIANTS.size() + 1));
        Map<Variant, List<Double>> messages = new LinkedHashMap<>();
        Map<Variant, List<Double>> rounds = new LinkedHashMap<>();
        for (String file : arguments) {
            Window window = Measure.window(Measure.grid(Path.of(file)), null, DispatchRequest.DEFAULT);
            StringBuilder line =
                    new StringBuilder("| " + Measure.caseName(Path.of(file)) + " | " + window.units.size() + " |");
            for (Variant variant : VARIANTS) {
                Coordinator<LimitRows.Row> solved = solve(window, variant);
                Transcript sent = solved.transcript();
                double each = (double) (sent.broadcastCount() + sent.coordinationMessages()) / window.units.size();
                messages.computeIfAbsent(variant, first -> new ArrayList<>()).add(each);
                rounds.computeIfAbsent(variant, first -> new ArrayList<>()).add((double) sent.rounds());
                line.append(String.format(
                        Locale.ROOT, " %,.0f%s |", each, solved.rescuedAfter().isPresent() ? " (rescued)" : ""));
            }
            Measure.print("%s", line);
        }
        Measure.print("| Geometric mean | | %s |%n| Rounds, likewise | | %s |", means(messages), means(rounds));
    }

    private static String means(Map<Variant, List<Double>> counts) {
        return counts.values().stream()
                .map(each -> String.format(Locale.ROOT, "%,.0f", Measure.geometricMean(each)))
                .collect(Collectors.joining(" | "));
    }

    /** As the dispatcher does, polishing included. */
    private static Coordinator<LimitRows.Row> solve(Window window, Variant variant) {
        Graph graph = CommunicationGraph.of(window);
        Coordinator<LimitRows.Row> coordinator = new Coordinator<>(
                AgentSolver.fleet(window, graph, host -> host.apply(Peers.NONE), () -> false),
                graph,
                LimitRows.of(window, WarmStart.COLD),
                new Coordinator.Settings(
                        !variant.trigger,
                        true,
                        Certificate.GAP_TOLERANCE / 2,
                        new Coordinator.Scheme(variant.rounds, variant.sleep, true)),
                () -> false);
        if (coordinator.run(epoch -> {}) != Coordinator.Verdict.SOLVED) {
            throw new IllegalStateException(window.study.grid.name() + " was not solved by " + variant.name);
        }
        return coordinator;
    }
}
