package io.tva.io.bulk;

/** The input holds something that the fast path does not know. Nothing has been written, and the ordinary path takes over. */
public final class NotForBulk extends RuntimeException {
    public NotForBulk(String reason) {
        super(reason, null, false, false);
    }

    public static void unless(boolean holds, String reason) {
        if (!holds) {
            throw new NotForBulk(reason);
        }
    }
}
