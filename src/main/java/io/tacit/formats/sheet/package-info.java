/** Cells in CSV and XLSX, as people save them. It knows nothing of grids. */
@Internal
@NullMarked
package io.tacit.formats.sheet;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
