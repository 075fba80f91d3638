/** The files of an import, their text, and what is reported about them. */
@Internal
@NullMarked
package io.tacit.formats.input;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
