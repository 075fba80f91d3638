package io.tacit.agents;

import io.tacit.Internal;

/**
 * One agent's {@code −∂q/∂prices} as the entries of a symmetric matrix, each pair once.
 *
 * <p>Where the agent's own limits link many stages, as a store's energy does, that matrix is dense. The agent then gives
 * a larger, banded one, with an unknown for each such limit, whose elimination leaves the sensitivity. Indices count the
 * quantities first, and then those unknowns.
 *
 * @param linkStages the last stage that each further unknown touches
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // passed on, never compared
public record Sensitivity(int[] rows, int[] columns, double[] values, int[] linkStages) {
    public static final Sensitivity NONE = new Sensitivity(new int[0], new int[0], new double[0], new int[0]);
}
