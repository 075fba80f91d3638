package io.tacit.cli;

import io.tacit.dispatch.IntervalResult;

/** Prints a run as it goes. */
interface Report {
    void add(IntervalResult interval);

    void finish(Totals totals);
}
