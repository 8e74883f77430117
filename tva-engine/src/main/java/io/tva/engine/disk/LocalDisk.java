package io.tva.engine.disk;

import io.tva.engine.error.StoreLockedException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The real file system. Files go through {@link RandomAccessFile}, because a server ends a slow query by interrupting
 * its thread, and that would close a {@link FileChannel} for everyone.
 */
final class LocalDisk implements Disk {
    static final LocalDisk INSTANCE = new LocalDisk();

    private static final String LOCK_FILE = "store.lock";
    private static final boolean CAN_SYNC_DIRECTORIES = File.separatorChar == '/';

    /** POSIX drops a process's lock when any of its descriptors for the file closes, so never open one twice. */
    private final Set<Path> locked = ConcurrentHashMap.newKeySet();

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
        return new LocalFile(new RandomAccessFile(file.toFile(), writable ? "rw" : "r"));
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
    public void syncDirectory(Path directory) throws IOException {
        boolean interrupted = false;
        try {
            while (CAN_SYNC_DIRECTORIES) {
                interrupted |= Thread.interrupted();
                try (FileChannel channel = FileChannel.open(directory, StandardOpenOption.READ)) {
                    channel.force(true);
                    return;
                } catch (ClosedByInterruptException e) {
                    // The sync did not fail; it may just not have been issued.
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public Closeable lock(Path directory) throws IOException {
        Path real = directory.toRealPath();
        if (!locked.add(real)) {
            throw new StoreLockedException(directory, "this process");
        }
        RandomAccessFile file = null;
        try {
            file = new RandomAccessFile(real.resolve(LOCK_FILE).toFile(), "rw");
            if (file.getChannel().tryLock() == null) {
                throw new StoreLockedException(directory, "another process");
            }
            RandomAccessFile held = file;
            return () -> unlock(real, held);
        } catch (OverlappingFileLockException e) {
            unlock(real, file);
            throw new StoreLockedException(directory, "this process");
        } catch (IOException | RuntimeException e) {
            unlock(real, file);
            throw e;
        }
    }

    private void unlock(Path real, @Nullable RandomAccessFile file) throws IOException {
        try {
            if (file != null) {
                file.close();
            }
        } finally {
            locked.remove(real);
        }
    }

    private static final class LocalFile implements DiskFile {
        /** The JDK copies each call's bytes to native memory; this bounds the copy. */
        private static final int MOST_AT_ONCE = 1 << 20;

        private final RandomAccessFile file;

        LocalFile(RandomAccessFile file) {
            this.file = file;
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
            file.getFD().sync();
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }
}
