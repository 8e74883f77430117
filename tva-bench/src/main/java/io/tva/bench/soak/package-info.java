/** A server among many clients, some of which misbehave. Internal: may change in any release. */
@NullMarked
package io.tva.bench.soak;

import org.jspecify.annotations.NullMarked;
