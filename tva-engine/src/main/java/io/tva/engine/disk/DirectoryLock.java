package io.tva.engine.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.tva.engine.error.StoreLockedException;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/**
 * Lets one opener at a time use a directory, by an operating system lock on {@code store.lock}.
 *
 * <p>POSIX releases a process's lock as soon as the process closes any descriptor of the file, even one that never
 * held the lock. A second file, {@code store.owner}, protects against that in two ways:
 *
 * <ul>
 *   <li>An opener locks it first, and opens {@code store.lock} only if that succeeds. The JDK keeps one table of locks
 *       for the whole JVM, by device and inode, so this refuses a second opener in the same JVM whatever its class
 *       loader and however it spells the path. Only that table matters here, so closing this file is harmless.
 *   <li>It names the process that has the store open. If the application itself reads {@code store.lock}, as it would
 *       by copying the directory, the lock is gone, but other processes on the machine still see a living owner.
 * </ul>
 */
final class DirectoryLock implements Closeable {
    private static final String LOCK_FILE = "store.lock";
    static final String OWNER_FILE = "store.owner";
    private static final int LONGEST_OWNER = 1 << 13;

    /** Far past the content, because Windows refuses writes to a locked range. */
    private static final long OWNER_LOCK_POSITION = 1 << 30;

    /** Keeps descriptors reachable, so that the garbage collector cannot close them. */
    private static final Set<Closeable> KEPT_OPEN = ConcurrentHashMap.newKeySet();

    private final RandomAccessFile owner;
    private final AsynchronousFileChannel lock;

    private DirectoryLock(RandomAccessFile owner, AsynchronousFileChannel lock) {
        this.owner = owner;
        this.lock = lock;
    }

    static Closeable acquire(Path directory) throws IOException {
        RandomAccessFile owner =
                new RandomAccessFile(directory.resolve(OWNER_FILE).toFile(), "rw");
        try {
            // A shared lock, so that only this JVM can refuse it.
            if (owner.getChannel().tryLock(OWNER_LOCK_POSITION, 1, true) == null) {
                throw new StoreLockedException(directory, "another process");
            }
            DirectoryLock held = new DirectoryLock(owner, lockOutOtherProcesses(directory, owner));
            KEPT_OPEN.add(held);
            return held;
        } catch (OverlappingFileLockException e) {
            owner.close();
            throw new StoreLockedException(directory, "this process");
        } catch (IOException | RuntimeException | Error e) {
            owner.close();
            throw e;
        }
    }

    /** The owner file is closed last, so that nobody in this JVM opens the lock file before its descriptor is closed. */
    @Override
    public void close() throws IOException {
        if (KEPT_OPEN.remove(this)) {
            try (owner;
                    lock) {
                owner.setLength(0);
            }
        }
    }

    private static AsynchronousFileChannel lockOutOtherProcesses(Path directory, RandomAccessFile owner)
            throws IOException {
        // Unlike a FileChannel, this kind is not closed when a thread that uses it is interrupted.
        AsynchronousFileChannel lock = AsynchronousFileChannel.open(directory.resolve(LOCK_FILE), CREATE, WRITE);
        try {
            if (lock.tryLock() == null || namesLivingProcess(owner, directory)) {
                throw new StoreLockedException(directory, "another process");
            }
            recordThisProcess(owner, directory);
            return lock;
        } catch (OverlappingFileLockException heldInThisJvm) {
            // The holder's owner file was deleted, or it is a release without one. Closing would release its lock.
            KEPT_OPEN.add(lock);
            throw heldInThisJvm;
        } catch (IOException | RuntimeException | Error e) {
            lock.close();
            throw e;
        }
    }

    private static boolean namesLivingProcess(RandomAccessFile owner, Path directory) throws IOException {
        byte[] bytes = new byte[(int) Math.min(owner.length(), LONGEST_OWNER)];
        owner.readFully(bytes);
        String recorded = new String(bytes, UTF_8);
        String pid = recorded.substring(0, Math.max(0, recorded.indexOf(' ')));
        if (!pid.matches("\\d{1,18}")) {
            return false;
        }
        ProcessHandle process = ProcessHandle.of(Long.parseLong(pid)).orElse(null);
        return process != null
                && !process.equals(ProcessHandle.current())
                && recorded.equals(describe(process, directory));
    }

    private static void recordThisProcess(RandomAccessFile owner, Path directory) {
        try {
            owner.setLength(0);
            owner.write(describe(ProcessHandle.current(), directory).getBytes(UTF_8));
        } catch (IOException e) {
            // A store on a full disk must still open for reading, and the lock itself is held.
            LoggerFactory.getLogger(DirectoryLock.class).debug("The owner of {} is not recorded", directory, e);
        }
    }

    /**
     * The start time tells the owner from a later process with the same id, and the file key tells the store from a copy
     * of it. A process that has died but is not yet reaped has no command, and is described by an empty string.
     */
    private static String describe(ProcessHandle process, Path directory) throws IOException {
        ProcessHandle.Info info = process.info();
        if (info.command().isEmpty() || info.startInstant().isEmpty()) {
            return "";
        }
        Object key = Files.readAttributes(directory.resolve(OWNER_FILE), BasicFileAttributes.class)
                .fileKey();
        return process.pid() + " " + info.startInstant().get().toEpochMilli() + " "
                + Objects.requireNonNullElse(key, directory.toRealPath()) + "\n";
    }
}
