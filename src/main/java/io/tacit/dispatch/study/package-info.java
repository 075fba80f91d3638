/** A request checked against a grid, and laid out in time. */
@Internal
@NullMarked
package io.tacit.dispatch.study;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
