/** What long work tells the user: progress, bad rows and refusals. Internal: may change in any release. */
@NullMarked
package io.tva.io.report;

import org.jspecify.annotations.NullMarked;
