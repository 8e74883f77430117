package io.tva.engine.memory;

import io.tva.engine.array.ChunkSource;
import io.tva.engine.array.PackedInts;
import io.tva.engine.array.PackedLongs;
import io.tva.engine.columnar.BlockLimits;
import io.tva.engine.columnar.ColumnarWriter;
import io.tva.engine.commit.ChangeSink;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.error.StoreClosedException;
import io.tva.engine.property.TemporalTable;
import io.tva.engine.property.ValueHeap;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.Tuning;
import io.tva.engine.time.Timeline;
import io.tva.engine.time.Versions;
import io.tva.engine.topology.Topology;
import io.tva.engine.value.MalformedDataException;
import io.tva.engine.value.PropertyChanges;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The timeline, an element table for each kind, and the topology, in RAM. Values go where its chunks come from. */
public final class MemoryStorage implements Storage {
    final Horizon horizon;
    final Names names;
    final Timeline timeline = new Timeline();

    final PackedInts outVertices = new PackedInts(0);
    final PackedInts inVertices = new PackedInts(0);
    final Topology topology;

    private final ChunkSource chunks;
    private final ValueHeap infos;
    /** By version: the heap offset of the commit's info plus one, or zero. */
    private final PackedLongs infoOffsets = new PackedLongs();

    private final ElementTable vertices;
    private final ElementTable edges;
    private final ElementTable variables;
    /** Keeps a migration's last step and a commit apart. */
    private final ReentrantLock latch = new ReentrantLock();

    private int definedNames;
    private volatile int version;
    private volatile boolean holdsMigrations;
    private volatile boolean closed;

    MemoryStorage(Kernels kernels, Tuning tuning, Horizon horizon, Names names, ChunkSource chunks) {
        this.names = names;
        this.horizon = horizon;
        this.chunks = chunks;
        infos = new ValueHeap(chunks);
        topology = new Topology(kernels, tuning, latch);
        vertices = new ElementTable(kernels, tuning.versionSkipping(), new ValueHeap(chunks));
        edges = new ElementTable(kernels, tuning.versionSkipping(), new ValueHeap(chunks));
        variables = new ElementTable(kernels, tuning.versionSkipping(), new ValueHeap(chunks));
    }

    @Override
    public void apply(CommitRecord record) {
        int next = Versions.narrowNew(record.version());
        if (next <= version || (next > version + 1 && next > horizon.version())) {
            throw new MalformedDataException("version " + next + " follows version " + version);
        }
        releaseMigrations();
        latch.lock();
        try {
            for (int purged = version + 1; purged < next; purged++) {
                timeline.append(purged, timeline.timeOf(version));
            }
            timeline.append(next, record.time());
            record.replay(new Applier(next));
            topology.flush();
            version = next;
        } finally {
            latch.unlock();
        }
    }

    @Override
    public long version() {
        return version;
    }

    @Override
    public Snapshot snapshot(long at) {
        return new MemorySnapshot(this, (int) Objects.checkIndex(at, version + 1L));
    }

    @Override
    public int definedNames() {
        return definedNames;
    }

    @Override
    public long nextFreeId(ElementKind kind) {
        return table(kind).ids.nextFree();
    }

    /** The vertices whose edges are in hopscotch tables, once the migrations that are due have finished. */
    public int[] hotVertices() {
        checkOpen();
        releaseMigrations();
        return topology.hotVertices();
    }

    public long[] hopDistances() {
        releaseMigrations();
        return topology.hopDistances();
    }

    @Override
    public void close() {
        closed = true;
        retire();
    }

    @Override
    public void retire() {
        synchronized (topology) {
            holdsMigrations = false;
            topology.close();
        }
        chunks.close();
    }

    @Override
    public DiskTask beginCheckpoint(Disk disk, Path directory) {
        Snapshot snapshot = snapshot(version);
        int names = definedNames;
        return () -> {
            disk.createDirectories(directory);
            ColumnarWriter.write(snapshot, names, this::readUpdate, BlockLimits.DEFAULT, disk, directory);
        };
    }

    private void readUpdate(ElementKind kind, int handle, long at, PropertyChanges into) {
        TemporalTable properties = table(kind).properties(handle);
        int row = table(kind).rows.get(handle);
        properties.readUpdate(row, properties.updatesUpTo(row, (int) at) - 1, into);
    }

    /** Ends a load: the storage is at this version, and may now be read. */
    void loaded(long at) {
        version = Versions.narrowNew(at);
        holdsMigrations = true;
    }

    /** A load holds migrations back until the lists are first used, since a process that only imports never needs them. */
    void releaseMigrations() {
        if (holdsMigrations) {
            synchronized (topology) {
                if (holdsMigrations) {
                    topology.migrateRestoredLists();
                    holdsMigrations = false;
                }
            }
        }
    }

    void defineName(int code, String name) {
        if (code != definedNames || names.intern(name) != code) {
            throw new MalformedDataException("the name '" + name + "' cannot have the code " + code);
        }
        definedNames++;
    }

    void setInfo(int commit, Object info) {
        infoOffsets.set(commit, infos.add(info) + 1);
    }

    @Nullable
    Object info(int commit) {
        long offset = infoOffsets.get(commit) - 1;
        return offset < 0 ? null : infos.get(offset);
    }

    void checkOpen() {
        if (closed) {
            throw new StoreClosedException();
        }
    }

    ElementTable table(ElementKind kind) {
        return switch (kind) {
            case VERTEX -> vertices;
            case EDGE -> edges;
            case VARIABLE -> variables;
        };
    }

    /** Applies one record's changes. */
    private final class Applier implements ChangeSink {
        private final int next;

        Applier(int next) {
            this.next = next;
        }

        @Override
        public void name(int code, String name) {
            defineName(code, name);
        }

        @Override
        public void info(Object info) {
            setInfo(next, info);
        }

        @Override
        public void drop(ElementKind kind, int handle) {
            endVersion(kind, handle);
            table(kind).drop(handle, next);
        }

        @Override
        public void update(ElementKind kind, int handle, PropertyChanges changes) {
            endVersion(kind, handle);
            table(kind).update(handle, next, changes);
            if (kind == ElementKind.EDGE) {
                topology.add(handle, edges.labels.get(handle), outVertices.get(handle), inVertices.get(handle), next);
            }
        }

        @Override
        public void create(ElementKind kind, Object id, int label, PropertyChanges properties) {
            table(kind).create(id, label, next, properties);
        }

        @Override
        public void createEdge(Object id, int label, int out, int in, PropertyChanges properties) {
            int edge = edges.create(id, label, next, properties);
            outVertices.set(edge, out);
            inVertices.set(edge, in);
            topology.add(edge, label, out, in, next);
        }

        private void endVersion(ElementKind kind, int handle) {
            if (handle >= table(kind).size() || table(kind).dropped.get(handle) != Versions.NARROW_OPEN) {
                throw new MalformedDataException("it changes " + kind + " " + handle + ", which does not exist");
            }
            if (kind == ElementKind.EDGE) {
                int label = edges.labels.get(handle);
                topology.end(
                        handle,
                        label,
                        outVertices.get(handle),
                        inVertices.get(handle),
                        edges.start(handle, next),
                        next);
            }
        }
    }
}
