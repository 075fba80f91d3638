/** The HTTP API: routes, the shapes of their bodies, and errors as RFC 9457 problems. No rules of dispatch live here. */
@NullMarked
package io.tacit.api;

import org.jspecify.annotations.NullMarked;
