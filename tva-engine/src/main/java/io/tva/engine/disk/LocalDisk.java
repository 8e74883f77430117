package io.tva.engine.disk;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.NonWritableChannelException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The real file system. It keeps no {@link FileChannel} open, because a server ends a slow query by interrupting its
 * thread, and that would close the channel for everyone. Reads and writes go through {@link RandomAccessFile}, and
 * syncs through {@link AsynchronousFileChannel#force}, which runs on the calling thread and ignores interrupts.
 * {@code FileDescriptor.sync} would not do: on macOS it leaves the data in the drive's cache, whereas {@code force}
 * issues {@code F_FULLFSYNC}.
 */
final class LocalDisk implements Disk {
    static final LocalDisk INSTANCE = new LocalDisk();

    private static final boolean CAN_SYNC_DIRECTORIES = File.separatorChar == '/';

    @Override
    public void createDirectories(Path directory) throws IOException {
        Path absolute = directory.toAbsolutePath();
        Path parent = absolute.getParent();
        if (parent != null && !Files.isDirectory(absolute)) {
            if (Files.exists(absolute)) {
                throw new IOException(absolute + " is a file, not a directory");
            }
            createDirectories(parent);
            Files.createDirectories(absolute);
            syncDirectory(parent);
        }
    }

    @Override
    public List<String> list(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @Override
    public DiskFile create(Path file) throws IOException {
        Files.deleteIfExists(file);
        return open(file, true);
    }

    @Override
    public DiskFile open(Path file, boolean writable) throws IOException {
        RandomAccessFile opened = new RandomAccessFile(file.toFile(), writable ? "rw" : "r");
        try {
            // Opened before any write, since Linux may not report a failed write-back to a descriptor opened later.
            return new LocalFile(
                    opened, writable ? AsynchronousFileChannel.open(file, StandardOpenOption.WRITE) : null);
        } catch (IOException | RuntimeException | Error e) {
            opened.close();
            throw e;
        }
    }

    @Override
    public void rename(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void delete(Path file) throws IOException {
        Files.deleteIfExists(file);
    }

    @Override
    public boolean canSyncDirectories() {
        return CAN_SYNC_DIRECTORIES;
    }

    @Override
    public void syncDirectory(Path directory) throws IOException {
        if (CAN_SYNC_DIRECTORIES) {
            try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(directory, StandardOpenOption.READ)) {
                channel.force(true);
            }
        }
    }

    @Override
    public Closeable lock(Path directory) throws IOException {
        return DirectoryLock.acquire(directory);
    }

    /** Mapping needs a channel, so it is tried again if an interrupt closes that. */
    @Override
    public ByteBuffer mapWorkFile(Path file, int size) throws IOException {
        boolean interrupted = false;
        try {
            while (true) {
                interrupted |= Thread.interrupted();
                try (RandomAccessFile opened = new RandomAccessFile(file.toFile(), "rw")) {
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

    private static final class LocalFile implements DiskFile {
        /** The JDK copies each call's bytes to native memory; this bounds the copy. */
        private static final int MOST_AT_ONCE = 1 << 20;

        /** A seek and the read or write after it must not be separated. */
        @GuardedBy("this")
        private final RandomAccessFile file;

        /** A second descriptor of the same file, or null if it is open only for reading. */
        private final @Nullable AsynchronousFileChannel syncChannel;

        LocalFile(RandomAccessFile file, @Nullable AsynchronousFileChannel syncChannel) {
            this.file = file;
            this.syncChannel = syncChannel;
        }

        @Override
        public synchronized long size() throws IOException {
            return file.length();
        }

        @Override
        public synchronized void read(long position, byte[] into, int offset, int length) throws IOException {
            file.seek(position);
            for (int done = 0; done < length; done += MOST_AT_ONCE) {
                file.readFully(into, offset + done, Math.min(MOST_AT_ONCE, length - done));
            }
        }

        @Override
        public synchronized void write(long position, byte[] bytes, int offset, int length) throws IOException {
            file.seek(position);
            for (int done = 0; done < length; done += MOST_AT_ONCE) {
                file.write(bytes, offset + done, Math.min(MOST_AT_ONCE, length - done));
            }
        }

        @Override
        public synchronized void truncate(long size) throws IOException {
            file.setLength(size);
        }

        @Override
        public void sync() throws IOException {
            if (syncChannel == null) {
                throw new NonWritableChannelException();
            }
            syncChannel.force(true);
        }

        @Override
        public synchronized void close() throws IOException {
            try (syncChannel) {
                file.close();
            }
        }
    }
}
