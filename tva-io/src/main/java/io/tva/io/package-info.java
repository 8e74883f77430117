/**
 * Import and export for an open graph: {@link io.tva.io.TvaImport} and {@link io.tva.io.TvaExport}. This package is
 * public API, and its subpackages are not.
 */
@NullMarked
package io.tva.io;

import org.jspecify.annotations.NullMarked;
