/** Turns a window with losses into a sequence of windows without, which any solver can take. */
@Internal
@NullMarked
package io.tacit.dispatch.losses;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
