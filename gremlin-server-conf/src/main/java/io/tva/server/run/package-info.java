/** Runs requests, with their timeouts, transactions and sessions, whatever protocol brought them. Internal: may change in any release. */
@NullMarked
package io.tva.server.run;

import org.jspecify.annotations.NullMarked;
