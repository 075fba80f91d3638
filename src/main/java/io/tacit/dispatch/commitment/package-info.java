/**
 * Chooses which units run in a window, with a proven bound on the cost. {@link
 * io.tacit.dispatch.commitment.UnitCommitment} is the entry, and {@code docs/commitment.md} has the method.
 */
@Internal
@NullMarked
package io.tacit.dispatch.commitment;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
