/** The command line. Only {@code serve} starts Quarkus. */
@NullMarked
package io.tacit.cli;

import org.jspecify.annotations.NullMarked;
