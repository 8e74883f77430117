/** Reads and writes XML safely, for the formats that are made of it. Internal: may change in any release. */
@NullMarked
package io.tva.io.xml;

import org.jspecify.annotations.NullMarked;
