/** A grid while it is being read, and the rules that it meets whatever its format. */
@Internal
@NullMarked
package io.tacit.formats.draft;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
