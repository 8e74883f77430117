package io.tva.engine.full;

import io.tva.engine.read.PropertyVisitor;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.ValueCodec;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One version of an element. Stored as: start, end, and 0 or else 1 and the properties.
 *
 * @param inline all its properties, each as a key code and a length-prefixed value, in order of code. Null once they
 *     have outgrown {@link #INLINE_BYTES}: from then on each change of each property has a key of its own
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record State(int handle, long start, long end, byte @Nullable [] inline) {
    /** Up to this size, copying the properties into every version costs less than seeking each of them. */
    static final int INLINE_BYTES = 256;

    static State read(int handle, ByteReader in) {
        long start = in.readUnsigned();
        return new State(handle, start, Records.readEnd(in, start), in.readByte() == 0 ? null : in.readBytes());
    }

    /** Encoded values by key code in their inline form, or null if they are too large for it. */
    static byte @Nullable [] pack(SortedMap<Integer, byte[]> values) {
        ByteWriter out = Records.writer();
        for (Map.Entry<Integer, byte[]> entry : values.entrySet()) {
            if (out.size() + entry.getValue().length > INLINE_BYTES) {
                return null;
            }
            out.writeUnsigned(entry.getKey());
            out.writeBytes(entry.getValue());
        }
        return out.toArray();
    }

    static SortedMap<Integer, byte[]> unpack(byte[] inline) {
        SortedMap<Integer, byte[]> values = new TreeMap<>();
        for (ByteReader in = new ByteReader(inline); in.hasMore(); ) {
            values.put(in.readIndex(), in.readBytes());
        }
        return values;
    }

    /** Decodes one key's value where it lies, passing over the others; null if it is absent. */
    static @Nullable Object find(byte[] inline, int key) {
        for (ByteReader in = new ByteReader(inline); in.hasMore(); ) {
            int code = in.readIndex();
            int length = in.readCount();
            if (code >= key) {
                return code == key ? ValueCodec.read(in) : null;
            }
            in.skip(length);
        }
        return null;
    }

    static void visit(byte[] inline, PropertyVisitor visitor) {
        for (ByteReader in = new ByteReader(inline); in.hasMore(); ) {
            int code = in.readIndex();
            // The value's length, which decoding it does not need.
            in.readCount();
            visitor.visit(code, ValueCodec.read(in));
        }
    }

    State endedAt(long version) {
        return new State(handle, start, version, inline);
    }

    ByteWriter write(ByteWriter out) {
        out.writeUnsigned(start);
        Records.writeEnd(out, start, end);
        out.writeByte(inline == null ? 0 : 1);
        if (inline != null) {
            out.writeBytes(inline);
        }
        return out;
    }
}
