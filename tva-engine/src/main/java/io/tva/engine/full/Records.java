package io.tva.engine.full;

import io.tva.engine.time.Versions;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.Limits;

/** What the stored values have in common. Their numbers are varints. */
final class Records {
    private Records() {}

    static ByteWriter writer() {
        return new ByteWriter("A record", Limits.VALUE_BYTES);
    }

    static byte[] ofNumber(long number) {
        ByteWriter out = writer();
        out.writeUnsigned(number);
        return out.toArray();
    }

    static int toHandle(byte[] stored) {
        return new ByteReader(stored).readIndex();
    }

    /** An end is stored as its distance from the start, or 0 while it is open. */
    static void writeEnd(ByteWriter out, long start, long end) {
        out.writeUnsigned(end == Versions.OPEN ? 0 : end - start);
    }

    static long readEnd(ByteReader in, long start) {
        long length = in.readUnsigned();
        return length == 0 ? Versions.OPEN : start + length;
    }
}
