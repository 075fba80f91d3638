/** Intervals as agents under coupled constraints. Start at {@link io.tacit.dispatch.Dispatcher}. */
@NullMarked
package io.tacit.dispatch;

import org.jspecify.annotations.NullMarked;
