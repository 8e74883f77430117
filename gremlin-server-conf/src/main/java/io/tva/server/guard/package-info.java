/** Decides which requests may run. These checks do not depend on the protocol. Internal: may change in any release. */
@NullMarked
package io.tva.server.guard;

import org.jspecify.annotations.NullMarked;
