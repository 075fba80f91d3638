/** MATPOWER cases, in and out. */
@Internal
@NullMarked
package io.tacit.formats.matpower;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
