package io.tacit.cli;

import io.tacit.dispatch.IntervalResult;
import io.tacit.runs.Totals;

/** Prints a run as it goes. */
interface RunReport {
    void add(IntervalResult interval);

    void finish(Totals totals);
}
