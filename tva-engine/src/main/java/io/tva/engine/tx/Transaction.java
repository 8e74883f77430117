package io.tva.engine.tx;

import io.tva.engine.error.DuplicateIdException;
import io.tva.engine.index.KeyRange;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.value.Ids;
import io.tva.engine.value.Values;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads one snapshot and buffers writes until {@link #commit}. For one thread at a time. It holds no lock and no
 * resource, so it is rolled back simply by discarding it.
 *
 * <p>A method that throws has changed nothing. Handles of new elements mean something only in this transaction.
 */
public final class Transaction {
    private final Committer committer;
    private final Snapshot base;
    private final WriteSet vertices;
    private final WriteSet edges;
    private @Nullable WriteSet variables;
    private final PendingSnapshot view;

    private final Object identity = new Object();

    private @Nullable Long commitTime;
    private @Nullable Object commitInfo;
    private boolean finished;

    Transaction(Committer committer, Snapshot base) {
        this.committer = committer;
        this.base = base;
        this.vertices = new WriteSet(ElementKind.VERTEX, base);
        this.edges = new WriteSet(ElementKind.EDGE, base);
        this.view = new PendingSnapshot(base, vertices, edges, () -> writes(ElementKind.VARIABLE));
    }

    /** The history that had been committed when this transaction began. */
    public Snapshot committed() {
        return base;
    }

    /** The present with this transaction's writes in it, to be read at its own {@link Snapshot#version()}. */
    public Snapshot present() {
        return view;
    }

    /** A token that identifies this transaction. Unlike the transaction itself, it does not keep the writes in memory. */
    public Object identity() {
        return identity;
    }

    public boolean hasWrites() {
        return !vertices.isEmpty() || !edges.isEmpty() || (variables != null && !variables.isEmpty());
    }

    /** The handle of the living element with an id, or {@link Elements#NONE}. */
    public int find(ElementKind kind, Object id) {
        Object normal = Ids.normalize(id);
        return normal == null ? Elements.NONE : writes(kind).find(normal);
    }

    public boolean isAlive(ElementKind kind, int handle) {
        return writes(kind).isAlive(handle);
    }

    /** Whether a handle is that of a committed element, and so means the same in every transaction. */
    public boolean isCommitted(ElementKind kind, int handle) {
        return handle >= 0 && handle < writes(kind).firstNew;
    }

    /** Adds the handles of the elements to which this transaction may have given a value in one of the ranges. */
    public void collectWritten(ElementKind kind, String key, List<KeyRange> ranges, IntArrayList into) {
        int code = base.names().find(key);
        if (code != Names.UNKNOWN && !writes(kind).isEmpty()) {
            writes(kind).valuesOf(code).collect(ranges, into);
        }
    }

    /** Adds a vertex, with a generated id if none is given. */
    public int addVertex(@Nullable Object id, String label) {
        return add(vertices, id, label, Elements.NONE, Elements.NONE);
    }

    /** Adds an edge, with a generated id if none is given. */
    public int addEdge(@Nullable Object id, String label, int out, int in) {
        requireAlive(vertices, out);
        requireAlive(vertices, in);
        return add(edges, id, label, out, in);
    }

    /** Keeps generated ids, in every transaction, above an id that is going to be used later. */
    public void reserveIdsUpTo(ElementKind kind, long id) {
        committer.idGenerator(kind).avoid(id);
    }

    /** Adds a graph variable, whose value is then set as a property. */
    public int addVariable(String name) {
        return add(writes(ElementKind.VARIABLE), name, "variable", Elements.NONE, Elements.NONE);
    }

    /** Sets a property. A stored null is {@link NullValue}. */
    public void setProperty(ElementKind kind, int handle, String key, Object value) {
        WriteSet writes = requireAlive(writes(kind), handle);
        Object detached = Values.detach(value);
        int code = base.names().intern(key);
        writes.put(handle, code, detached);
    }

    public void removeProperty(ElementKind kind, int handle, String key) {
        WriteSet writes = requireAlive(writes(kind), handle);
        int code = base.names().find(key);
        if (code != Names.UNKNOWN) {
            writes.touch(handle).put(code, Pending.REMOVED);
        }
    }

    /** Drops an element, and a vertex's edges with it. */
    public void drop(ElementKind kind, int handle) {
        WriteSet writes = requireAlive(writes(kind), handle);
        if (kind == ElementKind.VERTEX) {
            AdjacencyCursor incident = view.adjacency();
            for (Direction direction : Direction.values()) {
                incident.open(handle, direction, Names.ANY, view.version(), view.version() + 1);
                while (incident.next()) {
                    drop(ElementKind.EDGE, incident.edge());
                }
            }
        }
        Pending pending = writes.touch(handle);
        pending.dropped = true;
        pending.cleared = true;
        pending.values = null;
    }

    /** Commits at a given time, in epoch microseconds, instead of the clock's. */
    public void setCommitTime(long time) {
        if (commitTime != null && commitTime != time) {
            throw new IllegalArgumentException(
                    "This transaction already has the commit time " + Micros.format(commitTime)
                            + ", and cannot also have " + Micros.format(time) + ". Commit before you change the time");
        }
        committer.checkCommitTime(time, base);
        commitTime = time;
    }

    /** Stores metadata with the commit, such as its author and reason. A second call adds to the first. */
    public void setCommitInfo(Map<String, ? extends @Nullable Object> info) {
        Map<Object, @Nullable Object> merged = new LinkedHashMap<>();
        if (commitInfo instanceof Map<?, ?> earlier) {
            merged.putAll(earlier);
        }
        merged.putAll(info);
        commitInfo = Values.detach(merged);
    }

    /**
     * Ends the transaction, whether or not it succeeds.
     *
     * @return the new version, or 0 if the net effect was nothing
     * @throws ConflictException if another transaction got there first
     */
    public long commit() {
        checkUnfinished();
        finished = true;
        return hasWrites() ? committer.commit(this) : 0;
    }

    @Nullable
    Long commitTime() {
        return commitTime;
    }

    @Nullable
    Object commitInfo() {
        return commitInfo;
    }

    boolean usesVariables() {
        return variables != null;
    }

    /** The write sets that exist. */
    List<WriteSet> written() {
        return variables == null ? List.of(vertices, edges) : List.of(vertices, edges, variables);
    }

    WriteSet writes(ElementKind kind) {
        if (kind == ElementKind.VARIABLE) {
            if (variables == null) {
                variables = new WriteSet(kind, base);
            }
            return variables;
        }
        return kind == ElementKind.VERTEX ? vertices : edges;
    }

    private int add(WriteSet writes, @Nullable Object givenId, String labelName, int out, int in) {
        checkUnfinished();
        IdGenerator generator = committer.idGenerator(writes.kind);
        int label = base.names().intern(labelName);
        if (givenId == null) {
            return writes.create(generator.next(writes), label, out, in);
        }
        Object id = Ids.require(givenId);
        if (writes.find(id) != Elements.NONE) {
            throw new DuplicateIdException(writes.kind.toString(), id);
        }
        int dropped = writes.touchesCommitted() ? writes.committed.find(id, base.version()) : Elements.NONE;
        if (dropped != Elements.NONE && isSameShape(writes, dropped, label, out, in)) {
            // Only the net effect is stored, so dropping an id and adding it again counts as an update.
            writes.touch(dropped).dropped = false;
            return dropped;
        }
        generator.avoid(id);
        return writes.create(id, label, out, in);
    }

    private boolean isSameShape(WriteSet writes, int handle, int label, int out, int in) {
        return writes.committed.label(handle) == label
                && (writes.kind != ElementKind.EDGE
                        || (base.endpoint(handle, Direction.OUT) == out && base.endpoint(handle, Direction.IN) == in));
    }

    private WriteSet requireAlive(WriteSet writes, int handle) {
        checkUnfinished();
        if (!writes.isAlive(handle)) {
            throw new IllegalStateException("The " + writes.kind + " does not exist in this transaction");
        }
        return writes;
    }

    private void checkUnfinished() {
        if (finished) {
            throw new IllegalStateException("The transaction has ended");
        }
    }
}
