package io.tva.engine.log;

import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.error.StoreDamagedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Replays a directory's log files. It changes nothing until all of them have been read without finding damage. */
public final class LogRecovery {
    private static final Logger LOG = LoggerFactory.getLogger(LogRecovery.class);

    private LogRecovery() {}

    /** Writes the first, empty log file of a new store. */
    public static void createLog(Disk disk, Path directory) throws IOException {
        Path path = directory.resolve(LogFormat.fileName(1));
        try (LogWriter writer = LogWriter.create(disk, path, 1)) {
            writer.settle();
        }
        disk.publish(path);
    }

    /** Whether a directory has log files with anything in them. */
    public static boolean hasRecords(Disk disk, Path directory) throws IOException {
        for (long first : LogFormat.firstVersions(disk.list(directory))) {
            try (DiskFile file = disk.open(directory.resolve(LogFormat.fileName(first)), false)) {
                if (first > 1 || file.size() > LogFormat.FIRST_RECORD) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Plays every commit, and returns the log, ready for the next. */
    public static WriteAheadLog recover(Disk disk, Path directory, SyncMode mode, Consumer<CommitRecord> apply)
            throws IOException {
        List<Long> files = LogFormat.firstVersions(disk.list(directory));
        long expected = 1;
        for (int i = 0; i < files.size() && files.get(i) == expected; i++) {
            boolean last = i == files.size() - 1;
            Path path = directory.resolve(LogFormat.fileName(expected));
            DiskFile file = disk.open(path, last);
            boolean kept = false;
            try {
                LogReader reader = new LogReader(file, path, expected);
                reader.replay(apply);
                expected = reader.nextVersion();
                if (last && !reader.hasSuccessor()) {
                    LogWriter writer = reader.repairAndContinue();
                    reportTornTail(path, reader);
                    kept = true;
                    return new WriteAheadLog(disk, directory, mode, writer, files.get(i), expected - 1);
                }
            } finally {
                if (!kept) {
                    file.close();
                }
            }
        }
        throw new StoreDamagedException(directory.resolve(LogFormat.fileName(expected)), 0, "the file is missing");
    }

    private static void reportTornTail(Path path, LogReader reader) {
        if (reader.tornBytes() > 0) {
            LOG.warn(
                    "Cut a torn tail of {} bytes off {} at offset {}: a write that never finished. Version {} is the last",
                    reader.tornBytes(),
                    path,
                    reader.position(),
                    reader.nextVersion() - 1);
        }
    }
}
