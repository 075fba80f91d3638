/** Strict reading of JSON, and Tacit's own grid format. */
@Internal
@NullMarked
package io.tacit.formats.json;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
