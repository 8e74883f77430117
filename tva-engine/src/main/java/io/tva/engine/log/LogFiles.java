package io.tva.engine.log;

import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.StoreDamagedException.Remedy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The log files in a store's directory. */
public final class LogFiles {
    private static final Logger LOG = LoggerFactory.getLogger(LogFiles.class);

    private final Disk disk;
    private final Path directory;

    public LogFiles(Disk disk, Path directory) {
        this.disk = disk;
        this.directory = directory;
    }

    /** Receives records in order. */
    public interface Sink {
        void accept(CommitRecord record) throws IOException;
    }

    /** Supplies records in order. */
    public interface Source {
        void playTo(Sink sink) throws IOException;
    }

    /** Writes a new log file atomically. */
    public void create(long firstVersion, Source records) throws IOException {
        try (LogWriter writer = LogWriter.create(disk, path(firstVersion), firstVersion)) {
            records.playTo(writer::append);
            writer.settle();
        }
        disk.publish(path(firstVersion));
    }

    /** Whether there is more than the empty first file of a new store. */
    public boolean hasRecords() throws IOException {
        for (long first : firstVersions()) {
            try (DiskFile file = disk.open(path(first), false)) {
                if (first > 1 || file.size() > LogFormat.FIRST_RECORD) {
                    return true;
                }
            }
        }
        return false;
    }

    public List<Long> firstVersions() throws IOException {
        return LogFormat.firstVersions(disk.list(directory));
    }

    /** Deletes the files whose commits are all in the checkpoint of a version. */
    public void deleteUpTo(long version) throws IOException {
        for (long first : firstVersions()) {
            if (first <= version) {
                disk.delete(path(first));
            }
        }
    }

    /**
     * Replays every complete commit from a version on, and changes nothing. Another process may be appending meanwhile.
     *
     * @return the length of the torn tail, or 0
     */
    public long replay(long firstVersion, Sink sink) throws IOException {
        return play(firstVersion, sink).tornBytes();
    }

    /** Replays the commits. If it finds no damage, it then cuts off any torn tail and opens the log for appending. */
    public WriteAheadLog recover(long firstVersion, SyncMode mode, Sink sink) throws IOException {
        LogReader last = play(firstVersion, sink);
        Path path = path(last.firstVersion());
        DiskFile file = disk.open(path, true);
        try {
            LogWriter writer = last.repairAndContinue(file);
            if (last.tornBytes() > 0) {
                LOG.warn(
                        "Cut a torn tail of {} bytes off {} at offset {}: a write that never finished. Version {} is the last",
                        last.tornBytes(),
                        path,
                        last.position(),
                        last.nextVersion() - 1);
            }
            return new WriteAheadLog(disk, directory, mode, writer, last.firstVersion(), last.nextVersion() - 1);
        } catch (IOException | RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    /** Returns the reader of the last file, at its end. */
    private LogReader play(long firstVersion, Sink sink) throws IOException {
        List<Long> files =
                firstVersions().stream().filter(first -> first >= firstVersion).toList();
        long expected = firstVersion;
        for (int i = 0; i < files.size() && files.get(i) == expected; i++) {
            try (DiskFile file = disk.open(path(expected), false)) {
                LogReader reader = new LogReader(file, path(expected), expected);
                reader.replay(sink);
                if (i == files.size() - 1 && !reader.hasSuccessor()) {
                    return reader;
                }
                expected = reader.nextVersion();
            }
        }
        throw new StoreDamagedException(path(expected), 0, "the file is missing", Remedy.RECOVER);
    }

    private Path path(long firstVersion) {
        return directory.resolve(LogFormat.fileName(firstVersion));
    }
}
