package io.tacit.bench;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.SecurityReport;
import java.nio.file.Path;
import java.util.List;

/** Screens the loss of every branch of a case against its dispatched flows. */
public final class ScreeningBenchmark {
    private ScreeningBenchmark() {}

    public static void main(String[] arguments) {
        Measure.requireArguments(arguments, "screening CASE");
        Dispatcher dispatcher = Dispatcher.of(Measure.grid(Path.of(arguments[0])), null, DispatchRequest.DEFAULT);
        IntervalResult result =
                dispatcher.dispatch(0, dispatcher.start(), () -> false).result();
        double first = Measure.millis(() -> dispatcher.screen(result, List.of()));
        double median = Measure.medianMillis(() -> dispatcher.screen(result, List.of()));
        SecurityReport report = dispatcher.screen(result, List.of());
        Measure.print(
                "%d outages screened, %d skipped, %d pairs overloaded: first %.0f ms, then a median of %.0f ms",
                report.screenedOutages(), report.skippedOutages().size(), report.overloadedPairs(), first, median);
    }
}
