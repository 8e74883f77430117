package io.tva.engine.memory;

import io.tva.engine.commit.PropertyCodec;
import io.tva.engine.disk.BlockReader;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.read.ElementKind;
import io.tva.engine.storage.Checkpoint;
import io.tva.engine.thread.Tasks;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.MalformedDataException;
import io.tva.engine.value.PropertyChanges;
import io.tva.engine.value.ValueCodec;
import java.io.IOException;
import java.util.List;

/**
 * Fills an empty {@link MemoryStorage} from a checkpoint of format 1. Each file is in the format of {@link BlockReader},
 * with the version as its subject. Numbers are varints.
 *
 * <pre>
 * history.tva      "HIST"  names | for each version: time less the one before, 1 and the commit's info or 0
 * variables-N.tva  "PART"  names | first handle, count | element ...
 * vertices-N.tva   "PART"  names | first handle, count | (element, edge lists: see ListCodec) ...
 * edges-N.tva      "PART"  names | first handle, count | (element, out handle, in handle) ...
 * names            count | string ...
 * element          id, label code, created, dropped or 0, number of updates, properties | (version, properties) ...
 * </pre>
 */
final class Format1Reader {
    private final MemoryStorage storage;
    private final Checkpoint checkpoint;

    Format1Reader(MemoryStorage storage, Checkpoint checkpoint) {
        this.storage = storage;
        this.checkpoint = checkpoint;
    }

    void load() throws IOException {
        List<DiskTask> tasks = List.of(
                () -> readParts(ElementKind.EDGE, "edges-"),
                () -> readParts(ElementKind.VERTEX, "vertices-"),
                () -> read("history.tva", "HIST", this::readHistory),
                () -> readParts(ElementKind.VARIABLE, "variables-"));
        Tasks.run("tva-load", tasks.size(), number -> tasks.get(number).run());
    }

    private void read(String name, String kind, BlockReader.Content content) throws IOException {
        BlockReader.read(checkpoint.disk(), checkpoint.directory().resolve(name), kind, checkpoint.version(), content);
    }

    private void readHistory(BlockReader in) throws IOException {
        for (int code = 0, count = in.item().readIndex(); code < count; code++) {
            storage.defineName(code, in.item().readString());
        }
        long time = 0;
        for (int commit = 1; commit <= checkpoint.version(); commit++) {
            ByteReader item = in.item();
            time += item.readSigned();
            storage.timeline.append(commit, time);
            if (item.readByte() != 0) {
                storage.setInfo(commit, ValueCodec.read(item));
            }
        }
    }

    private void readParts(ElementKind kind, String prefix) throws IOException {
        PartReader reader = new PartReader(kind);
        for (Checkpoint.Part part : checkpoint.parts()) {
            if (part.name().startsWith(prefix)) {
                read(part.name(), "PART", reader::readPart);
            }
        }
        reader.loader.finish();
    }

    /** Loads one element at a time. */
    private final class PartReader {
        private final ElementKind kind;
        private final ElementTable table;
        private final TableLoader loader;
        private final PropertyChanges properties = new PropertyChanges();

        PartReader(ElementKind kind) {
            this.kind = kind;
            this.table = storage.table(kind);
            this.loader = new TableLoader(table);
        }

        void readPart(BlockReader in) throws IOException {
            for (int names = in.item().readIndex(); names > 0; names--) {
                in.item().readString();
            }
            ByteReader range = in.item();
            if (range.readIndex() != table.size()) {
                throw new MalformedDataException("it does not begin where the part before it ends");
            }
            for (int left = range.readIndex(); left > 0; left--) {
                int handle = readElement(in);
                if (kind == ElementKind.VERTEX) {
                    storage.topology.restoreLists(in, handle);
                } else if (kind == ElementKind.EDGE) {
                    ByteReader ends = in.item();
                    storage.outVertices.set(handle, ends.readIndex());
                    storage.inVertices.set(handle, ends.readIndex());
                }
            }
        }

        private int readElement(BlockReader in) throws IOException {
            ByteReader item = in.item();
            Object id = ValueCodec.read(item);
            int label = item.readIndex();
            int created = item.readIndex();
            int dropped = item.readIndex();
            int updates = item.readIndex();
            int handle = table.create(id, label, created, PropertyCodec.read(item, properties));
            for (int update = 0; update < updates; update++) {
                item = in.item();
                loader.update(handle, item.readIndex(), PropertyCodec.read(item, properties));
            }
            if (dropped != 0) {
                loader.drop(handle, dropped);
            }
            return handle;
        }
    }
}
