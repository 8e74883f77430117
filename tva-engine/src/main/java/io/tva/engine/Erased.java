package io.tva.engine;

import java.util.List;

/**
 * What an erasure found when it began.
 *
 * @param vertices how many of the given ids were those of vertices
 * @param edges how many edge ids went: the given ones, and those of the vertices' edges
 * @param unknownVertices the given ids that no vertex in the store's history has
 * @param unknownEdges the given ids that no edge in the store's history has
 */
public record Erased(long vertices, long edges, List<Object> unknownVertices, List<Object> unknownEdges) {}
