/** The units as agents, who solve the model among themselves. */
@Internal
@NullMarked
package io.tacit.dispatch.distributed;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
