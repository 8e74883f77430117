/** The files of the explorer, a web page that shows the graph through time. Internal: may change in any release. */
@NullMarked
package io.tva.server.explorer;

import org.jspecify.annotations.NullMarked;
