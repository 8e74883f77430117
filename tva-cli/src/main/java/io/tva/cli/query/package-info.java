/** Runs Gremlin-Groovy scripts and prints their results. Internal: may change in any release. */
@NullMarked
package io.tva.cli.query;

import org.jspecify.annotations.NullMarked;
