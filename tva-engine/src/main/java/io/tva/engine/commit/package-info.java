/**
 * The commit record: the self-contained form in which every change is logged and applied.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.commit;

import org.jspecify.annotations.NullMarked;
