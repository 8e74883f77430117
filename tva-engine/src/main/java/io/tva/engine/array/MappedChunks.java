package io.tva.engine.array;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Chunks in append-only mapped files, which the operating system pages in and out.
 *
 * <p>A mapping ends only when the garbage collector finds that nothing refers to it. chronicle-bytes' own mapped files
 * end on release, after which a late reader would crash the JVM.
 */
public final class MappedChunks implements ChunkSource {
    private static final int FIRST_FILE_BYTES = 4 << 20;
    private static final int LARGEST_FILE_BYTES = 256 << 20;
    private static final byte[] ZEROS = new byte[1 << 16];

    private final Path directory;
    private final Runnable deleteDirectory;
    private @Nullable RandomAccessFile file;
    private ByteBuffer mapping = ByteBuffer.allocate(0);
    private int files;
    private int used;

    public MappedChunks(Path directory, Runnable deleteDirectory) {
        this.directory = directory;
        this.deleteDirectory = deleteDirectory;
    }

    @Override
    public synchronized Chunk allocate(int capacity) {
        try {
            RandomAccessFile target = file == null || capacity > mapping.capacity() - used ? startFile(capacity) : file;
            // Claims the disk space now, where a full disk is an exception; through the mapping it would be a signal.
            target.seek(used);
            for (int done = 0; done < capacity; done += ZEROS.length) {
                target.write(ZEROS, 0, Math.min(ZEROS.length, capacity - done));
            }
        } catch (IOException e) {
            throw new UncheckedIOException("The value files in " + directory + " cannot grow", e);
        }
        ByteBuffer slice = mapping.slice(used, capacity);
        used += capacity;
        return NativeAccess.ALLOWED ? new NativeChunk(slice) : new BufferChunk(slice);
    }

    @Override
    public synchronized void close() {
        try {
            closeFile();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deleteDirectory.run();
        }
    }

    private RandomAccessFile startFile(int needed) throws IOException {
        closeFile();
        int size = Math.max(needed, (int)
                Math.min(LARGEST_FILE_BYTES, Math.max(FIRST_FILE_BYTES, 2L * mapping.capacity())));
        File path = directory.resolve("values-" + files++).toFile();
        mapping = map(path, size);
        used = 0;
        file = new RandomAccessFile(path, "rw");
        return file;
    }

    private void closeFile() throws IOException {
        if (file != null) {
            file.close();
            file = null;
        }
    }

    /** A query's timeout interrupts its thread, which closes the channel but must not fail the commit. */
    private static ByteBuffer map(File path, int size) throws IOException {
        boolean interrupted = false;
        try {
            while (true) {
                interrupted |= Thread.interrupted();
                try (RandomAccessFile opened = new RandomAccessFile(path, "rw")) {
                    return opened.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, size);
                } catch (ClosedByInterruptException e) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
