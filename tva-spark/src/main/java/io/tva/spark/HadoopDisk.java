package io.tva.spark;

import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;

/** One folder of a Hadoop file system, for reading only. The engine knows it by the local path {@link #ROOT}. */
final class HadoopDisk implements Disk {
    /** It is never looked for on the local disk. */
    static final Path ROOT = Path.of("THE_BACKUP");

    private final FileSystem files;
    private final org.apache.hadoop.fs.Path folder;

    HadoopDisk(URI location, Configuration settings) throws IOException {
        folder = new org.apache.hadoop.fs.Path(location);
        files = folder.getFileSystem(settings);
    }

    @Override
    public List<String> list(Path directory) throws IOException {
        try {
            return Arrays.stream(files.listStatus(resolve(directory)))
                    .map(file -> file.getPath().getName())
                    .sorted()
                    .toList();
        } catch (FileNotFoundException absent) {
            return List.of();
        }
    }

    @Override
    public DiskFile open(Path file, boolean writable) throws IOException {
        if (writable) {
            throw readOnly();
        }
        return new OpenFile(files.getFileStatus(resolve(file)).getLen(), files.open(resolve(file)));
    }

    @Override
    public void createDirectories(Path directory) {
        throw readOnly();
    }

    @Override
    public DiskFile create(Path file) {
        throw readOnly();
    }

    @Override
    public void rename(Path from, Path to) {
        throw readOnly();
    }

    @Override
    public void delete(Path file) {
        throw readOnly();
    }

    @Override
    public void syncDirectory(Path directory) {
        throw readOnly();
    }

    @Override
    public Closeable lock(Path directory) {
        throw readOnly();
    }

    private org.apache.hadoop.fs.Path resolve(Path path) {
        org.apache.hadoop.fs.Path resolved = folder;
        for (int depth = ROOT.getNameCount(); depth < path.getNameCount(); depth++) {
            resolved =
                    new org.apache.hadoop.fs.Path(resolved, path.getName(depth).toString());
        }
        return resolved;
    }

    private static UnsupportedOperationException readOnly() {
        return new UnsupportedOperationException("Spark only reads a backup");
    }

    private record OpenFile(long size, FSDataInputStream in) implements DiskFile {
        /** A read by position would open the file again each time on some file systems, the local one included. */
        @Override
        public synchronized void read(long position, byte[] into, int offset, int length) throws IOException {
            in.seek(position);
            in.readFully(into, offset, length);
        }

        @Override
        public void write(long position, byte[] bytes, int offset, int length) {
            throw readOnly();
        }

        @Override
        public void truncate(long newSize) {
            throw readOnly();
        }

        @Override
        public void sync() {
            throw readOnly();
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
