package io.tva.engine.tx;

import io.tva.engine.correction.Correctable;
import io.tva.engine.correction.CorrectedSnapshot;
import io.tva.engine.correction.Effective;
import io.tva.engine.correction.Revision;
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
import io.tva.engine.value.Limits;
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
    /** For {@link #effective}: each value holds until its key's next write. */
    public static final long UNTIL_NEXT_WRITE = Effective.UNTIL_NEXT_WRITE;

    /** For {@link #effective}: the writes hold from then on, over every later one. */
    public static final long FOR_GOOD = Effective.FOR_GOOD;

    private final Committer committer;
    private final Snapshot base;
    private final Object identity = new Object();
    private Workspace workspace;
    private @Nullable Effective effective;
    private @Nullable Long commitTime;
    private @Nullable Object commitInfo;
    private @Nullable String user;
    private @Nullable Long recorded;
    private @Nullable List<Revision> copiedRevisions;
    private boolean finished;

    Transaction(Committer committer, Snapshot base) {
        this.committer = committer;
        this.base = base;
        this.workspace = new Workspace(base, base.version());
    }

    /** The history that had been committed when this transaction began. */
    public Snapshot committed() {
        return base;
    }

    /** The present, or the effective time, with this transaction's writes in it, to be read at its own {@link Snapshot#version()}. */
    public Snapshot present() {
        return workspace.view;
    }

    /** What lies under {@link #present}: the committed history, by time if this transaction reads the past. */
    public Snapshot history() {
        return workspace.history;
    }

    /** Whether its effective time is before the last commit's. It then reads the version before {@link #present}'s. */
    public boolean readsThePast() {
        return workspace.history instanceof CorrectedSnapshot;
    }

    /** A token that identifies this transaction. Unlike the transaction itself, it does not keep the writes in memory. */
    public Object identity() {
        return identity;
    }

    public boolean hasWrites() {
        return workspace.hasWrites();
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
        return add(workspace.vertices, id, label, Elements.NONE, Elements.NONE);
    }

    /** Adds an edge, with a generated id if none is given. */
    public int addEdge(@Nullable Object id, String label, int out, int in) {
        requireAlive(workspace.vertices, out);
        requireAlive(workspace.vertices, in);
        return add(workspace.edges, id, label, out, in);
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
        // With an effective time it is remembered, since a late write of that key would have to stop here.
        int code = effective != null ? base.names().intern(key) : base.names().find(key);
        if (code != Names.UNKNOWN) {
            writes.touch(handle).put(code, Pending.REMOVED);
        }
    }

    /**
     * Calls off an element's drops within the effective period: it lives on with the values that it had. An edge still ends
     * with its vertices, and the edges that ended with a vertex stay ended.
     */
    public void keep(ElementKind kind, int handle) {
        if (effective == null || !effective.isPeriod()) {
            throw new IllegalStateException("An element can be kept only for an effective period");
        }
        Pending pending = requireAlive(writes(kind), handle).touch(handle);
        if (pending.cleared && isCommitted(kind, handle)) {
            throw new IllegalStateException("An element cannot be both dropped and kept");
        }
        pending.kept = true;
    }

    /** Drops an element, and a vertex's edges with it. */
    public void drop(ElementKind kind, int handle) {
        WriteSet writes = requireAlive(writes(kind), handle);
        if (kind == ElementKind.VERTEX) {
            AdjacencyCursor incident = present().adjacency();
            for (Direction direction : Direction.values()) {
                incident.open(
                        handle,
                        direction,
                        Names.ANY,
                        present().version(),
                        present().version() + 1);
                while (incident.next()) {
                    int edge = incident.edge();
                    drop(ElementKind.EDGE, edge);
                    workspace.edges.touch(edge).droppedWithVertex = true;
                }
            }
        }
        Pending pending = writes.touch(handle);
        pending.dropped = true;
        pending.cleared = true;
        pending.kept = false;
        pending.values = null;
    }

    /** Commits at a given time, in epoch microseconds, instead of the clock's. */
    public void setCommitTime(long time) {
        if (commitTime != null && commitTime != time) {
            throw new IllegalArgumentException(
                    "This transaction already has the commit time " + Micros.format(commitTime)
                            + ", and cannot also have " + Micros.format(time) + ". Commit before you change the time");
        }
        if (effective != null) {
            throw bothTimes();
        }
        committer.checkCommitTime(time, base);
        commitTime = time;
    }

    /**
     * Makes this transaction read as of a time, in epoch microseconds, and write at it. If that is before the last commit, or
     * the writes have an end, the commit is a correction. Writes that change nothing are remembered.
     *
     * @param to the end of the period in which the writes hold, {@link #FOR_GOOD} or {@link #UNTIL_NEXT_WRITE}
     */
    public void effective(long from, long to) {
        Effective wanted = new Effective(from, to);
        if (wanted.equals(effective)) {
            return;
        }
        if (commitTime != null) {
            throw bothTimes();
        }
        if (effective != null || hasWrites()) {
            throw new IllegalArgumentException("This transaction already has "
                    + (effective != null ? "the effective time " + effective : "writes in the present")
                    + ", and cannot also have the effective time " + wanted + ". Commit or roll back first");
        }
        RecordMaker.checkEffective(wanted, base, committer.now());
        if (base.version() > 0 && from < base.timeOf(base.version())) {
            Snapshot history = ((Correctable) base).corrected();
            workspace = new Workspace(history, history.versionAt(from));
        }
        effective = wanted;
    }

    /** Null unless {@link #effective(long, long)} was called. */
    public @Nullable Effective effective() {
        return effective;
    }

    /** Records a login with the commit. */
    public void user(String login) {
        user = Limits.checkName("user", login);
    }

    /** For a copy of another store's history: gives the commit the time at which that store recorded it. */
    public void recorded(long time) {
        recorded = time;
    }

    /** For a copy of another store's history: gives an ordinary commit the revisions of the original, and keeps it even if empty.
     * Call it before the writes, so that an id that is dropped and added again gets a new handle, as it did there. A later call replaces the list. */
    public void copyRevisions(List<Revision> revisions) {
        copiedRevisions = revisions;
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
     * @throws io.tva.engine.error.CorrectionRefusedException if a later change stands in the way of a correction
     */
    public long commit() {
        checkUnfinished();
        finished = true;
        return hasWrites() || copiedRevisions != null ? committer.commit(this) : 0;
    }

    @Nullable
    Long commitTime() {
        return commitTime;
    }

    @Nullable
    Object commitInfo() {
        return commitInfo;
    }

    @Nullable
    String user() {
        return user;
    }

    @Nullable
    Long recorded() {
        return recorded;
    }

    @Nullable
    List<Revision> copiedRevisions() {
        return copiedRevisions;
    }

    boolean usesVariables() {
        return workspace.usesVariables();
    }

    /** The write sets that exist. */
    List<WriteSet> written() {
        return workspace.written();
    }

    WriteSet writes(ElementKind kind) {
        return workspace.writes(kind);
    }

    private static IllegalArgumentException bothTimes() {
        return new IllegalArgumentException("A transaction has either a commit time or an effective time, not both");
    }

    private int add(WriteSet writes, @Nullable Object givenId, String labelName, int out, int in) {
        checkMayWrite();
        IdGenerator generator = committer.idGenerator(writes.kind);
        int label = base.names().intern(labelName);
        if (givenId == null) {
            return writes.create(generator.next(writes), label, out, in);
        }
        Object id = Ids.require(givenId);
        if (writes.find(id) != Elements.NONE) {
            throw new DuplicateIdException(writes.kind.toString(), id);
        }
        int dropped = writes.touchesCommitted() && copiedRevisions == null
                ? writes.committed.find(id, writes.snapshot)
                : Elements.NONE;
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
                        || (history().endpoint(handle, Direction.OUT) == out
                                && history().endpoint(handle, Direction.IN) == in));
    }

    private WriteSet requireAlive(WriteSet writes, int handle) {
        checkMayWrite();
        if (!writes.isAlive(handle)) {
            throw new IllegalStateException("The " + writes.kind + " does not exist in this transaction");
        }
        return writes;
    }

    /** A replica must refuse before a new label or key gets a code, since the writer hands those out. */
    private void checkMayWrite() {
        checkUnfinished();
        committer.checkGate();
    }

    private void checkUnfinished() {
        if (finished) {
            throw new IllegalStateException("The transaction has ended");
        }
    }
}
