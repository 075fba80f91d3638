package io.tacit.runs;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import org.jspecify.annotations.Nullable;

/** All that decides a run's results, but for the outputs that a live tick starts from. */
public record RunInput(Grid grid, @Nullable Profile profile, DispatchRequest request) {}
