/**
 * What the service keeps and does: grids and their versions ({@link io.tacit.runs.Grids}), the queue of runs ({@link
 * io.tacit.runs.Runs}), their history ({@link io.tacit.runs.History}) and live schedules ({@link
 * io.tacit.runs.LiveSchedules}). Entities stay inside the package; callers get immutable records.
 */
@NullMarked
package io.tacit.runs;

import org.jspecify.annotations.NullMarked;
