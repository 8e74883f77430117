/** Events from any source, sorted by time and written as commits. Internal: may change in any release. */
@NullMarked
package io.tva.io.history;

import org.jspecify.annotations.NullMarked;
