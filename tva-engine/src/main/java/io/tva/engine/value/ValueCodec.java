package io.tva.engine.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Encodes a value as a tag byte and a body. Tags are part of the file format: add new ones, and change none.
 *
 * <p>Tags 0 to 31 are here, 32 to 63 in {@link TimeCodec}, and 64 to 95 in {@link ArrayCodec}.
 */
public final class ValueCodec {
    private static final int NULL = 0;
    private static final int FALSE = 1;
    private static final int TRUE = 2;
    private static final int BYTE = 3;
    private static final int SHORT = 4;
    private static final int INT = 5;
    private static final int LONG = 6;
    private static final int FLOAT = 7;
    private static final int DOUBLE = 8;
    private static final int CHARACTER = 9;
    private static final int STRING = 10;
    private static final int UUID_TAG = 11;
    private static final int BIG_INTEGER = 12;
    private static final int BIG_DECIMAL = 13;
    private static final int LIST = 14;
    private static final int SET = 15;
    private static final int MAP = 16;
    private static final int PROPERTY_LIST = 17;

    private static final int SERIALIZED = 18;

    private ValueCodec() {}

    /**
     * Appends a value.
     *
     * @throws UnsupportedValueException if it is, or holds, a type with no encoding
     */
    public static void write(ByteWriter out, Object value) {
        if (value instanceof PropertyList list) {
            writePropertyList(out, list);
        } else {
            write(out, value, 0);
        }
    }

    /** Reads a value; a null comes back as {@link NullValue}. */
    public static Object read(ByteReader in) {
        int tag = in.readByte();
        return tag == PROPERTY_LIST ? readPropertyList(in) : NullValue.wrap(read(in, tag, 0));
    }

    private static void write(ByteWriter out, @Nullable Object value, int depth) {
        if (value instanceof Long number) {
            writeWhole(out, LONG, number);
        } else if (value instanceof String text) {
            out.writeByte(STRING);
            out.writeString(text);
        } else if (value instanceof Integer number) {
            writeWhole(out, INT, number);
        } else if (value instanceof Double number) {
            out.writeByte(DOUBLE);
            out.writeLong(Double.doubleToRawLongBits(number));
        } else if (value instanceof Boolean flag) {
            out.writeByte(flag ? TRUE : FALSE);
        } else if (value == null || value == NullValue.INSTANCE) {
            out.writeByte(NULL);
        } else if (value instanceof List<?> || value instanceof Set<?> || value instanceof Map<?, ?>) {
            writeCollection(out, value, depth + 1);
        } else if (!writeRareScalar(out, value) && !TimeCodec.write(out, value) && !ArrayCodec.write(out, value)) {
            throw new UnsupportedValueException(value);
        }
    }

    private static boolean writeRareScalar(ByteWriter out, Object value) {
        if (value instanceof Float number) {
            out.writeByte(FLOAT);
            out.writeInt(Float.floatToRawIntBits(number));
        } else if (value instanceof Short number) {
            writeWhole(out, SHORT, number);
        } else if (value instanceof Byte number) {
            writeWhole(out, BYTE, number);
        } else if (value instanceof Character character) {
            writeWhole(out, CHARACTER, character);
        } else if (value instanceof UUID uuid) {
            out.writeByte(UUID_TAG);
            out.writeLong(uuid.getMostSignificantBits());
            out.writeLong(uuid.getLeastSignificantBits());
        } else if (value instanceof BigInteger number) {
            out.writeByte(BIG_INTEGER);
            out.writeBytes(number.toByteArray());
        } else if (value instanceof BigDecimal number) {
            out.writeByte(BIG_DECIMAL);
            out.writeBytes(number.unscaledValue().toByteArray());
            out.writeSigned(number.scale());
        } else if (value instanceof SerializedObject object) {
            out.writeByte(SERIALIZED);
            out.writeString(object.className());
            out.writeBytes(ArrayCodec.remaining(object.bytes()));
        } else {
            return false;
        }
        return true;
    }

    private static void writeWhole(ByteWriter out, int tag, long value) {
        out.writeByte(tag);
        out.writeSigned(value);
    }

    private static void writeCollection(ByteWriter out, Object value, int depth) {
        if (depth > Limits.NESTING) {
            throw new IllegalArgumentException(
                    "Collections in a value may nest " + Limits.NESTING + " deep, and these go deeper");
        }
        if (value instanceof Map<?, ?> map) {
            out.writeByte(MAP);
            out.writeUnsigned(map.size());
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                write(out, entry.getKey(), depth);
                write(out, entry.getValue(), depth);
            }
        } else {
            // Counted from a copy: TinkerPop's BulkSet is a Set whose size need not match its iterator.
            Object[] items = ((Collection<?>) value).toArray();
            out.writeByte(value instanceof Set<?> ? SET : LIST);
            out.writeUnsigned(items.length);
            for (Object item : items) {
                write(out, item, depth);
            }
        }
    }

    private static void writePropertyList(ByteWriter out, PropertyList list) {
        out.writeByte(PROPERTY_LIST);
        out.writeUnsigned(list.entries().size());
        for (PropertyList.Entry entry : list.entries()) {
            write(out, entry.id(), 0);
            write(out, entry.value(), 0);
            out.writeUnsigned(entry.meta().size());
            entry.meta().forEach((key, value) -> {
                out.writeString(key);
                write(out, value, 0);
            });
        }
    }

    private static @Nullable Object read(ByteReader in, int tag, int depth) {
        return switch (tag) {
            case NULL -> null;
            case FALSE, TRUE -> Boolean.valueOf(tag == TRUE);
            case BYTE -> Byte.valueOf((byte) in.readSigned());
            case SHORT -> Short.valueOf((short) in.readSigned());
            case INT -> Integer.valueOf((int) in.readSigned());
            case LONG -> Long.valueOf(in.readSigned());
            case FLOAT -> Float.valueOf(Float.intBitsToFloat(in.readInt()));
            case DOUBLE -> Double.valueOf(Double.longBitsToDouble(in.readLong()));
            case CHARACTER -> Character.valueOf((char) in.readSigned());
            case STRING -> in.readString();
            case UUID_TAG -> new UUID(in.readLong(), in.readLong());
            case BIG_INTEGER -> new BigInteger(in.readBytes());
            case BIG_DECIMAL -> new BigDecimal(new BigInteger(in.readBytes()), (int) in.readSigned());
            case SERIALIZED -> new SerializedObject(in.readString(), ByteBuffer.wrap(in.readBytes()));
            case LIST -> readItems(in, new ArrayList<>(), depth + 1);
            case SET -> readItems(in, new LinkedHashSet<>(), depth + 1);
            case MAP -> readMap(in, depth + 1);
            default -> tag < ArrayCodec.FIRST_TAG ? TimeCodec.read(in, tag) : ArrayCodec.read(in, tag);
        };
    }

    private static @Nullable Object readNested(ByteReader in, int depth) {
        if (depth > Limits.NESTING) {
            throw new MalformedDataException("collections nest too deep");
        }
        return read(in, in.readByte(), depth);
    }

    private static Collection<@Nullable Object> readItems(ByteReader in, Collection<@Nullable Object> into, int depth) {
        for (int left = in.readCount(); left > 0; left--) {
            into.add(readNested(in, depth));
        }
        return into;
    }

    private static Map<@Nullable Object, @Nullable Object> readMap(ByteReader in, int depth) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int left = in.readCount(); left > 0; left--) {
            map.put(readNested(in, depth), readNested(in, depth));
        }
        return map;
    }

    private static PropertyList readPropertyList(ByteReader in) {
        List<PropertyList.Entry> entries = new ArrayList<>();
        for (int left = in.readCount(); left > 0; left--) {
            Object id = readNested(in, 0);
            Object value = NullValue.wrap(readNested(in, 0));
            Map<String, Object> meta = new LinkedHashMap<>();
            for (int metaLeft = in.readCount(); metaLeft > 0; metaLeft--) {
                meta.put(in.readString(), NullValue.wrap(readNested(in, 0)));
            }
            entries.add(new PropertyList.Entry(id, value, meta));
        }
        return new PropertyList(entries);
    }
}
