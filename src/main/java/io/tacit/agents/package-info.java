/**
 * The event-triggered primal-dual algorithm, for any convex problem with coupled constraints. {@link
 * io.tacit.agents.PublishedAlgorithm} runs it as the paper does, and {@link io.tacit.agents.Coordinator} in epochs.
 */
@NullMarked
package io.tacit.agents;

import org.jspecify.annotations.NullMarked;
