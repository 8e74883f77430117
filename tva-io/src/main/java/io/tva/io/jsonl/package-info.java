/** The whole history as JSON Lines, out and in. Internal: may change in any release. */
@NullMarked
package io.tva.io.jsonl;

import org.jspecify.annotations.NullMarked;
