package io.tva.engine.catalog;

import io.tva.engine.index.IndexDefinition;
import io.tva.engine.read.Horizon;
import java.util.List;

/** A log entry that takes no version. It was validated before it was logged, so applying it is never refused. */
public sealed interface Directive {
    record CreateIndex(IndexDefinition index) implements Directive {}

    record DropIndex(IndexDefinition index) implements Directive {}

    record CreateTag(Tag tag) implements Directive {}

    record DropTag(String name) implements Directive {}

    /** Replaces the history with a copy of a part of it. Later entries use the copy's handles and name codes. */
    sealed interface Rewrite extends Directive {}

    /** Drops the history before a horizon, and the tags on it. */
    record Purge(Horizon horizon) implements Rewrite {}

    /** Removes every life of these ids, and the edges of those vertices. The ids are normalised. */
    record Erase(List<Object> vertexIds, List<Object> edgeIds) implements Rewrite {}
}
