/** Lets the drivers of TinkerPop 3.6 and 3.7 talk to a 3.8 server. Internal: may change in any release. */
@NullMarked
package io.tva.server.legacy;

import org.jspecify.annotations.NullMarked;
