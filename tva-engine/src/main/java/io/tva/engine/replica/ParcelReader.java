package io.tva.engine.replica;

import static java.util.Objects.requireNonNull;

import io.tva.engine.catalog.DirectiveCodec;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.log.LogPoint;
import io.tva.engine.log.LogSink;
import io.tva.engine.log.Shipper;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.MalformedDataException;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Puts the entries of one parcel together from its chunks. */
final class ParcelReader {
    private final ChunkReader chunks;
    private Chunk chunk;
    private LogPoint reached;

    ParcelReader(Chunk first, ChunkReader chunks) {
        this.chunks = chunks;
        this.chunk = first;
        this.reached = first.before().point();
    }

    /** The point after the entry that is being played. */
    LogPoint reached() {
        return reached;
    }

    void playTo(LogSink sink) throws IOException {
        while (hasMore()) {
            if (chunk.entries().remaining() < Long.BYTES + Integer.BYTES) {
                throw new MalformedDataException("an entry is cut short");
            }
            long time = chunk.entries().getLong();
            byte[] payload = read(chunk.entries().getInt());
            if (chunk.unit() == Shipper.Unit.DIRECTIVE) {
                reached = reached.afterDirective();
                sink.directive(DirectiveCodec.decode(new ByteReader(payload)));
            } else {
                reached = reached.afterCommit();
                sink.commit(new CommitRecord(reached.version(), time, payload, payload.length));
            }
        }
    }

    private byte[] read(int length) {
        if (length < 0) {
            throw new MalformedDataException("an entry has a negative length");
        }
        byte[] payload = new byte[length];
        for (int from = 0; from < length; ) {
            if (!hasMore()) {
                throw new MalformedDataException("an entry is cut short");
            }
            ByteBuffer entries = chunk.entries();
            int part = Math.min(entries.remaining(), length - from);
            entries.get(payload, from, part);
            from += part;
        }
        return payload;
    }

    private boolean hasMore() {
        while (!chunk.entries().hasRemaining() && !chunk.isLast()) {
            Chunk next = requireNonNull(chunks.nextUnlessAt(Long.MAX_VALUE));
            if (next.index() != chunk.index() + 1 || next.term() != chunk.term()) {
                throw new MalformedDataException("a part of a transaction is missing");
            }
            chunk = next;
        }
        return chunk.entries().hasRemaining();
    }
}
