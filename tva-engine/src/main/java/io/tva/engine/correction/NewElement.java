package io.tva.engine.correction;

import io.tva.engine.read.ElementKind;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import org.jspecify.annotations.Nullable;

/**
 * An element that a correction adds.
 *
 * @param out the id of an edge's out vertex, and null for other kinds; {@code in} likewise
 * @param values the keys that it writes, where null removes one
 */
public record NewElement(
        ElementKind kind,
        Object id,
        int label,
        @Nullable Object out,
        @Nullable Object in,
        Int2ObjectMap<@Nullable Object> values) {}
