/**
 * The fast path of an import into an empty store: rows as columns, which become a history without a commit for each time.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.io.bulk;

import org.jspecify.annotations.NullMarked;
