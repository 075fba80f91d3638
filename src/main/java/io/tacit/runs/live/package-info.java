/** Turns live schedules, their forecasts and their measurements into one run for each tick. */
@Internal
@NullMarked
package io.tacit.runs.live;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
