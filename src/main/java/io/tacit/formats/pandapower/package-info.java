/** pandapower's networks in JSON. */
@Internal
@NullMarked
package io.tacit.formats.pandapower;

import io.tacit.Internal;
import org.jspecify.annotations.NullMarked;
