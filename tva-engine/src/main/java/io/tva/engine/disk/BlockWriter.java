package io.tva.engine.disk;

import io.tva.engine.value.ByteWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Writes a file of any size as checksummed blocks, so that a reader never acts on a byte that it has not verified.
 *
 * <pre>
 * file   {@link FileHeader} | block ... | an empty block
 * block  length: int | CRC32C of that | items | CRC32C of the items
 * </pre>
 *
 * An item is whatever is written between two calls of {@link #item}. It never spans blocks.
 */
public final class BlockWriter implements Closeable {
    static final int BLOCK_HEADER_BYTES = Integer.BYTES + Checksums.BYTES;
    static final int LARGEST_BLOCK = Integer.MAX_VALUE - 64;

    private static final int BLOCK_BYTES = 1 << 18;

    private final DiskFile file;
    private final ByteWriter block = new ByteWriter("One version of an element", LARGEST_BLOCK);
    private long position = FileHeader.BYTES;

    public BlockWriter(Disk disk, Path path, String kind, long subject) throws IOException {
        file = disk.create(path);
        try {
            file.write(0, FileHeader.encode(kind, subject));
        } catch (IOException | RuntimeException | Error e) {
            file.close();
            throw e;
        }
        block.writeLong(0);
    }

    /** Where to write the next item, which must have at least one byte. */
    public ByteWriter item() throws IOException {
        if (block.size() >= BLOCK_BYTES) {
            flush();
        }
        return block;
    }

    /** Ends the file and makes it durable. */
    public void finish() throws IOException {
        if (block.size() > BLOCK_HEADER_BYTES) {
            flush();
        }
        flush();
        file.sync();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void flush() throws IOException {
        Checksums.append(block, BLOCK_HEADER_BYTES);
        int total = block.size();
        block.truncate(0);
        block.writeInt(total - BLOCK_HEADER_BYTES - Checksums.BYTES);
        Checksums.append(block, 0);
        file.write(position, block.array(), 0, total);
        position += total;
    }
}
