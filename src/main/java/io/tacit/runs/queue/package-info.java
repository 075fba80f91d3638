/** Admission of runs, the queue in the database, and the workers that lease runs from it and solve them. */
@Internal
@NullMarked
package io.tacit.runs.queue;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
