package io.tva.gremlin.element;

import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.Ids;
import io.tva.engine.value.Limits;
import io.tva.engine.value.ValueCodec;
import io.tva.engine.value.Values;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * The ids of one vertex's properties that have none stored. An id is FNV-1a over the stored encodings of the vertex's id,
 * the key and the value, so it is the same in every process and release. For one thread.
 */
public final class DerivedIds {
    private static final long OFFSET_BASIS = 0xCBF29CE484222325L;
    private static final long PRIME = 0x100000001B3L;
    private static final int TEXT_TAG = Values.encode("")[0] & 0xFF;
    /** The length of shorter text is encoded in one byte. */
    private static final int SHORT_TEXT = 64;

    private final ByteWriter encoded = new ByteWriter("A value", Limits.VALUE_BYTES);
    private final long ofVertex;

    public DerivedIds(Object vertexId) {
        ofVertex = extend(OFFSET_BASIS, Ids.key(vertexId));
    }

    /** The value is in its stored form. */
    public Long of(String key, Object value) {
        return HashCommon.murmurHash3(extend(extend(ofVertex, key), value)) >>> 1;
    }

    private long extend(long before, Object part) {
        if (part instanceof String text && text.length() < SHORT_TEXT) {
            // Short ASCII text is its tag, twice its length and its characters, which need not be copied first.
            long hash = mix(mix(before, TEXT_TAG), 2 * text.length());
            int all = 0;
            for (int i = 0; i < text.length(); i++) {
                all |= text.charAt(i);
                hash = mix(hash, text.charAt(i));
            }
            if (all < 0x80) {
                return hash;
            }
        }
        encoded.truncate(0);
        ValueCodec.write(encoded, part);
        byte[] bytes = encoded.array();
        long hash = before;
        for (int i = 0; i < encoded.size(); i++) {
            hash = mix(hash, bytes[i] & 0xFF);
        }
        return hash;
    }

    private static long mix(long hash, int unsignedByte) {
        return (hash ^ unsignedByte) * PRIME;
    }
}
