package io.tva.spark.backup;

import java.io.Serializable;

/**
 * The lives that one task reads: a half-open range of refs, as {@link Revision} defines them.
 *
 * @param isAmended whether the log or a correction may touch any of them
 */
public record Split(int first, int limit, boolean isAmended) implements Serializable {
    boolean has(int ref) {
        return ref >= first && ref < limit;
    }
}
