/** The RTS-GMLC dataset in its own layout. */
@Internal
@NullMarked
package io.tacit.formats.rts;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
