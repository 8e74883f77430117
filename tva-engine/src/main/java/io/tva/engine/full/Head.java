package io.tva.engine.full;

import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;

/**
 * An element with its newest version, so that the present takes one lookup. Every update and the drop replace it. Stored
 * as: label, created, out + 1, in + 1, id, state.
 *
 * @param out for an edge, the vertex that it leaves; otherwise {@link Elements#NONE}, as is {@code in}
 * @param knownUpTo a version that had been applied when this was read; not stored
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Head(int label, long created, int out, int in, byte[] id, State newest, long knownUpTo) {
    static Head decode(int handle, byte[] stored, long knownUpTo) {
        ByteReader from = new ByteReader(stored);
        return new Head(
                from.readIndex(),
                from.readUnsigned(),
                from.readIndex() - 1,
                from.readIndex() - 1,
                from.readBytes(),
                State.read(handle, from),
                knownUpTo);
    }

    int handle() {
        return newest.handle();
    }

    long dropped() {
        return newest.end();
    }

    boolean wasUpdated() {
        return newest.start() != created;
    }

    Head with(State state) {
        return new Head(label, created, out, in, id, state, knownUpTo);
    }

    byte[] encode() {
        ByteWriter to = Records.writer();
        to.writeUnsigned(label);
        to.writeUnsigned(created);
        to.writeUnsigned(out + 1L);
        to.writeUnsigned(in + 1L);
        to.writeBytes(id);
        return newest.write(to).toArray();
    }
}
