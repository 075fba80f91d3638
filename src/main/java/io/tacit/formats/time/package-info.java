/** Dates and times as tables spell them. */
@Internal
@NullMarked
package io.tacit.formats.time;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
