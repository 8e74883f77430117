/** Finds and stops the queries that hold too much memory. Internal: may change in any release. */
@NullMarked
package io.tva.server.memory;

import org.jspecify.annotations.NullMarked;
