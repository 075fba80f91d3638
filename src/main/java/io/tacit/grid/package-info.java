/** Immutable grids and profiles. Power is in MW, and a limit that does not exist is infinite. */
@NullMarked
package io.tacit.grid;

import org.jspecify.annotations.NullMarked;
