/** Why there is no schedule. */
@Internal
@NullMarked
package io.tacit.dispatch.diagnosis;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
