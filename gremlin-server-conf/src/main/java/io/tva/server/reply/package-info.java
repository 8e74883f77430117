/** Serializes responses, and bounds the memory that they take until their clients have read them. Internal: may change in any release. */
@NullMarked
package io.tva.server.reply;

import org.jspecify.annotations.NullMarked;
