/**
 * The relational rivals, as servers of their own.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.bench.sql;

import org.jspecify.annotations.NullMarked;
