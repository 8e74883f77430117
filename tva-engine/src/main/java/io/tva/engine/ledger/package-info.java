/**
 * What a store keeps beside the storage of any mode: when and by whom each commit was recorded, and its corrections.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.ledger;

import org.jspecify.annotations.NullMarked;
