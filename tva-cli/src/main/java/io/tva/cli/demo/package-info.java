/** The fraud example. Internal: may change in any release. */
@NullMarked
package io.tva.cli.demo;

import org.jspecify.annotations.NullMarked;
