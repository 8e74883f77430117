package io.tva.io.scratch;

import io.tva.io.report.Refusal;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A temporary file that is appended to and read in ranges. The system removes it even if the process is killed. */
public final class ScratchFile implements Closeable {
    private final FileChannel channel;

    public ScratchFile(Path folder) {
        try {
            channel = FileChannel.open(
                    Files.createTempFile(folder, "tva-", ".tmp"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw new Refusal("Cannot create a temporary file in " + folder + "; name a folder with --temp-dir", e);
        }
    }

    /** A stream to the end of the file. Closing it closes the file. */
    public OutputStream append() {
        return Channels.newOutputStream(channel);
    }

    public long size() throws IOException {
        return channel.size();
    }

    /** A stream from {@code offset}, independent of any other. Closing it leaves the file open. */
    public InputStream readFrom(long offset) {
        return new InputStream() {
            private long position = offset;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] into, int at, int length) throws IOException {
                int count = channel.read(ByteBuffer.wrap(into, at, length), position);
                position += Math.max(0, count);
                return count;
            }

            @Override
            public int available() throws IOException {
                return (int) Math.min(Integer.MAX_VALUE, channel.size() - position);
            }
        };
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
