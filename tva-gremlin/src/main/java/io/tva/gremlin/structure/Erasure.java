package io.tva.gremlin.structure;

import java.util.List;

/**
 * How many ids {@link TvaGraph#erase} removed. The edges include those of the vertices.
 *
 * @param unknownVertices the given ids that no vertex of the store had, which may be slips
 * @param unknownEdges the same for edges
 */
public record Erasure(long vertices, long edges, List<Object> unknownVertices, List<Object> unknownEdges) {}
