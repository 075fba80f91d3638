/** Who may do what: keys, their roles, the console's sessions and the audit trail. */
@NullMarked
package io.tacit.access;

import org.jspecify.annotations.NullMarked;
