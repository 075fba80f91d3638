package io.tacit.console;

/** The tables of a grid, and of an interval. */
enum Elements {
    GENERATORS,
    BUSES,
    BRANCHES,
    STORAGE,
    DC_LINES
}
