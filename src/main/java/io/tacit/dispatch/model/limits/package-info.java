/** One file for each kind of limit, and the rows that a solver makes of them. */
@Internal
@NullMarked
package io.tacit.dispatch.model.limits;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
