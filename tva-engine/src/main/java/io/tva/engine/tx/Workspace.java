package io.tva.engine.tx;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A transaction's writes, over the one version of the history that it reads. */
final class Workspace {
    final Snapshot history;
    final WriteSet vertices;
    final WriteSet edges;
    final PendingSnapshot view;
    private @Nullable WriteSet variables;

    Workspace(Snapshot history, long version) {
        this.history = history;
        this.vertices = new WriteSet(ElementKind.VERTEX, history, version);
        this.edges = new WriteSet(ElementKind.EDGE, history, version);
        this.view = new PendingSnapshot(history, vertices, edges, () -> writes(ElementKind.VARIABLE));
    }

    boolean hasWrites() {
        return !vertices.isEmpty() || !edges.isEmpty() || (variables != null && !variables.isEmpty());
    }

    boolean usesVariables() {
        return variables != null;
    }

    List<WriteSet> written() {
        return variables == null ? List.of(vertices, edges) : List.of(vertices, edges, variables);
    }

    WriteSet writes(ElementKind kind) {
        if (kind == ElementKind.VARIABLE) {
            if (variables == null) {
                variables = new WriteSet(kind, history, vertices.snapshot);
            }
            return variables;
        }
        return kind == ElementKind.VERTEX ? vertices : edges;
    }
}
