package io.tva.engine.array;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.WorkDirectory;
import io.tva.engine.thread.Daemons;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Chunks in append-only mapped files, which the operating system pages in and out.
 *
 * <p>A mapping ends only when the garbage collector finds that nothing refers to it. chronicle-bytes' own mapped files
 * are not used, because they are unmapped on release, after which a late reader would crash the JVM.
 */
public final class MappedChunks implements ChunkSource {
    private static final int FIRST_FILE_BYTES = 4 << 20;
    private static final int LARGEST_FILE_BYTES = 256 << 20;
    private static final byte[] ZEROS = new byte[1 << 16];

    private static final Cleaner CLEANER = Cleaner.create(Daemons.named("tva-value-file-cleaner"));

    private final Disk disk;
    private final Path directory;
    private final AtomicBoolean closed = new AtomicBoolean();

    @GuardedBy("this")
    private @Nullable RandomAccessFile file;

    @GuardedBy("this")
    private ByteBuffer mapping = ByteBuffer.allocate(0);

    @GuardedBy("this")
    private int files;

    @GuardedBy("this")
    private int used;

    /** Keeps its files in a {@link WorkDirectory}, which it deletes when it is closed. */
    public MappedChunks(Disk disk, Path directory) {
        this.disk = disk;
        this.directory = directory;
    }

    @Override
    public synchronized Chunk allocate(int capacity) {
        try {
            RandomAccessFile target = file == null || capacity > mapping.capacity() - used ? startFile(capacity) : file;
            // Reserves the space by an ordinary write, which throws on a full disk. A write to the mapping would
            // raise SIGBUS instead.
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
            closed.set(true);
            WorkDirectory.delete(disk, directory);
        }
    }

    @GuardedBy("this")
    private RandomAccessFile startFile(int needed) throws IOException {
        closeFile();
        int size = Math.max(needed, (int)
                Math.min(LARGEST_FILE_BYTES, Math.max(FIRST_FILE_BYTES, 2L * mapping.capacity())));
        Path path = directory.resolve("values-" + files++);
        mapping = disk.mapWorkFile(path, size);
        CLEANER.register(mapping, new DeleteIfClosed(closed, disk, directory));
        used = 0;
        file = new RandomAccessFile(path.toFile(), "rw");
        return file;
    }

    @GuardedBy("this")
    private void closeFile() throws IOException {
        if (file != null) {
            file.close();
            file = null;
        }
    }

    /** Windows refuses to delete a mapped file, so closing may have left it until its mapping has been collected. */
    private record DeleteIfClosed(AtomicBoolean closed, Disk disk, Path directory) implements Runnable {
        @Override
        public void run() {
            if (closed.get()) {
                WorkDirectory.delete(disk, directory);
            }
        }
    }
}
