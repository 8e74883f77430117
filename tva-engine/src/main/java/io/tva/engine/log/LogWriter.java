package io.tva.engine.log;

import io.tva.engine.catalog.Directive;
import io.tva.engine.catalog.DirectiveCodec;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.Checksums;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.value.ByteWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** Appends to one log file in the {@link LogFormat}. One thread appends at a time, and one syncs at a time. */
final class LogWriter implements Closeable {
    private static final int BUFFER_BYTES = 1 << 20;

    private final DiskFile file;
    private final ByteWriter buffer = new ByteWriter("A log buffer", 4 * BUFFER_BYTES);
    private final int format;
    private long written;
    /** Where the last flush ended, which is never inside a record. */
    private volatile long flushed;

    private long synced;
    private int nextMark;

    /** Continues a file that is intact up to {@code length}. {@code nextMark} is the sync mark to overwrite next: the older or damaged one. */
    LogWriter(DiskFile file, long length, long synced, int nextMark) {
        this(file, FileHeader.FORMAT, length, synced, nextMark);
    }

    private LogWriter(DiskFile file, int format, long length, long synced, int nextMark) {
        this.file = file;
        this.format = format;
        this.flushed = length;
        this.written = length;
        this.synced = synced;
        this.nextMark = nextMark;
    }

    /** Creates a file under its temporary name, {@link Disk#unfinished}. */
    static LogWriter create(Disk disk, Path path, int format, long firstPosition) throws IOException {
        LogWriter writer = new LogWriter(disk.create(Disk.unfinished(path)), format, 0, 0, 0);
        writer.buffer.writeRaw(FileHeader.encode(LogFormat.KIND, format, firstPosition), 0, FileHeader.BYTES);
        for (int mark = 0; mark < 2; mark++) {
            writer.buffer.writeRaw(LogFormat.mark(LogFormat.FIRST_RECORD, false), 0, LogFormat.MARK_BYTES);
        }
        return writer;
    }

    /** A writer that continues this one's file, after it has been synced, closed and opened again. */
    LogWriter continueIn(DiskFile reopened) {
        assert buffer.size() == 0 && synced == written : "the file was not settled";
        return new LogWriter(reopened, written, synced, nextMark);
    }

    void append(CommitRecord record) throws IOException {
        append(LogFormat.COMMIT, record.version(), record.time(), record.changes(), record.length());
    }

    void append(LogPoint after, Directive directive) throws IOException {
        byte[] payload = DirectiveCodec.encode(directive);
        append(LogFormat.DIRECTIVE, after.version(), after.next(), payload, payload.length);
    }

    /** Hands all that was appended to the operating system. */
    void flush() throws IOException {
        drain();
        flushed = written;
    }

    /** Durably removes all that was appended after the last flush that succeeded. */
    void cutBack() throws IOException {
        buffer.truncate(0);
        file.truncate(flushed);
        written = flushed;
        settle();
    }

    /** Makes all that was flushed durable, and marks it so. The mark itself becomes durable with the next sync. */
    void sync() throws IOException {
        long length = flushed;
        assert length >= synced : "more is marked as synced than was written";
        if (length > synced) {
            file.sync();
            synced = length;
            writeMark(false);
        }
    }

    /** Flushes and syncs, and then syncs again so that the new sync mark is durable too. */
    void settle() throws IOException {
        flush();
        sync();
        file.sync();
    }

    /** Records that another file follows, so that its loss would be noticed. */
    void seal() throws IOException {
        assert buffer.size() == 0 && synced == written : "the file was not settled";
        writeMark(true);
        file.sync();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void append(int type, long version, long time, byte[] payload, int length) throws IOException {
        int start = buffer.size();
        buffer.writeInt(LogFormat.RECORD_MAGIC);
        buffer.writeInt(LogFormat.stamp(format, type));
        buffer.writeLong(version);
        buffer.writeLong(time);
        buffer.writeInt(length);
        Checksums.append(buffer, start);
        CRC32C crc = new CRC32C();
        crc.update(buffer.array(), start, LogFormat.RECORD_HEADER_BYTES);
        crc.update(payload, 0, length);
        if (length > BUFFER_BYTES) {
            drain();
            write(payload, length);
        } else {
            buffer.writeRaw(payload, 0, length);
        }
        buffer.writeInt((int) crc.getValue());
        if (buffer.size() > BUFFER_BYTES) {
            drain();
        }
    }

    private void drain() throws IOException {
        if (buffer.size() > 0) {
            write(buffer.array(), buffer.size());
            buffer.truncate(0);
        }
    }

    private void writeMark(boolean hasSuccessor) throws IOException {
        file.write(LogFormat.markPosition(nextMark), LogFormat.mark(synced, hasSuccessor));
        nextMark ^= 1;
    }

    private void write(byte[] bytes, int length) throws IOException {
        file.write(written, bytes, 0, length);
        written += length;
    }
}
