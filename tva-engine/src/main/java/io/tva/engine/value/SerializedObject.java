package io.tva.engine.value;

import java.nio.ByteBuffer;

/**
 * An object of a user's own class, in Java's serialized form. To the engine it is only bytes.
 *
 * @param className for messages, since the class may not be at hand
 */
public record SerializedObject(String className, ByteBuffer bytes) {}
