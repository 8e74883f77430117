package io.tva.engine.replica;

import io.tva.engine.log.LogPoint;
import io.tva.engine.log.Shipper;
import io.tva.engine.value.MalformedDataException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One record of the topic. The records of one transaction are a <i>parcel</i>, whose entries run on from chunk to chunk.
 * Numbers are big-endian.
 *
 * <pre>
 * chunk  "TVAK" | format: byte | unit: byte | is last: byte | index: int | store: 16 bytes | term: long
 *        | before (version: long, directives: long, checksum: int) | reached (version: long, directives: long) | entries
 * entry  time: long, or 0 for a directive | length: int | payload, as in the log
 * </pre>
 *
 * A parcel without entries is a heartbeat. A writer's first parcel is one, and tells the others of its term.
 *
 * @param term the random number that the writer chose when it became the writer
 * @param before the writer's mark before the parcel
 * @param reached the point after the last entry that has begun so far
 * @param index counts a parcel's chunks from 0
 */
record Chunk(
        UUID store,
        long term,
        Shipper.Unit unit,
        Mark before,
        LogPoint reached,
        int index,
        boolean isLast,
        ByteBuffer entries) {
    /** Half of what a broker takes by default. */
    static final int MOST_BYTES = 512 << 10;

    static final int HEADER_BYTES = 71;
    private static final int MAGIC = 0x5456414B;
    private static final int FORMAT = 1;
    private static final List<Shipper.Unit> UNITS =
            List.of(Shipper.Unit.GROUP, Shipper.Unit.BATCH, Shipper.Unit.DIRECTIVE);

    /** Returns null for a record that some other program wrote. */
    static @Nullable Chunk decode(byte[] record, String topic) {
        ByteBuffer in = ByteBuffer.wrap(record);
        if (record.length <= Integer.BYTES || in.getInt() != MAGIC) {
            return null;
        }
        if (in.get() != FORMAT) {
            throw Mismatch.tooNew(topic);
        }
        try {
            Shipper.Unit unit = UNITS.get(in.get());
            boolean isLast = in.get() != 0;
            int index = in.getInt();
            UUID store = new UUID(in.getLong(), in.getLong());
            long term = in.getLong();
            Mark before = new Mark(new LogPoint(in.getLong(), in.getLong()), in.getInt());
            return new Chunk(
                    store, term, unit, before, new LogPoint(in.getLong(), in.getLong()), index, isLast, in.slice());
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw Mismatch.damaged(topic, new MalformedDataException("its header is cut short or unknown"));
        }
    }

    byte[] encode() {
        return ByteBuffer.allocate(HEADER_BYTES + entries.remaining())
                .putInt(MAGIC)
                .put((byte) FORMAT)
                .put((byte) UNITS.indexOf(unit))
                .put((byte) (isLast ? 1 : 0))
                .putInt(index)
                .putLong(store.getMostSignificantBits())
                .putLong(store.getLeastSignificantBits())
                .putLong(term)
                .putLong(before.point().version())
                .putLong(before.point().directives())
                .putInt(before.checksum())
                .putLong(reached.version())
                .putLong(reached.directives())
                .put(entries.duplicate())
                .array();
    }
}
