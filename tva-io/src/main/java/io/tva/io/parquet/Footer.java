package io.tva.io.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tva.io.report.Words;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;

/** The end of a Parquet file: its metadata, the length of that, and the same four letters that the file starts with. */
final class Footer {
    static final String MAGIC = "PAR1";
    static final String ENCRYPTED_MAGIC = "PARE";

    /**
     * Under this key and a column's name, the metadata of TVA's exports has the header that the column would have in CSV,
     * such as {@code time:Long(single)}, where its name and type alone would be misread.
     */
    static final String HEADER_KEY = "tva.header.";

    private static final int TAIL = 8;
    private static final int LARGEST = 64 << 20;

    private Footer() {}

    static FileMetaData read(FileChannel file) throws IOException {
        byte[] tail = read(file, file.size() - TAIL, TAIL);
        if (!new String(tail, Integer.BYTES, MAGIC.length(), UTF_8).equals(MAGIC)) {
            throw new EOFException();
        }
        int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if (length > LARGEST) {
            throw new OverLimit("its footer has over " + Words.count(LARGEST, "byte"));
        }
        return Util.readFileMetaData(new ByteArrayInputStream(read(file, file.size() - TAIL - length, length)));
    }

    static byte[] read(FileChannel file, long position, int length) throws IOException {
        if (position < 0 || length < 0 || position + length > file.size()) {
            throw new EOFException();
        }
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, position + bytes.position()) < 0) {
                throw new EOFException();
            }
        }
        return bytes.array();
    }

    static void write(FileMetaData metadata, OutputStream out) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Util.writeFileMetaData(metadata, bytes);
        bytes.writeTo(out);
        out.write(ByteBuffer.allocate(TAIL)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(bytes.size())
                .put(MAGIC.getBytes(UTF_8))
                .array());
    }
}
