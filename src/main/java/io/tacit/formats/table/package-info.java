/** Tacit's own tables: one for each kind of element, and the profile. */
@Internal
@NullMarked
package io.tacit.formats.table;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
