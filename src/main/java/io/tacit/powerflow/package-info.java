/** The DC network: islands, flows and their sensitivities. Buses and branches are indexed by position in the grid. */
@NullMarked
package io.tacit.powerflow;

import org.jspecify.annotations.NullMarked;
