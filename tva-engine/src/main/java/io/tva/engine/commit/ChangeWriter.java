package io.tva.engine.commit;

import io.tva.engine.read.ElementKind;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.Limits;
import io.tva.engine.value.PropertyChanges;
import io.tva.engine.value.ValueCodec;

/**
 * Encodes a commit's changes. This is part of the file format.
 *
 * <pre>
 * NAME    0x01         code, string
 * INFO    0x02         value
 * NOTE    0x03          length, {@link CommitNote}; only as the first operation
 * DROP    0x10 + kind  handle
 * UPDATE  0x20 + kind  handle, properties
 * CREATE  0x30 + kind  id value, label code, [for an edge: out handle, in handle], properties
 * </pre>
 *
 * Numbers are unsigned varints, values are as in {@link ValueCodec}, and properties as in {@link PropertyCodec}.
 */
public final class ChangeWriter implements ChangeSink {
    static final int NAME = 0x01;
    static final int INFO = 0x02;
    static final int NOTE = 0x03;
    static final int DROP = 0x10;
    static final int UPDATE = 0x20;
    static final int CREATE = 0x30;

    private final ByteWriter out = new ByteWriter("A transaction", Limits.TRANSACTION_BYTES);

    public int size() {
        return out.size();
    }

    public CommitRecord toRecord(long version, long time) {
        return new CommitRecord(version, time, out.array(), out.size());
    }

    /** The note goes first, so that it can be read without decoding the changes. */
    public CommitRecord toRecord(long version, long time, CommitNote note) {
        if (note.isEmpty()) {
            return toRecord(version, time);
        }
        ByteWriter whole = new ByteWriter("A transaction", Limits.TRANSACTION_BYTES);
        whole.writeByte(NOTE);
        whole.writeBytes(note.encode());
        whole.writeRaw(out.array(), 0, out.size());
        return new CommitRecord(version, time, whole.array(), whole.size());
    }

    @Override
    public void name(int code, String name) {
        out.writeByte(NAME);
        out.writeUnsigned(code);
        out.writeString(name);
    }

    @Override
    public void info(Object info) {
        out.writeByte(INFO);
        ValueCodec.write(out, info);
    }

    @Override
    public void drop(ElementKind kind, int handle) {
        out.writeByte(DROP + kind.code());
        out.writeUnsigned(handle);
    }

    @Override
    public void update(ElementKind kind, int handle, PropertyChanges changes) {
        out.writeByte(UPDATE + kind.code());
        out.writeUnsigned(handle);
        PropertyCodec.write(out, changes);
    }

    @Override
    public void create(ElementKind kind, Object id, int label, PropertyChanges properties) {
        writeCreation(kind, id, label);
        PropertyCodec.write(out, properties);
    }

    @Override
    public void createEdge(Object id, int label, int outVertex, int inVertex, PropertyChanges properties) {
        writeCreation(ElementKind.EDGE, id, label);
        out.writeUnsigned(outVertex);
        out.writeUnsigned(inVertex);
        PropertyCodec.write(out, properties);
    }

    private void writeCreation(ElementKind kind, Object id, int label) {
        out.writeByte(CREATE + kind.code());
        ValueCodec.write(out, id);
        out.writeUnsigned(label);
    }
}
