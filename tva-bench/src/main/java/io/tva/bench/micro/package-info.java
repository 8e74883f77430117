/**
 * JMH benchmarks of the engine, and their baselines.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.bench.micro;

import org.jspecify.annotations.NullMarked;
