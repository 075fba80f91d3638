/** Explains the prices of a finished interval from its result alone, with no solver. */
@Internal
@NullMarked
package io.tacit.dispatch.explain;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
