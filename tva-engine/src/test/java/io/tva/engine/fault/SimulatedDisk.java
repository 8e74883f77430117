package io.tva.engine.fault;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A file system in memory that keeps only the promises of {@link Disk}. At a power cut each unsynced write is kept,
 * dropped or torn, and each unsynced change to a directory kept or dropped, all independently, so in effect in any order.
 *
 * <p>As {@link Platform#WINDOWS} it refuses to rename, replace or delete a file that is open, mapped or locked, and cannot
 * sync a directory. Changes to directories then reach the disk in order, as in NTFS's journal, and syncing any file
 * flushes them.
 */
final class SimulatedDisk implements Disk {
    /** Runs before each operation, and may fail it. */
    interface Hook {
        void before(boolean changesTheDisk) throws IOException;
    }

    enum Platform {
        POSIX,
        WINDOWS
    }

    private static final String LOCK_FILE = "store.lock";

    /** A change to a directory, numbered across the whole disk. */
    private record Change(long number, Consumer<Map<String, Object>> action) {}

    private final class Folder {
        final SortedMap<String, Object> visible = new TreeMap<>();
        final List<Change> unsynced = new ArrayList<>();
        SortedMap<String, Object> durable = new TreeMap<>();

        void change(Consumer<Map<String, Object>> change) {
            change.accept(visible);
            unsynced.add(new Change(directoryChanges++, change));
        }

        void sync() {
            durable = new TreeMap<>(visible);
            unsynced.clear();
        }

        void syncWithSubfolders() {
            sync();
            for (Object entry : visible.values()) {
                if (entry instanceof Folder folder) {
                    folder.syncWithSubfolders();
                }
            }
        }

        Folder afterPowerCut(SimulatedDisk onto, Predicate<Change> survives, Random random) {
            Folder survivor = onto.new Folder();
            survivor.visible.putAll(durable);
            unsynced.stream().filter(survives).forEach(change -> change.action.accept(survivor.visible));
            survivor.visible.replaceAll((name, entry) -> entry instanceof Folder folder
                    ? folder.afterPowerCut(onto, survives, random)
                    : ((SimulatedFile) entry).afterPowerCut(random));
            survivor.sync();
            return survivor;
        }

        Folder copyOnto(SimulatedDisk onto) {
            Folder copy = onto.new Folder();
            visible.forEach((name, entry) -> copy.visible.put(
                    name, entry instanceof Folder folder ? folder.copyOnto(onto) : ((SimulatedFile) entry).copy()));
            copy.sync();
            return copy;
        }

        long bytes() {
            return visible.values().stream()
                    .mapToLong(entry ->
                            entry instanceof Folder folder ? folder.bytes() : ((SimulatedFile) entry).content().length)
                    .sum();
        }
    }

    private final Path rootPath;
    private Folder root = new Folder();
    private final Platform platform;
    private final Set<OpenFile> openFiles = new HashSet<>();
    private final Map<Path, WeakReference<ByteBuffer>> mappings = new HashMap<>();
    private long directoryChanges;
    private long journalled;
    private int refusals;
    private boolean locked;

    volatile Hook hook = changes -> {};
    volatile long capacity = Long.MAX_VALUE;

    /** A disk that is mounted at a real directory, where a store's disposable files go. */
    SimulatedDisk(Path rootPath) {
        this(rootPath, Platform.POSIX);
    }

    SimulatedDisk(Path rootPath, Platform platform) {
        this.rootPath = rootPath;
        this.platform = platform;
    }

    /** What a machine might find after losing power now. This disk goes on as it was. */
    synchronized SimulatedDisk afterPowerCut(Random random) {
        SimulatedDisk survivor = new SimulatedDisk(rootPath, platform);
        Predicate<Change> survives = change -> random.nextBoolean();
        if (platform == Platform.WINDOWS) {
            long journalEnd = random.nextLong(journalled, directoryChanges + 1);
            survives = change -> change.number < journalEnd;
        }
        survivor.root = root.afterPowerCut(survivor, survives, random);
        return survivor;
    }

    /** What the next process finds if this one is killed now: every write so far. */
    synchronized SimulatedDisk afterKill() {
        SimulatedDisk survivor = new SimulatedDisk(rootPath, platform);
        survivor.root = root.copyOnto(survivor);
        return survivor;
    }

    /** How many operations Windows' rules have refused. Each refusal wakes those who wait on this disk. */
    synchronized int refusals() {
        return refusals;
    }

    synchronized List<Path> openFiles() {
        return openFiles.stream().map(open -> open.path).toList();
    }

    synchronized long used() {
        return root.bytes();
    }

    @Override
    public synchronized void createDirectories(Path directory) throws IOException {
        if (find(directory) == null) {
            createDirectories(directory.getParent());
            hook.before(true);
            Folder created = new Folder();
            folder(directory.getParent()).change(entries -> entries.put(name(directory), created));
            syncDirectory(directory.getParent());
        }
    }

    @Override
    public synchronized List<String> list(Path directory) throws IOException {
        hook.before(false);
        return find(directory) instanceof Folder folder ? List.copyOf(folder.visible.keySet()) : List.of();
    }

    @Override
    public synchronized DiskFile create(Path path) throws IOException {
        hook.before(true);
        refuseIfInUse(path);
        SimulatedFile file = new SimulatedFile();
        folder(path.getParent()).change(entries -> entries.put(name(path), file));
        return new OpenFile(path, file, true);
    }

    @Override
    public synchronized DiskFile open(Path path, boolean writable) throws IOException {
        hook.before(false);
        assertThat(name(path))
                .as("closing it would release a POSIX lock, and Windows' lock forbids reading it")
                .isNotEqualTo(LOCK_FILE);
        return new OpenFile(path, (SimulatedFile) existing(path), writable);
    }

    @Override
    public synchronized void rename(Path from, Path to) throws IOException {
        hook.before(true);
        assertThat(to.getParent()).isEqualTo(from.getParent());
        refuseIfInUse(from);
        refuseIfInUse(to);
        Object moved = existing(from);
        folder(from.getParent()).change(entries -> {
            entries.remove(name(from));
            entries.put(name(to), moved);
        });
    }

    @Override
    public synchronized void delete(Path path) throws IOException {
        hook.before(true);
        refuseIfInUse(path);
        if (find(path) instanceof Folder folder && !folder.visible.isEmpty()) {
            throw new DirectoryNotEmptyException(path.toString());
        }
        if (find(path) != null) {
            folder(path.getParent()).change(entries -> entries.remove(name(path)));
        }
    }

    @Override
    public boolean canSyncDirectories() {
        return platform == Platform.POSIX;
    }

    @Override
    public synchronized void syncDirectory(Path directory) throws IOException {
        if (canSyncDirectories()) {
            hook.before(true);
            folder(directory).sync();
        }
    }

    @Override
    public synchronized ByteBuffer mapWorkFile(Path file, int size) throws IOException {
        // Mapping sets the file's length, which Windows forbids while another mapping of it exists.
        refuseIfInUse(file);
        ByteBuffer mapping = Disk.local().mapWorkFile(file, size);
        mappings.put(file, new WeakReference<>(mapping));
        return mapping;
    }

    @Override
    public synchronized void deleteWorkFile(Path file) throws IOException {
        refuseIfInUse(file);
        Disk.local().deleteWorkFile(file);
    }

    @Override
    public synchronized Closeable lock(Path directory) throws IOException {
        hook.before(false);
        assertThat(locked).as("a lock that was never given back").isFalse();
        locked = true;
        SimulatedFile file = new SimulatedFile();
        folder(directory).visible.put(LOCK_FILE, file);
        OpenFile held = new OpenFile(directory.resolve(LOCK_FILE), file, true);
        return () -> unlock(held);
    }

    private synchronized void unlock(OpenFile held) {
        held.close();
        locked = false;
    }

    private void refuseIfInUse(Path path) throws IOException {
        if (platform == Platform.WINDOWS
                && (isMapped(path) || openFiles.stream().anyMatch(open -> open.path.equals(path)))) {
            refusals++;
            notifyAll();
            throw new FileSystemException(path.toString(), null, "it is being used by another process");
        }
    }

    private boolean isMapped(Path path) {
        return mappings.containsKey(path) && !mappings.get(path).refersTo(null);
    }

    private Object find(Path path) {
        if (path.equals(rootPath)) {
            return root;
        }
        return find(path.getParent()) instanceof Folder parent ? parent.visible.get(name(path)) : null;
    }

    private Object existing(Path path) throws IOException {
        Object found = find(path);
        if (found == null) {
            throw new NoSuchFileException(path.toString());
        }
        return found;
    }

    private Folder folder(Path path) throws IOException {
        return (Folder) existing(path);
    }

    private static String name(Path path) {
        return path.getFileName().toString();
    }

    private final class OpenFile implements DiskFile {
        private final Path path;
        private final SimulatedFile file;
        private final boolean writable;

        OpenFile(Path path, SimulatedFile file, boolean writable) {
            this.path = path;
            this.file = file;
            this.writable = writable;
            openFiles.add(this);
        }

        private void checkWritable() {
            assertThat(writable && openFiles.contains(this))
                    .as("%s is open for writing", path)
                    .isTrue();
        }

        @Override
        public long size() {
            synchronized (SimulatedDisk.this) {
                return file.content().length;
            }
        }

        @Override
        public void read(long position, byte[] into, int offset, int length) throws IOException {
            synchronized (SimulatedDisk.this) {
                hook.before(false);
                if (position + length > size()) {
                    throw new EOFException();
                }
                System.arraycopy(file.content(), (int) position, into, offset, length);
            }
        }

        /** A write that fails leaves a part of itself. */
        @Override
        public void write(long position, byte[] bytes, int offset, int length) throws IOException {
            synchronized (SimulatedDisk.this) {
                checkWritable();
                int written = length / 2;
                try {
                    hook.before(true);
                    long free = Math.max(0, capacity - used());
                    long excess = Math.max(0, position + length - size()) - free;
                    written = (int) (length - Math.max(0, excess));
                    if (excess > 0) {
                        throw new IOException("No space left on device");
                    }
                } finally {
                    file.write(position, Arrays.copyOfRange(bytes, offset, offset + written));
                }
            }
        }

        @Override
        public void truncate(long size) throws IOException {
            synchronized (SimulatedDisk.this) {
                checkWritable();
                hook.before(true);
                if (isMapped(path)) {
                    refuseIfInUse(path);
                }
                file.truncate(size);
            }
        }

        @Override
        public void sync() throws IOException {
            synchronized (SimulatedDisk.this) {
                checkWritable();
                try {
                    hook.before(true);
                    file.sync();
                    if (platform == Platform.WINDOWS) {
                        root.syncWithSubfolders();
                        journalled = directoryChanges;
                    }
                } finally {
                    file.forgetUnsynced();
                }
            }
        }

        @Override
        public void close() {
            synchronized (SimulatedDisk.this) {
                openFiles.remove(this);
            }
        }
    }
}
