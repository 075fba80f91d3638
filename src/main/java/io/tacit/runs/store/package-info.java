/** The tables as entities, and the formats of what they hold. */
@Internal
@NullMarked
package io.tacit.runs.store;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
