package io.tva.engine.log;

import io.tva.engine.catalog.Directive;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.StoreDamagedException.Remedy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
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

    /** Supplies records in order. */
    public interface Source {
        void playTo(LogSink sink) throws IOException;
    }

    /** Writes a new log file atomically, with the records that follow a point. */
    public void create(int format, LogPoint start, Source records) throws IOException {
        try (LogWriter writer = LogWriter.create(disk, path(start.next()), format, start.next())) {
            records.playTo(new LogSink() {
                private LogPoint reached = start;

                @Override
                public void commit(CommitRecord record) throws IOException {
                    writer.append(record);
                    reached = reached.afterCommit();
                }

                @Override
                public void directive(Directive directive) throws IOException {
                    writer.append(reached, directive);
                    reached = reached.afterDirective();
                }
            });
            writer.settle();
        }
        disk.publish(path(start.next()));
    }

    /** Whether there is more than the empty first file of a new store. */
    public boolean hasRecords() throws IOException {
        for (long first : firstPositions()) {
            if (first > 1 || !isEmpty(first)) {
                return true;
            }
        }
        return false;
    }

    public List<Long> firstPositions() throws IOException {
        return LogFormat.firstPositions(disk.list(directory));
    }

    /** Deletes the files whose records are all in the checkpoint of a point. */
    public void deleteUpTo(LogPoint checkpointed) throws IOException {
        for (long first : firstPositions()) {
            if (first < checkpointed.next()) {
                disk.delete(path(first));
            }
        }
    }

    /**
     * Replays every complete record after a point, and changes nothing. Another process may be appending meanwhile.
     *
     * @return the length of the torn tail, or 0
     */
    public long replay(LogPoint start, LogSink sink) throws IOException {
        return play(start, sink).tornBytes();
    }

    /**
     * Replays the records. If it finds no damage, it then cuts off any torn tail and opens the log for appending.
     *
     * @param upgrade if not null, no file is changed until the first write, which runs this before anything else
     */
    public CommitLog recover(LogPoint start, SyncMode mode, LogSink sink, @Nullable DiskTask upgrade)
            throws IOException {
        LogReader last = play(start, sink);
        ActiveFile file = new ActiveFile(last.firstPosition(), () -> {
            if (upgrade != null) {
                upgrade.run();
            }
            return repair(last);
        });
        if (upgrade == null) {
            file.writer();
        } else if (last.hasUnsynced()) {
            // Readers are about to see these commits.
            try (DiskFile unsynced = disk.open(path(last.firstPosition()), true)) {
                unsynced.sync();
            }
        }
        return new WriteAheadLog(disk, directory, mode, file, last.reached());
    }

    private LogWriter repair(LogReader last) throws IOException {
        for (long first : firstPositions()) {
            if (first > last.firstPosition()) {
                disk.delete(path(first));
                disk.syncDirectoryOf(path(last.firstPosition()));
            }
        }
        Path path = path(last.firstPosition());
        DiskFile file = disk.open(path, true);
        try {
            LogWriter writer = last.repairAndContinue(file);
            if (last.tornBytes() > 0) {
                LOG.warn(
                        "Cut a torn tail of {} bytes off {} at offset {}: a write that never finished. Version {} is the last",
                        last.tornBytes(),
                        path,
                        last.position(),
                        last.reached().version());
            }
            return writer;
        } catch (IOException | RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    /** Returns the reader of the last file, at its end. */
    private LogReader play(LogPoint start, LogSink sink) throws IOException {
        List<Long> files =
                firstPositions().stream().filter(first -> first >= start.next()).toList();
        LogPoint reached = start;
        for (int i = 0; i < files.size() && files.get(i) == reached.next(); i++) {
            Path path = path(reached.next());
            try (DiskFile file = disk.open(path, false)) {
                LogReader reader = new LogReader(file, path, reached);
                reader.replay(sink);
                reached = reader.reached();
                List<Long> later = files.subList(i + 1, files.size());
                if (!reader.hasSuccessor() && (later.isEmpty() || isUnfinishedSkip(reached, later))) {
                    return reader;
                }
            }
        }
        throw new StoreDamagedException(path(reached.next()), 0, "the file is missing", Remedy.RECOVER);
    }

    /** Whether the later files are only the one that {@link CommitLog#skipTo} made before it was cut short. */
    private boolean isUnfinishedSkip(LogPoint reached, List<Long> later) throws IOException {
        return reached.version() == 0 && later.size() == 1 && later.get(0) > reached.next() && isEmpty(later.get(0));
    }

    private boolean isEmpty(long firstPosition) throws IOException {
        try (DiskFile file = disk.open(path(firstPosition), false)) {
            return file.size() <= LogFormat.FIRST_RECORD;
        }
    }

    private Path path(long firstPosition) {
        return directory.resolve(LogFormat.fileName(firstPosition));
    }
}
