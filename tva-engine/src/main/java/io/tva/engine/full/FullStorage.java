package io.tva.engine.full;

import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.Storage;
import io.tva.engine.time.Versions;
import io.tva.engine.value.MalformedDataException;
import io.tva.engine.value.Values;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;

/** Everything in RocksDB. The heap holds the names, the last commit's totals, and caches of a fixed size. */
final class FullStorage implements Storage {
    final Database database;
    final Horizon horizon;
    final Names names;
    final LinkCache links = new LinkCache(this, LinkCache.DEFAULT_BYTES);
    final TimeCache times = new TimeCache();

    private final ElementRecords[] records = new ElementRecords[Commit.KINDS];
    private int definedNames;
    private volatile Commit last;

    FullStorage(Database database, Horizon horizon, Names names) {
        this.names = names;
        this.database = database;
        this.horizon = horizon;
        Arrays.setAll(records, code -> new ElementRecords(this, ElementKind.ofCode(code)));
        last = Commit.upTo(database, Versions.OPEN);
        database.read(entries -> {
            for (boolean found = entries.seek(Keys.name(0), Keys.TABLE); found; found = entries.next()) {
                defineName(entries.keyInt(Keys.TABLE), (String) Values.decode(entries.value()));
            }
        });
    }

    @Override
    public void apply(CommitRecord record) {
        Commit before = last;
        long version = Versions.narrowNew(record.version());
        boolean skips = version > before.version() + 1;
        if (version <= before.version() || (skips && version > horizon.version())) {
            throw new MalformedDataException("version " + version + " follows version " + before.version());
        }
        Commit next = before.followedBy(record);
        database.write(writes -> {
            Applier applier = new Applier(this, writes, next);
            record.replay(applier);
            applier.finish();
            if (skips) {
                writes.put(Keys.time(before.time()), Records.ofNumber(version - 1));
            }
            writes.put(Keys.time(next.time()), Records.ofNumber(version));
            writes.put(Keys.commit(version), next.encode());
        });
        last = next;
    }

    @Override
    public long version() {
        return last.version();
    }

    @Override
    public Snapshot snapshot(long version) {
        return new FullSnapshot(this, Objects.checkIndex(version, version() + 1));
    }

    @Override
    public int definedNames() {
        return definedNames;
    }

    @Override
    public long nextFreeId(ElementKind kind) {
        return last.nextFreeIds()[kind.code()];
    }

    @Override
    public DiskTask beginCheckpoint(Disk disk, Path directory) throws IOException {
        Path frozen = database.freeze();
        return () -> CheckpointFiles.save(frozen, disk, directory);
    }

    @Override
    public void retire() {
        database.retire();
    }

    @Override
    public void close() {
        database.close();
    }

    Commit last() {
        return last;
    }

    ElementRecords records(ElementKind kind) {
        return records[kind.code()];
    }

    void defineName(int code, String name) {
        if (code != definedNames || names.intern(name) != code) {
            throw new MalformedDataException("the name '" + name + "' cannot have the code " + code);
        }
        definedNames++;
    }
}
