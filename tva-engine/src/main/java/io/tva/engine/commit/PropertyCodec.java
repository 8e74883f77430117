package io.tva.engine.commit;

import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.PropertyChanges;
import io.tva.engine.value.ValueCodec;

/** A count, then for each property: 2 * key code + 1 and a value, or 2 * key code for a removal. */
public final class PropertyCodec {
    private PropertyCodec() {}

    public static void write(ByteWriter out, PropertyChanges changes) {
        out.writeUnsigned(changes.size());
        for (int i = 0; i < changes.size(); i++) {
            Object value = changes.value(i);
            out.writeUnsigned(2L * changes.key(i) + (value == null ? 0 : 1));
            if (value != null) {
                ValueCodec.write(out, value);
            }
        }
    }

    /** Fills and returns {@code into}. */
    public static PropertyChanges read(ByteReader in, PropertyChanges into) {
        into.clear();
        for (int left = in.readCount(); left > 0; left--) {
            long header = in.readUnsigned();
            into.add((int) (header >>> 1), (header & 1) == 0 ? null : ValueCodec.read(in));
        }
        return into;
    }
}
