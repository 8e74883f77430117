package io.tva.gremlin.service;

import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.replica.Node;
import io.tva.engine.time.Micros;
import io.tva.gremlin.time.Corrected;
import io.tva.gremlin.time.Times;
import io.tva.gremlin.view.Caller;
import io.tva.gremlin.view.SourceOptions;
import io.tva.gremlin.view.TemporalGraph;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.jspecify.annotations.Nullable;

/** Says whether the store works, whether the caller may write to it, and what span its history has. */
public final class Status extends TvaService {
    public static final String NAME = "tva.status";

    Status() {
        super(NAME, Set.of(Service.Type.Start));
    }

    /** {@code {status, version, writable, role}} for this thread's {@link Caller}, with a replica's {@code lag} and {@code lagMillis}, and the {@code reason} for any trouble. It opens no transaction. */
    public static Map<String, @Nullable Object> health(TemporalGraph graph) {
        return health(graph, graph.store().snapshot());
    }

    private static Map<String, @Nullable Object> health(TemporalGraph graph, Snapshot history) {
        boolean reader = Caller.current().isReadOnly();
        StoreReadOnlyException failure = graph.store().failure();
        Map<String, @Nullable Object> row =
                Results.row("status", failure == null ? "ok" : "failed", "version", history.version());
        String detachment = graph.store().detachment();
        Node node = graph.store().node();
        Node.Status copy = node == null ? null : node.status();
        boolean replica = copy != null && copy.isReplica();
        row.put("writable", !reader && graph.store().takesWrites());
        row.put("role", replica ? "replica" : reader || detachment != null ? "reader" : "writer");
        if (detachment != null) {
            row.put("reason", detachment);
        }
        if (copy != null && replica) {
            row.put("lag", copy.lagVersions());
            row.put("lagMillis", copy.lagMillis());
            if (copy.problem() != null) {
                row.put("reason", copy.problem());
            }
        }
        if (failure != null) {
            row.put("reason", failure.getMessage());
        }
        return row;
    }

    @Override
    Iterator<?> start(Traversal.Admin<?, ?> traversal, Arguments arguments) {
        TemporalGraph graph = TemporalGraph.of(traversal);
        Snapshot history = SourceOptions.history(traversal);
        Map<String, @Nullable Object> row = health(graph, history);
        row.put("corrected", Corrected.anywhere(history));
        if (history.version() > 0) {
            row.put("first", Micros.toDateTime(Math.max(history.horizon().time(), Times.first(history))));
            row.put("last", Micros.toDateTime(history.timeOf(history.version())));
        }
        if (!history.horizon().equals(Horizon.NONE)) {
            row.put("horizon", Micros.toDateTime(history.horizon().time()));
        }
        return List.of(row).iterator();
    }
}
