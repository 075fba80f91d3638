/** What a solver is given, as units and limits, and what it gives back. */
@Internal
@NullMarked
package io.tacit.dispatch.model;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
