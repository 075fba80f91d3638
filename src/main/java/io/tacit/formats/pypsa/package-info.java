/** PyPSA's networks, as CSV folders and netCDF files. */
@Internal
@NullMarked
package io.tacit.formats.pypsa;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
