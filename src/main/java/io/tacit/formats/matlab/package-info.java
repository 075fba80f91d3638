/**
 * The part of MATLAB that case files use, and the values that it computes. It has no loops and no access to anything
 * outside the file. Internal to {@link io.tacit.formats}.
 */
@NullMarked
package io.tacit.formats.matlab;

import org.jspecify.annotations.NullMarked;
