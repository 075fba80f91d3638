/** The tables that a run is exported as. */
@Internal
@NullMarked
package io.tacit.formats.export;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
