/** What the headings of a table mean, and in which units. */
@Internal
@NullMarked
package io.tacit.formats.heading;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
