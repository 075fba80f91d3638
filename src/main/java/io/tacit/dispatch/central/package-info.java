/** The model solved in one place, as a sequence of linear programs. */
@Internal
@NullMarked
package io.tacit.dispatch.central;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
