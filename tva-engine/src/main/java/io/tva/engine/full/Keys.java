package io.tva.engine.full;

import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.value.Ids;
import io.tva.engine.value.Values;
import java.nio.ByteBuffer;

/**
 * The keys in RocksDB. Checkpoints hold them, so this is part of the file format.
 *
 * <pre>
 * 0x00         code                              a label or property key
 * 0x01         ~version                          {@link Commit}
 * 0x02         ~time                             the last version with that time
 * 0x03         version                           the commit's info
 * 0x10 + kind  handle                            {@link Head}: the element, with its newest version
 * 0x20 + kind  handle, end                       {@link State}: a version that an update ended
 * 0x30 + kind  handle, key, ~version             a large element's value, or nothing for a removal
 * 0x40 + kind  id                                the handle of the id's newest life
 * 0x50 + kind  id, version of the next life      the handle of an earlier life
 * 0x60 + kind  label, last handle                {@link Handles} created with the label
 * 0x70 + kind  version, part                     {@link Handles} updated or dropped
 * 0x80, 0x81   vertex, label, neighbour, ~edge   {@link Link}, outgoing and incoming
 * </pre>
 *
 * Numbers are big-endian: versions and times have 64 bits, and the rest 32. Those marked ~ sort newest first, so that
 * every read at a version is one forward seek.
 */
final class Keys {
    /** The length of a key's first byte, and of that with one, two and three 32-bit numbers. */
    static final int TABLE = 1;

    static final int ONE_INT = TABLE + Integer.BYTES;
    static final int TWO_INTS = ONE_INT + Integer.BYTES;
    static final int THREE_INTS = TWO_INTS + Integer.BYTES;

    private Keys() {}

    static byte[] name(int code) {
        return key(0x00, Integer.BYTES).putInt(code).array();
    }

    static byte[] commit(long version) {
        return key(0x01, Long.BYTES).putLong(newestFirst(version)).array();
    }

    static byte[] time(long time) {
        return key(0x02, Long.BYTES).putLong(newestFirst(time)).array();
    }

    static byte[] info(long version) {
        return key(0x03, Long.BYTES).putLong(version).array();
    }

    static byte[] head(ElementKind kind, int handle) {
        return key(0x10 + kind.code(), Integer.BYTES).putInt(handle).array();
    }

    static byte[] state(ElementKind kind, int handle, long end) {
        return key(0x20 + kind.code(), Integer.BYTES + Long.BYTES)
                .putInt(handle)
                .putLong(end)
                .array();
    }

    static byte[] property(ElementKind kind, int handle, int key, long version) {
        return key(0x30 + kind.code(), 2 * Integer.BYTES + Long.BYTES)
                .putInt(handle)
                .putInt(key)
                .putLong(newestFirst(version))
                .array();
    }

    /** An id as keys hold it. None is a prefix of another. */
    static byte[] encodeId(Object id) {
        return Values.encode(Ids.key(id));
    }

    static byte[] id(ElementKind kind, byte[] id) {
        return key(0x40 + kind.code(), id.length).put(id).array();
    }

    static byte[] life(ElementKind kind, byte[] id, long nextLife) {
        return key(0x50 + kind.code(), id.length + Long.BYTES)
                .put(id)
                .putLong(nextLife)
                .array();
    }

    static byte[] labelled(ElementKind kind, int label, int lastHandle) {
        return key(0x60 + kind.code(), 2 * Integer.BYTES)
                .putInt(label)
                .putInt(lastHandle)
                .array();
    }

    static byte[] changes(ElementKind kind, long version, int part) {
        return key(0x70 + kind.code(), Long.BYTES + Integer.BYTES)
                .putLong(version)
                .putInt(part)
                .array();
    }

    /** With {@link Elements#NONE} as the edge, a key just after those of all the edges to the neighbour. */
    static byte[] link(Direction direction, int vertex, int label, int neighbour, int edge) {
        return key(direction == Direction.OUT ? 0x80 : 0x81, 4 * Integer.BYTES)
                .putInt(vertex)
                .putInt(label)
                .putInt(neighbour)
                .putInt(newestFirst(edge))
                .array();
    }

    /** Reverses the order of signed numbers, as unsigned bytes. It is its own inverse. */
    static long newestFirst(long number) {
        return Long.MAX_VALUE - number;
    }

    static int newestFirst(int number) {
        return Integer.MAX_VALUE - number;
    }

    private static ByteBuffer key(int table, int rest) {
        return ByteBuffer.allocate(TABLE + rest).put((byte) table);
    }
}
