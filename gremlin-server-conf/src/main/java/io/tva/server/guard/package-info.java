/** Keeps a client from running code or naming a file on the server. Internal: may change in any release. */
@NullMarked
package io.tva.server.guard;

import org.jspecify.annotations.NullMarked;
