package io.tva.engine.disk;

import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.StoreDamagedException.Remedy;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.MalformedDataException;
import java.io.IOException;
import java.nio.file.Path;

/** Reads a file of a checkpoint, which {@link BlockWriter} wrote. */
public final class BlockReader {
    private final DiskFile file;
    private final Path path;
    private final long size;
    private byte[] buffer = new byte[BlockWriter.BLOCK_HEADER_BYTES];
    private ByteReader block = new ByteReader(buffer, 0, 0);
    private long blockStart;
    private long position = FileHeader.BYTES;

    private BlockReader(DiskFile file, Path path) throws IOException {
        this.file = file;
        this.path = path;
        this.size = file.size();
    }

    /** Reads a whole file. */
    public interface Content {
        void readFrom(BlockReader in) throws IOException;
    }

    /** Opens a file, checks its header, and checks that the content takes all its items. */
    public static void read(Disk disk, Path path, String kind, long subject, Content content) throws IOException {
        try (DiskFile file = disk.open(path, false)) {
            BlockReader in = new BlockReader(file, path);
            if (FileHeader.read(file, path, kind, Remedy.RESTORE) != subject) {
                throw new StoreDamagedException(path, 0, "it belongs to another checkpoint", Remedy.RESTORE);
            }
            try {
                content.readFrom(in);
            } catch (MalformedDataException | IndexOutOfBoundsException e) {
                throw in.damage("the block makes no sense: " + e.getMessage());
            }
            if (in.block.hasMore() || in.nextBlock().hasMore()) {
                throw in.damage("the file goes on past its content");
            }
        }
    }

    /** Where to read the next item. */
    public ByteReader item() throws IOException {
        return block.hasMore() ? block : nextBlock();
    }

    private ByteReader nextBlock() throws IOException {
        blockStart = position;
        int length = verified(Integer.BYTES).readInt();
        block = verified(length);
        return block;
    }

    private ByteReader verified(int length) throws IOException {
        if (length < 0 || length > BlockWriter.LARGEST_BLOCK || length > size - position - Checksums.BYTES) {
            throw damage("the file is cut short");
        }
        if (buffer.length < length + Checksums.BYTES) {
            buffer = new byte[length + Checksums.BYTES];
        }
        file.read(position, buffer, 0, length + Checksums.BYTES);
        if (!Checksums.holds(buffer, 0, length + Checksums.BYTES)) {
            throw damage("the block's checksum is wrong");
        }
        position += length + Checksums.BYTES;
        return new ByteReader(buffer, 0, length);
    }

    private StoreDamagedException damage(String problem) {
        return new StoreDamagedException(path, blockStart, problem, Remedy.RESTORE);
    }
}
