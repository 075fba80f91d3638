/** PSS/E's RAW files, versions 30 to 35. */
@Internal
@NullMarked
package io.tacit.formats.psse;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
