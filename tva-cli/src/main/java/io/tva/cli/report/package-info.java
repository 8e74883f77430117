/** What a command shows besides its result: a progress bar, or a refusal. Internal: may change in any release. */
@NullMarked
package io.tva.cli.report;

import org.jspecify.annotations.NullMarked;
