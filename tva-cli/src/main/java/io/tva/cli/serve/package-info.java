/** Configures, starts and stops Gremlin Server. Internal: may change in any release. */
@NullMarked
package io.tva.cli.serve;

import org.jspecify.annotations.NullMarked;
