package io.tva.engine.memory;

import static java.util.Objects.requireNonNull;

import io.tva.engine.commit.PropertyCodec;
import io.tva.engine.disk.BlockReader;
import io.tva.engine.property.TemporalTable;
import io.tva.engine.read.ElementKind;
import io.tva.engine.storage.Checkpoint;
import io.tva.engine.thread.Daemons;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.MalformedDataException;
import io.tva.engine.value.PropertyChanges;
import io.tva.engine.value.ValueCodec;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Fills an empty {@link MemoryStorage} from what {@link CheckpointWriter} wrote: the edges on one thread, the rest on another. */
final class CheckpointReader {
    private final MemoryStorage storage;
    private final Checkpoint checkpoint;

    CheckpointReader(MemoryStorage storage, Checkpoint checkpoint) {
        this.storage = storage;
        this.checkpoint = checkpoint;
    }

    void load() throws IOException {
        checkpoint.verifyLengths();
        CompletableFuture<?> edges = CompletableFuture.runAsync(
                () -> {
                    try {
                        readParts(ElementKind.EDGE);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                task -> Daemons.named("tva-load").newThread(task).start());
        try {
            read(CheckpointWriter.HISTORY, CheckpointWriter.HISTORY_KIND, this::readHistory);
            readParts(ElementKind.VARIABLE);
            readParts(ElementKind.VERTEX);
        } finally {
            rethrow(edges.handle((done, failure) -> failure).join());
        }
        storage.topology.migrateRestoredLists();
    }

    private static void rethrow(@Nullable Throwable wrapper) throws IOException {
        Throwable failure = wrapper == null ? null : wrapper.getCause();
        if (failure instanceof UncheckedIOException unchecked) {
            throw requireNonNull(unchecked.getCause());
        } else if (failure instanceof Error error) {
            throw error;
        } else if (failure != null) {
            throw (RuntimeException) failure;
        }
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

    private void readParts(ElementKind kind) throws IOException {
        TableLoader loader = new TableLoader(kind);
        for (Checkpoint.Part part : checkpoint.parts()) {
            if (part.name().startsWith(CheckpointWriter.partPrefix(kind))) {
                read(part.name(), CheckpointWriter.PART_KIND, loader::readPart);
            }
        }
        loader.finish();
    }

    /** Loads one element at a time. The list of changes is in order of version, so it is sorted and built at the end. */
    private final class TableLoader {
        private final ElementKind kind;
        private final ElementTable table;
        private final PropertyChanges properties = new PropertyChanges();
        /** Each has a version in its high half and a handle in its low half, so that they sort by version. */
        private final LongArrayList changes = new LongArrayList();

        private final Set<TemporalTable> updated = new HashSet<>();

        TableLoader(ElementKind kind) {
            this.kind = kind;
            this.table = storage.table(kind);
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
                int version = item.readIndex();
                table.properties(handle).update(table.rows.get(handle), version, PropertyCodec.read(item, properties));
                changes.add((long) version << Integer.SIZE | handle);
            }
            if (updates > 0) {
                updated.add(table.properties(handle));
            }
            if (dropped != 0) {
                table.markDropped(handle, dropped);
                changes.add((long) dropped << Integer.SIZE | handle);
            }
            return handle;
        }

        void finish() {
            LongArrays.radixSort(changes.elements(), 0, changes.size());
            changes.forEach((long change) -> table.changes.add((int) (change >>> Integer.SIZE), (int) change));
            updated.forEach(TemporalTable::linkRows);
        }
    }
}
