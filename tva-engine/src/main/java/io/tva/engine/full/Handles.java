package io.tva.engine.full;

import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** A list of handles, stored in parts. Each handle is its signed distance from the one before. */
final class Handles {
    static final int PART = 256;

    private Handles() {}

    /** Stores a list, under keys made from the place in it of each part's last handle. */
    static void put(Database.Writes writes, IntArrayList handles, IntFunction<byte[]> key) {
        for (int from = 0; from < handles.size(); from += PART) {
            int to = Math.min(from + PART, handles.size());
            ByteWriter out = Records.writer();
            for (int i = from; i < to; i++) {
                out.writeSigned(handles.getInt(i) - (i == from ? 0L : handles.getInt(i - 1)));
            }
            writes.put(key.apply(to - 1), out.toArray());
        }
    }

    static void read(byte[] part, IntConsumer into) {
        long handle = 0;
        for (ByteReader in = new ByteReader(part); in.hasMore(); ) {
            handle += in.readSigned();
            into.accept((int) handle);
        }
    }
}
