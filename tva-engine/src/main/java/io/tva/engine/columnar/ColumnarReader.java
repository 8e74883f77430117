package io.tva.engine.columnar;

import io.tva.engine.disk.Disk;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.read.ElementKind;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Reads all that {@link ColumnarWriter} wrote. {@link BlockRows} reads one block. */
public final class ColumnarReader implements BlockSource, Closeable {
    /** What only a reader of single blocks needs, since a whole store has the same facts in other blocks. */
    private static final Set<Section.Role> REPEATED = EnumSet.of(
            Section.Role.START_TIMES, Section.Role.UPDATE_TIMES, Section.Role.DROP_TIMES, Section.Role.END_IDS);

    private final Contents contents;
    private final BlockFile file;

    private ColumnarReader(Contents contents, BlockFile file) {
        this.contents = contents;
        this.file = file;
    }

    public static ColumnarReader open(Disk disk, Path directory) throws IOException {
        Contents contents = Contents.read(disk, directory);
        return new ColumnarReader(contents, BlockFile.open(disk, directory, contents.version()));
    }

    @Override
    public long version() {
        return contents.version();
    }

    @Override
    public List<String> names() {
        return contents.names();
    }

    @Override
    public void readTimeline(TimelineSink sink) throws IOException {
        for (BlockEntry block : contents.blocksOf(null)) {
            sink.times(file.times(block));
            file.infos(block).forEach(sink::info);
        }
    }

    @Override
    public int count(ElementKind kind) {
        List<BlockEntry> blocks = contents.blocksOf(kind);
        BlockEntry last = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
        return last == null ? 0 : last.first() + last.count();
    }

    @Override
    public List<ElementBlock> blocks(ElementKind kind) {
        return contents.blocksOf(kind).stream().map(file::elements).toList();
    }

    @Override
    public boolean anyEdgeChanges() {
        return contents.blocksOf(ElementKind.EDGE).stream()
                .anyMatch(block -> block.find(Section.Role.UPDATES) != null || block.find(Section.Role.DROPS) != null);
    }

    @Override
    public boolean hasSeveralEdgeLabels() {
        return contents.blocksOf(ElementKind.EDGE).stream()
                        .flatMap(block -> block.labels().stream())
                        .distinct()
                        .count()
                > 1;
    }

    /** Verifies the sections that building a storage does not read, so that their damage too is found at once. */
    public void verifyUnread() throws IOException {
        for (BlockEntry block : contents.blocks()) {
            for (Section section : block.sections()) {
                if (REPEATED.contains(section.role()) || block.piece() > 0) {
                    file.verified(block, section);
                }
            }
        }
    }

    /** Passes on the content of each section without its compression, for a search of all that the file holds. */
    public void forEachSection(Consumer<byte[]> action) throws IOException {
        for (BlockEntry block : contents.blocks()) {
            for (Section section : block.sections()) {
                action.accept(file.read(block, section, in -> in.readRaw(in.remaining())));
            }
        }
    }

    /** The error for blocks whose checksums hold, but which do not fit together. */
    public StoreDamagedException senseless(RuntimeException cause) {
        StoreDamagedException damage = file.damage(0, "its blocks make no sense: " + cause.getMessage());
        damage.addSuppressed(cause);
        return damage;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
