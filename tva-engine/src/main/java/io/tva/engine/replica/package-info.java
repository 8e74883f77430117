/**
 * Replication: a writer that ships its log to a topic, and replicas that follow the topic and can take over.
 *
 * <p>Internal: may change in any release.
 */
@NullMarked
package io.tva.engine.replica;

import org.jspecify.annotations.NullMarked;
