/** Bytes to grids and profiles, and results to files. Reading starts at {@link io.tacit.formats.Importer}. */
@NullMarked
package io.tacit.formats;

import org.jspecify.annotations.NullMarked;
