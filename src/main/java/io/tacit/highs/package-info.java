/**
 * The HiGHS solver, through its C API. {@link io.tacit.highs.HighsLp} solves linear programs in this process, and
 * {@link io.tacit.highs.HighsMip} solves integer programs in a child process.
 */
@Internal
@NullMarked
package io.tacit.highs;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
