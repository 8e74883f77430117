/** Numbers and times as people write them, and the type of a whole column. Internal: may change in any release. */
@NullMarked
package io.tva.io.value;

import org.jspecify.annotations.NullMarked;
