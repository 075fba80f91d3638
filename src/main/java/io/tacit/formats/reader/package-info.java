/** What each file format implements, and where it puts what it has read. */
@Internal
@NullMarked
package io.tacit.formats.reader;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
