package io.tva.io.bulk;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into numbered pieces of whole lines, for several threads. */
final class LinePieces {
    /** The lines above the first row. */
    final byte[] top;

    private final InputStream in;
    private byte[] rest = {};
    private int next;
    private boolean ended;

    /** Whole lines, in the first {@code length} bytes of the caller's buffer. */
    record Piece(int number, int length) {}

    LinePieces(InputStream in, int linesAbove, int longestLine) throws IOException {
        this.in = in;
        ByteArrayOutputStream above = new ByteArrayOutputStream();
        for (int lines = 0, before = 0; lines < linesAbove; ) {
            int b = in.read();
            NotForBulk.unless(
                    b >= 0 && (before != '\r' || b == '\n') && above.size() < longestLine, "its header is unusual");
            above.write(b);
            lines += b == '\n' ? 1 : 0;
            before = b;
        }
        top = above.toByteArray();
    }

    /** Fills a buffer with the next piece; null after the last. Blank lines at the end of the stream are left out. */
    synchronized @Nullable Piece next(byte[] buffer) throws IOException {
        if (ended) {
            return null;
        }
        // This stays set if anything below fails, so that the other threads stop.
        ended = true;
        System.arraycopy(rest, 0, buffer, 0, rest.length);
        int filled = rest.length + in.readNBytes(buffer, rest.length, buffer.length - rest.length);
        int length = filled;
        if (filled < buffer.length) {
            while (length > 0 && (buffer[length - 1] == '\n' || buffer[length - 1] == '\r')) {
                length--;
            }
            buffer[length] = '\n';
            return length == 0 ? null : new Piece(next++, length + 1);
        }
        while (length > 0 && buffer[length - 1] != '\n') {
            length--;
        }
        NotForBulk.unless(length > 0, "a line is very long");
        rest = Arrays.copyOfRange(buffer, length, filled);
        ended = false;
        return new Piece(next++, length);
    }

    synchronized void stop() {
        ended = true;
    }
}
