package io.tva.gremlin.view;

import io.tva.engine.value.Limits;
import io.tva.engine.value.SerializedObject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;

/** Java serialization of values, for the classes that the configuration lists and no others. */
final class ObjectSerialization {
    private final ObjectInputFilter filter;

    /** Takes class patterns as {@link ObjectInputFilter.Config#createFilter} does. */
    ObjectSerialization(String allowedClasses) {
        String limits = "maxdepth=" + Limits.NESTING + ";maxarray=" + Limits.VALUE_BYTES / Long.BYTES + ";";
        this.filter = ObjectInputFilter.Config.createFilter(
                limits + allowedClasses + (allowedClasses.isEmpty() ? "" : ";") + "!*");
    }

    /** Reads the result back at once, so that nothing is stored which could not be read. */
    SerializedObject serialize(Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        SerializedObject serialized =
                new SerializedObject(value.getClass().getName(), ByteBuffer.wrap(bytes.toByteArray()));
        deserialize(serialized);
        return serialized;
    }

    @SuppressWarnings("ByteBufferBackingArray") // Always wrapped whole.
    Object deserialize(SerializedObject serialized) throws IOException {
        try (ObjectInputStream in = new ObjectInputStream(
                new ByteArrayInputStream(serialized.bytes().array()))) {
            in.setObjectInputFilter(filter);
            return in.readObject();
        } catch (InvalidClassException | ClassNotFoundException e) {
            throw new IOException(
                    serialized.className() + ", and each class inside it, must be on the class path and be listed in"
                            + " tva.serializableClasses",
                    e);
        }
    }
}
