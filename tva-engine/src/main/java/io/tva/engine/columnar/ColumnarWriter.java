package io.tva.engine.columnar;

import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.thread.Tasks;
import io.tva.engine.time.Versions;
import io.tva.engine.value.ByteWriter;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the whole history of a snapshot, from any storage mode, as two files. It reads as any reader does, while
 * commits go on.
 *
 * <pre>
 * blocks.tva    a {@link FileHeader} of kind "BLKS" whose subject is the version | block ...
 * contents.tva  {@link Contents}: the names, and where each block and each of its {@link Section}s lies
 * </pre>
 *
 * A block holds consecutive elements of one kind with all their versions, or a stretch of the timeline. Blocks are
 * encoded on all cores, and lie in the file in the order in which they were finished.
 */
public final class ColumnarWriter {
    static final String BLOCKS = "blocks.tva";
    static final String BLOCKS_KIND = "BLKS";

    /** Small sections are gathered into writes of about this size. */
    private static final int WRITE_BYTES = 1 << 18;

    private final Snapshot snapshot;
    private final UpdateReader updates;
    private final BlockLimits limits;
    private final DiskFile file;
    private final AtomicLong end = new AtomicLong(FileHeader.BYTES);

    /** A stretch of handles, or with no kind of versions. It becomes one block, or several if it is large. */
    private record Stretch(@Nullable ElementKind kind, int first, int limit, List<BlockEntry> blocks) {}

    private ColumnarWriter(Snapshot snapshot, UpdateReader updates, BlockLimits limits, DiskFile file) {
        this.snapshot = snapshot;
        this.updates = updates;
        this.limits = limits;
        this.file = file;
    }

    /**
     * Writes and syncs the two files in a directory that exists.
     *
     * @param snapshot a store's own, and not a derived one
     * @param names how many entries of the snapshot's names its commits have defined
     */
    public static void write(Snapshot snapshot, int names, Disk disk, Path directory) throws IOException {
        write(snapshot, names, UpdateReader.byComparing(snapshot), BlockLimits.DEFAULT, disk, directory);
    }

    public static void write(
            Snapshot snapshot, int names, UpdateReader updates, BlockLimits limits, Disk disk, Path directory)
            throws IOException {
        List<Stretch> stretches = new ArrayList<>();
        long items = divide(null, 1, Math.toIntExact(snapshot.version() + 1), limits, stretches);
        for (ElementKind kind : ElementKind.values()) {
            items += divide(kind, 0, snapshot.elements(kind).createdUpTo(snapshot.version()), limits, stretches);
        }
        try (DiskFile file = disk.create(directory.resolve(BLOCKS))) {
            file.write(0, FileHeader.encode(BLOCKS_KIND, snapshot.version()));
            ColumnarWriter writer = new ColumnarWriter(snapshot, updates, limits, file);
            if (items > limits.elements()) {
                Tasks.run("tva-checkpoint", stretches.size(), number -> writer.write(stretches.get(number)));
            } else {
                for (Stretch stretch : stretches) {
                    writer.write(stretch);
                }
            }
            file.sync();
        }
        new Contents(
                        snapshot.version(),
                        snapshot.horizon(),
                        IntStream.range(0, names)
                                .mapToObj(snapshot.names()::name)
                                .toList(),
                        stretches.stream()
                                .flatMap(stretch -> stretch.blocks.stream())
                                .toList())
                .write(disk, directory);
    }

    private static int divide(
            @Nullable ElementKind kind, int first, int limit, BlockLimits limits, List<Stretch> into) {
        for (long from = first; from < limit; from += limits.elements()) {
            into.add(new Stretch(kind, (int) from, (int) Math.min(limit, from + limits.elements()), new ArrayList<>()));
        }
        return limit - first;
    }

    private void write(Stretch stretch) throws IOException {
        ElementKind kind = stretch.kind;
        for (int next = stretch.first; next < stretch.limit; ) {
            next = kind == null ? writeTimeline(stretch, next) : writeElements(stretch, kind, next);
        }
    }

    private int writeElements(Stretch stretch, ElementKind kind, int first) throws IOException {
        BlockEncoder block = BlockEncoder.from(snapshot, updates, limits, kind, first, stretch.limit);
        int limit = block.limit();
        for (; block != null; block = block.nextPiece()) {
            BlockDraft draft = block.encode();
            stretch.blocks.add(block.entry(append(draft), draft.sections));
        }
        return limit;
    }

    private int writeTimeline(Stretch stretch, int first) throws IOException {
        LongArrayList times = new LongArrayList(stretch.limit - first);
        LongArrayList described = new LongArrayList();
        ValueEncoder infos = new ValueEncoder(ColumnType.OTHER);
        int next = first;
        for (long bytes = 0; next < stretch.limit && bytes < limits.bytes(); next++) {
            times.add(snapshot.timeOf(next));
            Map<String, @Nullable Object> info = snapshot.commitInfo(next);
            if (!info.isEmpty()) {
                described.add(next);
                bytes += infos.add(info);
            }
        }
        BlockDraft draft = new BlockDraft();
        draft.addLists(Section.Role.TIMES, times);
        if (!described.isEmpty()) {
            draft.add(Section.Role.INFOS, 0, 0, ColumnType.OTHER, true, out -> {
                Numbers.write(out, described);
                infos.writeTo(out);
            });
        }
        stretch.blocks.add(new BlockEntry(
                null,
                first,
                next - first,
                0,
                false,
                new BlockEntry.Reach(first, next - 1, Versions.OPEN),
                new BlockEntry.Reach(snapshot.timeOf(first), snapshot.timeOf(next - 1), Versions.OPEN),
                List.of(),
                append(draft),
                draft.sections));
        return next;
    }

    /** Returns the block's offset. */
    private long append(BlockDraft block) throws IOException {
        long offset = end.getAndAdd(block.length);
        long position = offset;
        ByteWriter pending = SectionCodec.newBuffer();
        for (int i = 0; i < block.bytes.size(); i++) {
            byte[] section = block.bytes.get(i);
            pending.writeRaw(section, 0, section.length);
            if (pending.size() >= WRITE_BYTES || i == block.bytes.size() - 1) {
                file.write(position, pending.array(), 0, pending.size());
                position += pending.size();
                pending.truncate(0);
            }
        }
        return offset;
    }
}
