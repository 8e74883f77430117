/**
 * The SQL rivals: MariaDB and PostgreSQL as servers of their own, and DuckDB embedded.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.bench.sql;

import org.jspecify.annotations.NullMarked;
