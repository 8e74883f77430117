package io.tva.engine.memory;

import io.tva.engine.columnar.BlockSource;
import io.tva.engine.columnar.ElementBlock;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.thread.Tasks;
import io.tva.engine.time.Versions;
import io.tva.engine.topology.ListBuilder;
import io.tva.engine.value.MalformedDataException;
import java.io.IOException;
import java.util.List;

/**
 * Fills an empty {@link MemoryStorage} from blocks of columns. The tables, the timeline and each direction's edge lists
 * share nothing, so each is built by a task of its own, which reads only the columns that it needs.
 */
final class BlockLoader {
    private final MemoryStorage storage;
    private final BlockSource source;

    BlockLoader(MemoryStorage storage, BlockSource source) {
        this.storage = storage;
        this.source = source;
    }

    void load() throws IOException {
        List<String> names = source.names();
        for (int code = 0; code < names.size(); code++) {
            storage.defineName(code, names.get(code));
        }
        List<DiskTask> tasks = List.of(
                () -> buildLists(Direction.OUT),
                () -> buildLists(Direction.IN),
                () -> loadTable(ElementKind.EDGE),
                () -> loadTable(ElementKind.VERTEX),
                this::loadTimeline,
                () -> loadTable(ElementKind.VARIABLE));
        Tasks.run("tva-load", tasks.size(), number -> tasks.get(number).run());
    }

    private void loadTable(ElementKind kind) throws IOException {
        TableLoader loader = new TableLoader(storage.table(kind));
        for (ElementBlock block : source.blocks(kind)) {
            loader.add(block);
        }
        loader.finish();
    }

    private void loadTimeline() throws IOException {
        TimelineLoader loader = new TimelineLoader();
        source.readTimeline(loader);
        if (loader.last != source.version()) {
            throw new MalformedDataException("the timeline ends at version " + loader.last);
        }
    }

    private void buildLists(Direction direction) throws IOException {
        boolean out = direction == Direction.OUT;
        ListBuilder lists = new ListBuilder(
                storage.topology,
                direction,
                source.count(ElementKind.VERTEX),
                source.anyEdgeChanges(),
                source.hasSeveralEdgeLabels());
        for (ElementBlock block : source.blocks(ElementKind.EDGE)) {
            int[] vertices = block.ends(direction);
            (out ? storage.outVertices : storage.inVertices).setAll(block.first(), vertices, vertices.length);
            addVersions(block, vertices, block.ends(out ? Direction.IN : Direction.OUT), lists);
        }
        lists.finish();
    }

    private static void addVersions(ElementBlock block, int[] vertices, int[] neighbours, ListBuilder lists)
            throws IOException {
        int first = block.first();
        int[] labels = block.labels();
        int[] starts = block.starts();
        int[] drops = block.drops();
        ElementBlock.Updates updates = block.updates();
        // The last version in a block that is cut is also the first of the next block, which knows its end.
        int complete = block.isCut() ? labels.length - 1 : labels.length;
        for (int i = 0, next = 0; i < labels.length; i++) {
            int start = starts[i];
            for (int left = updates == null ? 0 : updates.counts()[i]; updates != null && left > 0; left--) {
                int end = updates.versions()[next++];
                lists.add(vertices[i], labels[i], neighbours[i], first + i, start, end);
                start = end;
            }
            if (i < complete) {
                int end = drops == null ? Versions.NARROW_OPEN : drops[i];
                lists.add(vertices[i], labels[i], neighbours[i], first + i, start, end);
            }
        }
    }

    private final class TimelineLoader implements BlockSource.TimelineSink {
        int last;

        @Override
        public void times(long[] times) {
            for (long time : times) {
                storage.timeline.append(++last, time);
            }
        }

        @Override
        public void info(int version, Object info) {
            storage.setInfo(version, info);
        }
    }
}
