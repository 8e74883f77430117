package io.tva.engine.read;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a correction did: for a period, an element is now known to have been otherwise than was thought.
 *
 * @param out the id of an edge's out vertex, and null for other kinds; {@code in} likewise
 * @param before its properties as they were thought to be at the period's start, or null if it was thought not to exist
 * @param after its properties as they are now known, or null if it did not exist
 * @param from epoch microseconds
 * @param to epoch microseconds, or null if the change reaches the present
 */
public record CorrectedChange(
        ElementKind kind,
        Object id,
        String label,
        @Nullable Object out,
        @Nullable Object in,
        @Nullable Map<String, Object> before,
        @Nullable Map<String, Object> after,
        long from,
        @Nullable Long to) {}
