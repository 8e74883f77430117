package io.tva.engine.index;

import io.tva.engine.read.ElementKind;

/** An index on one property key of vertices or of edges, whatever their labels. */
public record IndexDefinition(ElementKind kind, String key) {}
