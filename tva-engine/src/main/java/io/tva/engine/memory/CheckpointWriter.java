package io.tva.engine.memory;

import io.tva.engine.commit.PropertyCodec;
import io.tva.engine.disk.BlockWriter;
import io.tva.engine.disk.Disk;
import io.tva.engine.property.TemporalTable;
import io.tva.engine.read.ElementKind;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.PropertyChanges;
import io.tva.engine.value.ValueCodec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Writes a {@link MemoryStorage} as of one version, reading as any reader does while commits go on. Each file is in the
 * format of {@link BlockWriter}, with the version as its subject. Numbers are varints.
 *
 * <pre>
 * history.tva       "HIST"  names | for each version: time less the one before, 1 and the commit's info or 0
 * variables-N.tva   "PART"  names | first handle, count | element ...
 * vertices-N.tva    "PART"  names | first handle, count | (element, edge lists: see ListCodec) ...
 * edges-N.tva       "PART"  names | first handle, count | (element, out handle, in handle) ...
 * names    count | string ...
 * element  id, label code, created, dropped or 0, number of updates, properties | (version, properties) ...
 * </pre>
 *
 * A part covers a range of handles, and repeats the names, so that it can be read on its own.
 */
final class CheckpointWriter {
    static final String HISTORY = "history.tva";
    static final String HISTORY_KIND = "HIST";
    static final String PART_KIND = "PART";

    private static final int VERTICES_IN_A_PART = 1 << 18;
    private static final int EDGES_IN_A_PART = 1 << 22;

    private final MemoryStorage storage;
    private final Disk disk;
    private final Path directory;
    private final int version;
    private final int names;
    private final PropertyChanges changes = new PropertyChanges();

    /** Must be created while no commit is being applied. */
    CheckpointWriter(MemoryStorage storage, Disk disk, Path directory) {
        this.storage = storage;
        this.disk = disk;
        this.directory = directory;
        this.version = (int) storage.version();
        this.names = storage.definedNames();
    }

    static String partPrefix(ElementKind kind) {
        return kind == ElementKind.VERTEX ? "vertices-" : kind + "s-";
    }

    void write() throws IOException {
        writeHistory();
        for (ElementKind kind : ElementKind.values()) {
            int total = storage.table(kind).createdUpTo(version);
            int each = kind == ElementKind.EDGE ? EDGES_IN_A_PART : VERTICES_IN_A_PART;
            for (int part = 0; (long) part * each < total; part++) {
                String name = partPrefix(kind) + String.format(Locale.ROOT, "%05d.tva", part);
                writePart(kind, directory.resolve(name), part * each, Math.min(each, total - part * each));
            }
        }
    }

    private void writeHistory() throws IOException {
        try (BlockWriter out = new BlockWriter(disk, directory.resolve(HISTORY), HISTORY_KIND, version)) {
            writeNames(out);
            long before = 0;
            for (int commit = 1; commit <= version; commit++) {
                ByteWriter item = out.item();
                long time = storage.timeline.timeOf(commit);
                item.writeSigned(time - before);
                before = time;
                Object info = storage.info(commit);
                item.writeByte(info == null ? 0 : 1);
                if (info != null) {
                    ValueCodec.write(item, info);
                }
            }
            out.finish();
        }
    }

    private void writePart(ElementKind kind, Path path, int first, int count) throws IOException {
        ElementTable table = storage.table(kind);
        try (BlockWriter out = new BlockWriter(disk, path, PART_KIND, version)) {
            writeNames(out);
            ByteWriter range = out.item();
            range.writeUnsigned(first);
            range.writeUnsigned(count);
            for (int handle = first; handle < first + count; handle++) {
                writeElement(out, table, handle);
                if (kind == ElementKind.VERTEX) {
                    storage.topology.writeLists(out, handle, version);
                } else if (kind == ElementKind.EDGE) {
                    ByteWriter ends = out.item();
                    ends.writeUnsigned(storage.outVertices.get(handle));
                    ends.writeUnsigned(storage.inVertices.get(handle));
                }
            }
            out.finish();
        }
    }

    private void writeElement(BlockWriter out, ElementTable table, int handle) throws IOException {
        TemporalTable properties = table.properties(handle);
        int row = table.rows.get(handle);
        int created = table.created.get(handle);
        int dropped = table.dropped.get(handle);
        int updates = properties.updatesUpTo(row, version);
        ByteWriter item = out.item();
        ValueCodec.write(item, table.ids.id(handle));
        item.writeUnsigned(table.labels.get(handle));
        item.writeUnsigned(created);
        item.writeUnsigned(dropped > version ? 0 : dropped);
        item.writeUnsigned(updates);
        changes.clear();
        properties.readAll(row, created, changes::add);
        PropertyCodec.write(item, changes);
        for (int update = 0; update < updates; update++) {
            item = out.item();
            item.writeUnsigned(properties.readUpdate(row, update, changes));
            PropertyCodec.write(item, changes);
        }
    }

    private void writeNames(BlockWriter out) throws IOException {
        out.item().writeUnsigned(names);
        for (int code = 0; code < names; code++) {
            out.item().writeString(storage.names.name(code));
        }
    }
}
