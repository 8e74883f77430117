package io.tva.engine.catalog;

import io.tva.engine.index.IndexDefinition;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Horizon;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.Limits;
import io.tva.engine.value.MalformedDataException;
import io.tva.engine.value.ValueCodec;
import java.util.ArrayList;
import java.util.List;

/**
 * Encodes a {@link Directive}. This is part of the file format.
 *
 * <pre>
 * CREATE_INDEX 1  index
 * DROP_INDEX   2  index
 * CREATE_TAG   3  name, version
 * DROP_TAG     4  name
 * PURGE        5  horizon version, horizon time
 * ERASE        6  count, vertex id ..., count, edge id ...
 * index           kind: byte, key, 0 (plain) or 1 (unique) or 2 (unique within a label) and the label
 * </pre>
 */
public final class DirectiveCodec {
    private static final int CREATE_INDEX = 1;
    private static final int DROP_INDEX = 2;
    private static final int CREATE_TAG = 3;
    private static final int DROP_TAG = 4;
    private static final int PURGE = 5;
    private static final int ERASE = 6;

    private static final int PLAIN = 0;
    private static final int UNIQUE = 1;
    private static final int UNIQUE_IN_LABEL = 2;

    private DirectiveCodec() {}

    public static byte[] encode(Directive directive) {
        ByteWriter out = new ByteWriter("A list of ids to erase", Limits.TRANSACTION_BYTES);
        if (directive instanceof Directive.CreateIndex create) {
            out.writeByte(CREATE_INDEX);
            writeIndex(out, create.index());
        } else if (directive instanceof Directive.DropIndex drop) {
            out.writeByte(DROP_INDEX);
            writeIndex(out, drop.index());
        } else if (directive instanceof Directive.CreateTag create) {
            out.writeByte(CREATE_TAG);
            writeTag(out, create.tag());
        } else if (directive instanceof Directive.DropTag drop) {
            out.writeByte(DROP_TAG);
            out.writeString(drop.name());
        } else if (directive instanceof Directive.Purge purge) {
            out.writeByte(PURGE);
            out.writeUnsigned(purge.horizon().version());
            out.writeSigned(purge.horizon().time());
        } else {
            Directive.Erase erase = (Directive.Erase) directive;
            out.writeByte(ERASE);
            writeIds(out, erase.vertexIds());
            writeIds(out, erase.edgeIds());
        }
        return out.toArray();
    }

    public static Directive decode(ByteReader in) {
        int operation = in.readByte();
        return switch (operation) {
            case CREATE_INDEX -> new Directive.CreateIndex(readIndex(in));
            case DROP_INDEX -> new Directive.DropIndex(readIndex(in));
            case CREATE_TAG -> new Directive.CreateTag(readTag(in));
            case DROP_TAG -> new Directive.DropTag(in.readString());
            case PURGE -> new Directive.Purge(new Horizon(in.readUnsigned(), in.readSigned()));
            case ERASE -> new Directive.Erase(readIds(in), readIds(in));
            default -> throw new MalformedDataException("unknown directive " + operation);
        };
    }

    static void writeIndex(ByteWriter out, IndexDefinition index) {
        out.writeByte(index.kind().code());
        out.writeString(index.key());
        String label = index.label();
        out.writeByte(label != null ? UNIQUE_IN_LABEL : index.unique() ? UNIQUE : PLAIN);
        if (label != null) {
            out.writeString(label);
        }
    }

    static IndexDefinition readIndex(ByteReader in) {
        ElementKind kind = ElementKind.ofCode(in.readByte());
        String key = in.readString();
        int form = in.readByte();
        return new IndexDefinition(kind, key, form != PLAIN, form == UNIQUE_IN_LABEL ? in.readString() : null);
    }

    static void writeTag(ByteWriter out, Tag tag) {
        out.writeString(tag.name());
        out.writeUnsigned(tag.version());
    }

    static Tag readTag(ByteReader in) {
        return new Tag(in.readString(), in.readUnsigned());
    }

    private static void writeIds(ByteWriter out, List<Object> ids) {
        out.writeUnsigned(ids.size());
        ids.forEach(id -> ValueCodec.write(out, id));
    }

    private static List<Object> readIds(ByteReader in) {
        List<Object> ids = new ArrayList<>();
        for (int left = in.readCount(); left > 0; left--) {
            ids.add(ValueCodec.read(in));
        }
        return ids;
    }
}
