package io.tva.bench.system;

import io.tva.bench.data.Csr;
import io.tva.bench.data.History;
import io.tva.bench.data.Lives;
import io.tva.bench.data.Version;
import io.tva.engine.read.Direction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteOptions;

/** Plain RocksDB with time-ordered keys: compacted to one sorted run, uncompressed, wholly cached, and with iterators reused. */
@SuppressWarnings("ByteBufferBackingArray") // A record's buffers span their arrays.
public final class Rocks implements ReaderContender {
    private static final int VERTICES = 2;
    private static final long CACHE_BYTES = 1L << 30;
    /** A seek costs about as much as this many steps. */
    private static final int STEPS_BEFORE_SEEK = 4;

    static {
        RocksDB.loadLibrary();
    }

    private final LRUCache cache = new LRUCache(CACHE_BYTES);
    private final Options options = new Options()
            .setCreateIfMissing(true)
            .setCompressionType(CompressionType.NO_COMPRESSION)
            .setTableFormatConfig(
                    new BlockBasedTableConfig().setBlockCache(cache).setBlockRestartInterval(4));
    private final RocksDB db;
    private final long bytes;
    private final Map<String, Integer> codes = new HashMap<>();
    private final List<Cursor> idleCursors = new ArrayList<>();
    private final Cursor vertexCursor;
    /** The vertex that the vertex cursor is on. Reading more of its values in the same view needs no further seek. */
    private int heldVertex = NONE;

    private int from;
    private int to;

    public Rocks(History history, Path directory) throws RocksDBException {
        db = RocksDB.open(options, directory.toString());
        try (WriteOptions unlogged = new WriteOptions().setDisableWAL(true)) {
            load(history, unlogged);
        }
        db.compactRange();
        bytes = db.getLongProperty("rocksdb.live-sst-files-size");
        vertexCursor = new Cursor();
    }

    @Override
    public void view(int from, int to) {
        this.from = from;
        this.to = to;
        heldVertex = NONE;
    }

    @Override
    public long from() {
        return from;
    }

    @Override
    public long to() {
        return to;
    }

    @Override
    public int find(int id) {
        if (heldVertex != id) {
            vertexCursor.target.setList(VERTICES, 0, 0);
            vertexCursor.seek(id, from);
            heldVertex = vertexCursor.isOn(id) && vertexCursor.readValue().start() <= from ? id : NONE;
        }
        return heldVertex;
    }

    @Override
    public @Nullable Object value(int vertex, String key) {
        return find(vertex) == NONE ? null : vertexCursor.record.property(code(key));
    }

    @Override
    public void versions(int vertex, String key, long from, long to, Visitor visitor) {
        int code = code(key);
        Cursor cursor = take(VERTICES, 0, 0);
        RocksRecord record = cursor.record;
        for (cursor.seek(vertex, from);
                cursor.isOn(vertex) && cursor.readValue().start() < to;
                cursor.step()) {
            visitor.visit(vertex, record.start(), record.end(), record.property(code));
            if (record.end() >= to) {
                break;
            }
        }
        idleCursors.add(cursor);
    }

    @Override
    public void edges(
            int vertex, Direction direction, String label, @Nullable String key, long from, long to, Visitor visitor) {
        int code = key == null ? NONE : code(key);
        visitList(
                take(list(direction), vertex, code(label)),
                from,
                to,
                record -> visitor.visit(
                        record.link(), record.start(), record.end(), key == null ? null : record.property(code)));
    }

    @Override
    public void scan(String label, String key, Consumer<Object> visitor) {
        int labelCode = code(label);
        int code = code(key);
        visitList(take(VERTICES, 0, 0), from, from + 1L, record -> {
            Object value = record.link() == labelCode ? record.property(code) : null;
            if (value != null) {
                visitor.accept(value);
            }
        });
    }

    @Override
    public OptionalLong bytesOnDisk() {
        return OptionalLong.of(bytes);
    }

    @Override
    public void close() {
        idleCursors.forEach(cursor -> cursor.iterator.close());
        vertexCursor.iterator.close();
        db.close();
        options.close();
        cache.close();
    }

    private void load(History history, WriteOptions write) throws RocksDBException {
        RocksRecord record = new RocksRecord();
        record.setList(VERTICES, 0, 0);
        for (int vertex = 0; vertex < history.vertices().size(); vertex++) {
            put(
                    write,
                    record,
                    history.vertices(),
                    vertex,
                    code(history.vertices().label(vertex)));
        }
        for (Direction direction : Direction.values()) {
            for (int edge : Csr.ofEdges(history, direction).entries()) {
                record.setList(
                        list(direction),
                        history.endpoint(edge, direction),
                        code(history.edges().label(edge)));
                put(write, record, history.edges(), edge, history.neighbour(edge, direction));
            }
        }
    }

    private void put(WriteOptions write, RocksRecord record, Lives lives, int element, int link)
            throws RocksDBException {
        for (Version version : lives.versions(element)) {
            record.setPosition(element, version.end());
            record.setValue(version, link, this::code);
            db.put(write, record.key.array(), 0, record.key.capacity(), record.value.array(), 0, record.valueLength);
        }
    }

    private void visitList(Cursor cursor, long from, long to, Consumer<RocksRecord> visitor) {
        RocksRecord record = cursor.record;
        cursor.seek(0, from);
        while (cursor.inList) {
            int element = record.element();
            if (record.end() <= from) {
                cursor.skipTo(element, from);
                continue;
            }
            boolean overlaps = cursor.readValue().start() < to;
            if (overlaps) {
                visitor.accept(record);
            }
            cursor.skipTo(record.end() >= to ? element + 1 : element, record.end() >= to ? from : record.end());
        }
        idleCursors.add(cursor);
    }

    private Cursor take(int list, int owner, int label) {
        Cursor cursor = idleCursors.isEmpty() ? new Cursor() : idleCursors.remove(idleCursors.size() - 1);
        cursor.target.setList(list, owner, label);
        return cursor;
    }

    private static int list(Direction direction) {
        return direction == Direction.OUT ? 0 : 1;
    }

    private int code(String name) {
        Integer code = codes.get(name);
        if (code == null) {
            code = codes.size();
            codes.put(name, code);
        }
        return code;
    }

    /** An iterator that stays within one list: the one that its target key belongs to. */
    private final class Cursor {
        final RocksIterator iterator = db.newIterator();
        final RocksRecord target = new RocksRecord();
        final RocksRecord record = new RocksRecord();
        boolean inList;

        /** Moves to an element's first version that ends after a time, or to what follows. */
        void seek(int element, long time) {
            target.setPosition(element, (int) time + 1);
            iterator.seek(target.key.array());
            readKey();
        }

        /** Does what {@link #seek} does, but tries stepping first, since the place is often near. */
        void skipTo(int element, long time) {
            for (int steps = 0; steps < STEPS_BEFORE_SEEK; steps++) {
                step();
                if (!inList || record.element() > element || (record.element() == element && record.end() > time)) {
                    return;
                }
            }
            seek(element, time);
        }

        void step() {
            iterator.next();
            readKey();
        }

        boolean isOn(int element) {
            return inList && record.element() == element;
        }

        RocksRecord readValue() {
            record.valueLength = iterator.value(record.value.array());
            return record;
        }

        private void readKey() {
            inList = iterator.isValid() && iterator.key(record.key.array()) > 0 && record.isInListOf(target);
        }
    }
}
