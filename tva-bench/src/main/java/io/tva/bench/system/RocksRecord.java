package io.tva.bench.system;

import io.tva.bench.data.Version;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One version as a RocksDB entry, in reusable buffers. Keys sort an element's versions by their end, so one seek finds
 * the version at a time.
 *
 * <pre>
 * key:   list (1: vertices, out or in)  owner (4)  edge label (1)  element (4)  end (4)
 * value: start (4)  neighbour or vertex label (4)  then for each property: key (1)  type (1)  length (2)  bytes
 * </pre>
 */
final class RocksRecord {
    private static final int PREFIX = 6;
    private static final int END = 10;
    private static final int KEY_BYTES = 14;
    private static final int PROPERTIES = 8;
    private static final int PROPERTY_HEADER = 4;
    private static final byte INT = 0;
    private static final byte LONG = 1;
    private static final byte TEXT = 2;

    final ByteBuffer key = ByteBuffer.allocate(KEY_BYTES);
    final ByteBuffer value = ByteBuffer.allocate(1 << 15);
    int valueLength;

    void setList(int list, int owner, int label) {
        key.put(0, (byte) list).putInt(1, owner).put(PREFIX - 1, (byte) label);
    }

    void setPosition(int element, int end) {
        key.putInt(PREFIX, element).putInt(END, end);
    }

    void setValue(Version version, int link, ToIntFunction<String> codes) {
        value.clear().putInt(version.start()).putInt(link);
        version.values().forEach((name, property) -> {
            value.put((byte) codes.applyAsInt(name));
            if (property instanceof Integer number) {
                value.put(INT).putShort((short) Integer.BYTES).putInt(number);
            } else if (property instanceof Long number) {
                value.put(LONG).putShort((short) Long.BYTES).putLong(number);
            } else {
                byte[] text = ((String) property).getBytes(StandardCharsets.UTF_8);
                value.put(TEXT).putShort((short) text.length).put(text);
            }
        });
        valueLength = value.position();
    }

    @SuppressWarnings("ByteBufferBackingArray") // Both buffers span their arrays.
    boolean isInListOf(RocksRecord other) {
        return Arrays.equals(key.array(), 0, PREFIX, other.key.array(), 0, PREFIX);
    }

    int element() {
        return key.getInt(PREFIX);
    }

    int end() {
        return key.getInt(END);
    }

    int start() {
        return value.getInt(0);
    }

    int link() {
        return value.getInt(Integer.BYTES);
    }

    @SuppressWarnings("ByteBufferBackingArray") // The buffer spans its array.
    @Nullable
    Object property(int code) {
        for (int at = PROPERTIES; at < valueLength; at += PROPERTY_HEADER + value.getShort(at + 2)) {
            if (value.get(at) == code) {
                int data = at + PROPERTY_HEADER;
                return switch (value.get(at + 1)) {
                    case INT -> (Object) value.getInt(data);
                    case LONG -> (Object) value.getLong(data);
                    default -> new String(value.array(), data, value.getShort(at + 2), StandardCharsets.UTF_8);
                };
            }
        }
        return null;
    }
}
