package io.tva.engine.full;

import io.tva.engine.read.Direction;
import io.tva.engine.read.Elements;
import io.tva.engine.time.Versions;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;

/**
 * An edge as one of its vertices lists it. There is one for all its versions, so a scan never steps through those.
 * Stored as: created, dropped, updated, and for a dropped edge {@code skipTo + 1}.
 *
 * @param updated whether it has more than one version
 * @param skipTo of a dropped edge: the older parallel edges, down to but not including this one, were dropped no later.
 *     {@link Elements#NONE} if all of them were
 */
record Link(int edge, int neighbour, long created, long dropped, boolean updated, int skipTo) {
    static Link read(Database.Entries entry) {
        ByteReader in = new ByteReader(entry.value());
        long created = in.readUnsigned();
        return new Link(
                Keys.newestFirst(entry.keyInt(Keys.THREE_INTS)),
                entry.keyInt(Keys.TWO_INTS),
                created,
                Records.readEnd(in, created),
                in.readByte() != 0,
                in.hasMore() ? in.readIndex() - 1 : Elements.NONE);
    }

    /** Lists an edge under both its vertices. */
    static void put(Database.Writes writes, Head edge, int skipTo) {
        ByteWriter out = Records.writer();
        out.writeUnsigned(edge.created());
        Records.writeEnd(out, edge.created(), edge.dropped());
        out.writeByte(edge.wasUpdated() ? 1 : 0);
        if (edge.dropped() != Versions.OPEN) {
            out.writeUnsigned(skipTo + 1L);
        }
        byte[] value = out.toArray();
        writes.put(Keys.link(Direction.OUT, edge.out(), edge.label(), edge.in(), edge.handle()), value);
        writes.put(Keys.link(Direction.IN, edge.in(), edge.label(), edge.out(), edge.handle()), value);
    }
}
