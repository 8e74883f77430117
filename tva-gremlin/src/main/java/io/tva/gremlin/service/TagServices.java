package io.tva.gremlin.service;

import io.tva.engine.Store;
import io.tva.engine.catalog.Tag;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Transaction;
import io.tva.gremlin.view.CommitNumbers;
import io.tva.gremlin.view.TemporalGraph;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.jspecify.annotations.Nullable;

/** Creates, drops and lists the names of versions. They take effect at once, outside the transaction, and make no version. */
public final class TagServices extends TvaService {
    public static final String CREATE = "tva.tag.create";
    public static final String DROP = "tva.tag.drop";
    public static final String LIST = "tva.tag.list";

    static final List<TagServices> ALL = List.of(
            new TagServices(
                    CREATE, "name", "The tag's name", "version", "The version to name; the last commit if absent"),
            new TagServices(DROP, "name", "The tag's name"),
            new TagServices(LIST));

    private TagServices(String name, String... parameters) {
        super(name, Set.of(Service.Type.Start), parameters);
    }

    @Override
    Iterator<?> start(Traversal.Admin<?, ?> traversal, Arguments arguments) {
        TemporalGraph graph = TemporalGraph.of(traversal);
        Store store = graph.store();
        if (getName().equals(LIST)) {
            return store.tags().list().stream().map(tag -> describe(store, tag)).iterator();
        }
        if (!(arguments.required("name", "the tag's name") instanceof CharSequence text)) {
            throw arguments.refusal("name", "text");
        }
        Sources.requireWritable(getName(), traversal);
        String name = text.toString();
        Tag tag;
        if (getName().equals(CREATE)) {
            tag = store.tags().create(name, version(graph, arguments));
        } else {
            tag = new Tag(name, store.tags().resolve(name));
            store.tags().drop(name);
        }
        return List.of(describe(store, tag)).iterator();
    }

    private static long version(TemporalGraph graph, Arguments arguments) {
        Transaction tx = graph.engineTransaction();
        if (arguments.has("version")) {
            return CommitNumbers.of(graph, tx.committed(), arguments.name("version"), arguments.get("version"));
        } else if (tx.hasWrites()) {
            throw new IllegalStateException(
                    CREATE + " names a commit, and this transaction's writes are not committed yet."
                            + " Commit first, or give the version");
        }
        return tx.committed().version();
    }

    private static Map<String, @Nullable Object> describe(Store store, Tag tag) {
        Map<String, @Nullable Object> row = Results.row("name", tag.name(), "version", tag.version());
        Snapshot history = store.snapshot();
        if (tag.version() > 0 && tag.version() <= history.version()) {
            row.put("time", Micros.toDateTime(history.timeOf(tag.version())));
        }
        return row;
    }
}
