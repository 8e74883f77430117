package io.tva.engine.fault;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A file system in memory that keeps only the promises of {@link Disk}. At a power cut each unsynced write is kept,
 * dropped or torn, and each unsynced change to a directory kept or dropped, all independently, so in effect in any order.
 */
final class SimulatedDisk implements Disk {
    /** Runs before each operation, and may fail it. */
    interface Hook {
        void before(boolean changesTheDisk) throws IOException;
    }

    private static final class Folder {
        final SortedMap<String, Object> visible = new TreeMap<>();
        final List<Consumer<Map<String, Object>>> unsynced = new ArrayList<>();
        SortedMap<String, Object> durable = new TreeMap<>();

        void change(Consumer<Map<String, Object>> change) {
            change.accept(visible);
            unsynced.add(change);
        }

        void sync() {
            durable = new TreeMap<>(visible);
            unsynced.clear();
        }

        Folder afterPowerCut(Random random) {
            Folder survivor = new Folder();
            survivor.visible.putAll(durable);
            unsynced.stream().filter(change -> random.nextBoolean()).forEach(change -> change.accept(survivor.visible));
            survivor.visible.replaceAll((name, entry) -> entry instanceof Folder folder
                    ? folder.afterPowerCut(random)
                    : ((SimulatedFile) entry).afterPowerCut(random));
            survivor.sync();
            return survivor;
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
    private boolean locked;

    volatile Hook hook = changes -> {};
    volatile long capacity = Long.MAX_VALUE;

    /** A disk that is mounted at a real directory, where a store's disposable files go. */
    SimulatedDisk(Path rootPath) {
        this.rootPath = rootPath;
    }

    /** What a machine might find after losing power now. This disk goes on as it was. */
    synchronized SimulatedDisk afterPowerCut(Random random) {
        SimulatedDisk survivor = new SimulatedDisk(rootPath);
        survivor.root = root.afterPowerCut(random);
        return survivor;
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
        SimulatedFile file = new SimulatedFile();
        folder(path.getParent()).change(entries -> entries.put(name(path), file));
        return new OpenFile(file);
    }

    @Override
    public synchronized DiskFile open(Path path, boolean writable) throws IOException {
        hook.before(false);
        return new OpenFile((SimulatedFile) existing(path));
    }

    @Override
    public synchronized void rename(Path from, Path to) throws IOException {
        hook.before(true);
        assertThat(to.getParent()).isEqualTo(from.getParent());
        Object moved = existing(from);
        folder(from.getParent()).change(entries -> {
            entries.remove(name(from));
            entries.put(name(to), moved);
        });
    }

    @Override
    public synchronized void delete(Path path) throws IOException {
        hook.before(true);
        if (find(path) != null) {
            folder(path.getParent()).change(entries -> entries.remove(name(path)));
        }
    }

    @Override
    public synchronized void syncDirectory(Path directory) throws IOException {
        hook.before(true);
        folder(directory).sync();
    }

    @Override
    public synchronized Closeable lock(Path directory) throws IOException {
        hook.before(false);
        assertThat(locked).as("a lock that was never given back").isFalse();
        locked = true;
        return this::unlock;
    }

    private synchronized void unlock() {
        locked = false;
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
        private final SimulatedFile file;

        OpenFile(SimulatedFile file) {
            this.file = file;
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
                hook.before(true);
                file.truncate(size);
            }
        }

        @Override
        public void sync() throws IOException {
            synchronized (SimulatedDisk.this) {
                try {
                    hook.before(true);
                    file.sync();
                } finally {
                    file.forgetUnsynced();
                }
            }
        }

        @Override
        public void close() {}
    }
}
