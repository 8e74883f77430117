package io.tva.engine.log;

import io.tva.engine.catalog.DirectiveCodec;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.Checksums;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.StoreDamagedException.Remedy;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.MalformedDataException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Reads one log file in the {@link LogFormat}, and changes nothing. */
final class LogReader {
    private static final int BUFFER_BYTES = 1 << 20;

    private final DiskFile file;
    private final Path path;
    private final long firstPosition;
    private final long size;
    private final byte[] buffer;
    private long bufferStart;
    private int buffered;

    private long synced = -1;
    private boolean hasSuccessor;
    private int olderMark;
    private long position = LogFormat.FIRST_RECORD;
    private LogPoint reached;

    LogReader(DiskFile file, Path path, LogPoint start) throws IOException {
        this.file = file;
        this.path = path;
        this.firstPosition = start.next();
        this.reached = start;
        if (FileHeader.read(file, path, LogFormat.KIND, Remedy.RECOVER) != firstPosition) {
            throw new StoreDamagedException(
                    path, 0, "its header and its name give different first positions", Remedy.RECOVER);
        }
        // The marks are read before the size, so that they cannot exceed it even if another process is appending.
        readMarks();
        this.size = file.size();
        this.buffer = new byte[(int) Math.min(size, BUFFER_BYTES)];
    }

    /** Replays every complete record, and stops at the end or at a torn tail. */
    void replay(LogSink apply) throws IOException {
        while (position < size || position < synced) {
            Entry entry = next();
            if (entry == null) {
                return;
            }
            CommitRecord record = entry.record();
            try {
                if (entry.isCommit()) {
                    apply.commit(record);
                } else {
                    apply.directive(DirectiveCodec.decode(new ByteReader(record.changes(), 0, record.length())));
                }
            } catch (MalformedDataException | IndexOutOfBoundsException e) {
                throw new StoreDamagedException(
                        path, position, "the record makes no sense: " + e.getMessage(), Remedy.RECOVER);
            }
            position += LogFormat.RECORD_HEADER_BYTES + record.length() + Checksums.BYTES;
            reached = entry.isCommit() ? reached.afterCommit() : reached.afterDirective();
        }
    }

    long firstPosition() {
        return firstPosition;
    }

    /** The point after the last record that was replayed. */
    LogPoint reached() {
        return reached;
    }

    boolean hasSuccessor() {
        return hasSuccessor;
    }

    /** Where the complete records end. */
    long position() {
        return position;
    }

    long tornBytes() {
        return size - position;
    }

    /** Cuts off a torn tail, makes durable whatever was replayed, and returns a writer that continues the file. */
    LogWriter repairAndContinue(DiskFile writable) throws IOException {
        if (tornBytes() > 0) {
            writable.truncate(position);
        }
        // After a failed sync the kernel may still serve pages that it will never write, unless they are written again.
        for (long from = synced; from < position; from += buffer.length) {
            int length = (int) Math.min(buffer.length, position - from);
            writable.read(from, buffer, 0, length);
            writable.write(from, buffer, 0, length);
        }
        LogWriter writer = new LogWriter(writable, position, synced, olderMark);
        if (tornBytes() > 0 || position > synced) {
            writer.settle();
        }
        return writer;
    }

    /** Whether records were replayed that may not be durable yet. */
    boolean hasUnsynced() {
        return position > synced;
    }

    /** A verified record. That of a directive has the directive in place of a commit's changes. */
    private record Entry(boolean isCommit, CommitRecord record) {}

    private void readMarks() throws IOException {
        if (file.size() < LogFormat.FIRST_RECORD) {
            throw new StoreDamagedException(path, file.size(), "the file ends inside its header", Remedy.RECOVER);
        }
        for (int which = 0; which < 2; which++) {
            byte[] mark = new byte[LogFormat.MARK_BYTES];
            file.read(LogFormat.markPosition(which), mark, 0, mark.length);
            ByteReader in = new ByteReader(mark);
            long length = in.readLong();
            if (Checksums.holds(mark, 0, mark.length)) {
                hasSuccessor |= in.readInt() != 0;
                if (length > synced) {
                    synced = length;
                    olderMark = 1 - which;
                }
            }
        }
        if (synced < 0) {
            throw new StoreDamagedException(
                    path, LogFormat.markPosition(0), "both sync marks are unreadable", Remedy.RECOVER);
        }
    }

    private @Nullable Entry next() throws IOException {
        long room = size - position - LogFormat.RECORD_HEADER_BYTES - Checksums.BYTES;
        if (room < 0) {
            return fault("the file is cut short");
        }
        byte[] header = read(position, LogFormat.RECORD_HEADER_BYTES);
        ByteReader in = new ByteReader(header);
        if (in.readInt() != LogFormat.RECORD_MAGIC || !Checksums.holds(header, 0, header.length)) {
            return fault("the record's header has a wrong checksum");
        }
        int stamp = in.readInt();
        long version = in.readLong();
        long time = in.readLong();
        int length = in.readInt();
        boolean isCommit = version == reached.version() + 1
                && (stamp == LogFormat.stamp(FileHeader.FORMAT, LogFormat.COMMIT)
                        || stamp == LogFormat.stamp(FileHeader.FORMAT_1, LogFormat.COMMIT));
        boolean isDirective = version == reached.version()
                && time == reached.next()
                && stamp == LogFormat.stamp(FileHeader.FORMAT, LogFormat.DIRECTIVE);
        if (!isCommit && !isDirective) {
            return fault("the record is not the one that follows version " + reached.version());
        }
        if (length < 0 || length > room) {
            return fault("the file is cut short");
        }
        byte[] payload = read(position + header.length, length + Checksums.BYTES);
        CRC32C crc = new CRC32C();
        crc.update(header);
        crc.update(payload, 0, length);
        if ((int) crc.getValue() != new ByteReader(payload, length, Checksums.BYTES).readInt()) {
            return fault("the record of version " + version + " has a wrong checksum");
        }
        return new Entry(isCommit, new CommitRecord(version, time, payload, length));
    }

    private @Nullable Entry fault(String problem) {
        if (position < synced) {
            throw new StoreDamagedException(path, position, problem, Remedy.RECOVER);
        }
        return null;
    }

    private byte[] read(long from, int length) throws IOException {
        if (length > buffer.length) {
            byte[] bytes = new byte[length];
            file.read(from, bytes, 0, length);
            return bytes;
        }
        if (from + length > bufferStart + buffered) {
            bufferStart = from;
            buffered = (int) Math.min(buffer.length, size - from);
            file.read(from, buffer, 0, buffered);
        }
        int at = (int) (from - bufferStart);
        return Arrays.copyOfRange(buffer, at, at + length);
    }
}
