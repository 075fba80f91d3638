/** The unit commitment instances of PGLib-UC. */
@Internal
@NullMarked
package io.tacit.formats.pglibuc;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
