package io.tva.engine.persist;

import io.tva.engine.catalog.Directive;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.Disk;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.TvaException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.index.IndexFile;
import io.tva.engine.log.LogPoint;
import io.tva.engine.log.LogSink;
import io.tva.engine.storage.Checkpoint;
import io.tva.engine.storage.StorageMode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Copies a store into a new directory, verifying all that it copies. The store may be open and in use elsewhere. */
public final class StoreCopy {
    private final StoreDirectory source;
    private final StoreDirectory target;
    private final boolean salvaging;
    private final Set<String> losses = new LinkedHashSet<>();
    private long version;

    /**
     * What a copy holds.
     *
     * @param losses the damage at which a salvage had to stop, or leave something out
     */
    public record Result(long version, List<String> losses) {}

    private StoreCopy(StoreDirectory source, Path target, boolean salvaging) {
        this.source = source;
        this.target = new StoreDirectory(source.disk(), target);
        this.salvaging = salvaging;
    }

    /** A copy with every commit that was acknowledged when it began. It fails on damage. */
    public static Result backUp(StoreDirectory source, Path target) {
        return new StoreCopy(source, target, false).run();
    }

    /** A copy of the commits that come before any damage. */
    public static Result salvage(StoreDirectory source, Path target) {
        try {
            return new StoreCopy(source, target, true).run();
        } catch (StoreDamagedException damage) {
            throw new TvaException(
                    "Nothing can be recovered, because the checkpoint on which the log builds is damaged: "
                            + damage.finding() + ". Restore a backup",
                    damage);
        }
    }

    private Result run() {
        Disk disk = source.disk();
        try {
            if (!source.holdsStore()) {
                throw new TvaException(source.path() + " is not a store");
            }
            if (!disk.list(target.path()).isEmpty()) {
                throw new TvaException(target.path() + " is not empty. Name a new directory for the copy");
            }
            Path absolute = target.path().toAbsolutePath();
            boolean existed = absolute.getParent() == null
                    || disk.list(absolute.getParent()).contains(String.valueOf(absolute.getFileName()));
            disk.createDirectories(target.path());
            try {
                disk.create(target.path().resolve(StoreDirectory.COPYING)).close();
                disk.syncDirectory(target.path());
                target.mark(copyInOneFormat());
                target.finishCopy();
            } catch (IOException | RuntimeException e) {
                try {
                    clearTarget();
                    disk.delete(target.path().resolve(StoreDirectory.COPYING));
                    disk.syncDirectory(target.path());
                    if (!existed) {
                        disk.delete(target.path());
                    }
                } catch (IOException alsoFailed) {
                    e.addSuppressed(alsoFailed);
                }
                throw e;
            }
            return new Result(version, List.copyOf(losses));
        } catch (IOException e) {
            throw new TvaException(
                    "The store " + source.path() + " cannot be copied to " + target.path() + ": " + e, e);
        }
    }

    /** The copy has the store's format, so that a backup from before an upgrade still suits the earlier release. */
    private Marker copyInOneFormat() throws IOException {
        while (true) {
            Marker marker = marker();
            StableRead.of(source, manifest -> copy(marker, manifest));
            if (!marker.needsUpgrade() || marker().needsUpgrade()) {
                // What a salvage has lost may live on in a replica, so the two must not pass for the same store.
                return losses.isEmpty() ? marker : new Marker(marker.format(), marker.mode(), UUID.randomUUID());
            }
        }
    }

    private Marker marker() throws IOException {
        try {
            return source.marker();
        } catch (StoreDamagedException damage) {
            lose(damage);
            Manifest manifest = Manifest.read(source.disk(), source.path());
            // The memory and pointer modes share one checkpoint format, whose files are all TVA's own.
            boolean foreign = manifest != null
                    && manifest.checkpoint().parts().stream()
                            .anyMatch(part -> !part.name().endsWith(".tva"));
            return Marker.ofNewStore(foreign ? StorageMode.FULL : StorageMode.MEMORY);
        }
    }

    private Long copy(Marker marker, @Nullable Manifest manifest) throws IOException {
        clearTarget();
        List<Long> logs = source.logs().firstPositions();
        if (manifest != null) {
            Checkpoint copied = manifest.checkpoint().copyTo(Manifest.directory(target.path(), manifest.number()));
            if (marker.mode() == StorageMode.FULL
                    && !marker.needsUpgrade()
                    && !salvaging
                    && !PortableParts.areIn(copied)) {
                copied = PortableParts.addTo(copied, target.work());
            }
            manifest.withCheckpoint(copied).write(target.path());
        }
        LogPoint start = Baseline.point(manifest);
        version = start.version();
        target.logs().create(marker.format(), start, sink -> {
            try {
                source.logs().replay(start, new LogSink() {
                    @Override
                    public void commit(CommitRecord record) throws IOException {
                        sink.commit(record);
                        version = record.version();
                    }

                    @Override
                    public void directive(Directive directive) throws IOException {
                        sink.directive(directive);
                    }
                });
            } catch (StoreDamagedException damage) {
                if (StableRead.hasMoved(source, manifest, logs)) {
                    throw damage;
                }
                lose(damage);
            }
        });
        if (Baseline.usesIndexFile(manifest)) {
            copyIndexes();
        }
        return version;
    }

    private void copyIndexes() throws IOException {
        try {
            List<IndexDefinition> indexes = IndexFile.read(source.disk(), source.path());
            if (!indexes.isEmpty()) {
                IndexFile.write(target.disk(), target.path(), indexes);
            }
        } catch (StoreDamagedException damage) {
            lose(damage);
        }
    }

    private void lose(StoreDamagedException damage) {
        if (!salvaging) {
            throw damage;
        }
        losses.add(damage.finding());
    }

    private void clearTarget() throws IOException {
        target.deleteAllBut(null);
        for (String name : target.disk().list(target.path())) {
            if (!name.equals(StoreDirectory.COPYING)) {
                target.disk().delete(target.path().resolve(name));
            }
        }
        target.disk().syncDirectory(target.path());
    }
}
