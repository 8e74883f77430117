package io.tva.engine.fault;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tva.engine.columnar.ColumnarReader;
import io.tva.engine.columnar.Contents;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDBException;
import org.rocksdb.SstFileReader;
import org.rocksdb.SstFileReaderIterator;

/** Searches a store's files for some ASCII texts: in their bytes, and in all that their compressed parts hold. */
final class Secrets {
    private final Collection<String> sought;
    private final Set<String> found = new TreeSet<>();

    private Secrets(Collection<String> sought) {
        this.sought = sought;
    }

    /** Those that any file under a real directory holds, working files included. */
    static Set<String> foundUnder(Path directory, Collection<String> sought) throws IOException {
        try (Stream<Path> all = Files.walk(directory)) {
            // Closing the lock's file would release the lock. It is always empty.
            return foundIn(
                    Disk.local(),
                    all.filter(file ->
                                    Files.isRegularFile(file) && file.toFile().length() > 0)
                            .toList(),
                    sought);
        }
    }

    static Set<String> foundIn(Disk disk, List<Path> files, Collection<String> sought) {
        Secrets search = new Secrets(sought);
        try {
            for (Path file : files) {
                search.inFile(disk, file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return search.found;
    }

    private void inFile(Disk disk, Path path) throws IOException {
        try (DiskFile file = disk.open(path, false)) {
            byte[] bytes = new byte[(int) file.size()];
            file.read(0, bytes, 0, bytes.length);
            inBytes(bytes);
        }
        if (path.endsWith(Contents.FILE)) {
            try (ColumnarReader reader = ColumnarReader.open(disk, path.getParent())) {
                reader.names().stream().filter(sought::contains).forEach(found::add);
                reader.forEachSection(this::inBytes);
            }
        } else if (path.toString().endsWith(".sst") && disk.equals(Disk.local())) {
            inTable(path);
        }
    }

    private void inTable(Path path) throws IOException {
        try (Options options = new Options();
                ReadOptions reading = new ReadOptions();
                SstFileReader reader = new SstFileReader(options)) {
            reader.open(path.toString());
            try (SstFileReaderIterator entries = reader.newIterator(reading)) {
                for (entries.seekToFirst(); entries.isValid(); entries.next()) {
                    inBytes(entries.key());
                    inBytes(entries.value());
                }
            }
        } catch (RocksDBException e) {
            throw new IOException(e);
        }
    }

    private void inBytes(byte[] bytes) {
        String text = new String(bytes, ISO_8859_1);
        sought.stream().filter(text::contains).forEach(found::add);
    }
}
