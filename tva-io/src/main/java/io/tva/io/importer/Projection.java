package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A table of vertices or edges that is derived from a file of another shape, such as an adjacency list.
 *
 * @param names its header
 * @param rows gives its rows, perhaps none, for the cells of a row of the file; throws {@link BadValue} to refuse the file
 */
record Projection(
        ElementKind kind, @Nullable String label, List<String> names, Function<List<String>, List<List<String>>> rows) {

    /** The vertices and edges in rows that each hold an id, perhaps with a colon, and the ids that it has edges to. */
    static List<Projection> ofAdjacencyLists(@Nullable String edgeLabel) {
        return List.of(
                new Projection(ElementKind.VERTEX, null, List.of("id"), cells -> List.of(List.of(head(cells)))),
                new Projection(
                        ElementKind.EDGE,
                        edgeLabel,
                        List.of("src", "dst"),
                        cells -> cells.stream()
                                .skip(1)
                                .filter(cell -> !cell.isEmpty())
                                .map(cell -> List.of(head(cells), cell))
                                .toList()));
    }

    private static String head(List<String> cells) {
        String id = cells.get(0);
        return id.endsWith(":") ? id.substring(0, id.length() - 1) : id;
    }
}
