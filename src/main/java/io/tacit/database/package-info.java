/** The data folder and the embedded PostgreSQL in it. Runs before Quarkus starts, and uses nothing of it. */
@NullMarked
package io.tacit.database;

import org.jspecify.annotations.NullMarked;
