/** The certificate and the prices, worked out with none of the code of a solver. */
@Internal
@NullMarked
package io.tacit.dispatch.audit;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
