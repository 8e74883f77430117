/**
 * The topic of a replicated store, on Apache Kafka. The configuration keys {@code tva.topic} and {@code tva.kafka.*} turn it on.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.kafka;

import org.jspecify.annotations.NullMarked;
