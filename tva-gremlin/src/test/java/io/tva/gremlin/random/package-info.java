/**
 * Random read-only traversals, and the means to check their answers. Internal to the tests.
 *
 * <p>A {@link io.tva.gremlin.random.Generator} turns a seed into a {@link io.tva.gremlin.random.Query} over the schema of
 * {@link io.tva.gremlin.random.RandomHistory}. A {@link io.tva.gremlin.random.Survey} holds many queries to a
 * {@link io.tva.gremlin.random.Check}, such as {@link io.tva.gremlin.random.Oracle}, and reports those that fail.
 */
package io.tva.gremlin.random;
