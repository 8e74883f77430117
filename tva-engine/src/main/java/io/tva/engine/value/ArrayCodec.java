package io.tva.engine.value;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.List;

/** The part of {@link ValueCodec} for binary data and arrays. */
final class ArrayCodec {
    static final int FIRST_TAG = 64;

    private static final int BYTES = FIRST_TAG;
    private static final int BYTE_BUFFER = 65;
    private static final int FIRST_TYPED_ARRAY = 66;
    /** The component types, in the order of their tags. */
    private static final List<Class<?>> COMPONENTS = List.of(
            boolean.class,
            short.class,
            int.class,
            long.class,
            float.class,
            double.class,
            char.class,
            String.class,
            Boolean.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class);

    private ArrayCodec() {}

    /** Returns false, having written nothing, for a value of another type. */
    static boolean write(ByteWriter out, Object value) {
        if (value instanceof byte[] bytes) {
            out.writeByte(BYTES);
            out.writeBytes(bytes);
        } else if (value instanceof ByteBuffer buffer) {
            out.writeByte(BYTE_BUFFER);
            out.writeBytes(remaining(buffer));
        } else if (value.getClass().isArray()
                && COMPONENTS.contains(value.getClass().getComponentType())) {
            int length = Array.getLength(value);
            out.writeByte(
                    FIRST_TYPED_ARRAY + COMPONENTS.indexOf(value.getClass().getComponentType()));
            out.writeUnsigned(length);
            for (int i = 0; i < length; i++) {
                ValueCodec.write(out, NullValue.wrap(Array.get(value, i)));
            }
        } else {
            return false;
        }
        return true;
    }

    static Object read(ByteReader in, int tag) {
        if (tag == BYTES) {
            return in.readBytes();
        }
        if (tag == BYTE_BUFFER) {
            return ByteBuffer.wrap(in.readBytes());
        }
        if (tag - FIRST_TYPED_ARRAY >= COMPONENTS.size()) {
            throw new MalformedDataException("unknown value tag " + tag);
        }
        int length = in.readCount();
        Object array = Array.newInstance(COMPONENTS.get(tag - FIRST_TYPED_ARRAY), length);
        for (int i = 0; i < length; i++) {
            Array.set(array, i, NullValue.unwrap(ValueCodec.read(in)));
        }
        return array;
    }

    static byte[] remaining(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.duplicate().get(bytes);
        return bytes;
    }
}
