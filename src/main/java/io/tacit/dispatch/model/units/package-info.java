/** One file for each kind of unit, and what the generators need beside theirs. */
@Internal
@NullMarked
package io.tacit.dispatch.model.units;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
