/**
 * The server's side of the browser console: answers whose size does not grow with the grid or the run. Its routes,
 * under {@code /api/console}, are internal. They change with the console's own files, and stay out of OpenAPI.
 */
@NullMarked
package io.tacit.console;

import org.jspecify.annotations.NullMarked;
