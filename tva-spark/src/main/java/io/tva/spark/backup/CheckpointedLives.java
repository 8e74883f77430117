package io.tva.spark.backup;

import static java.util.Objects.requireNonNull;

import io.tva.engine.columnar.BlockEntry;
import io.tva.engine.columnar.BlockRows;
import io.tva.engine.columnar.Picks;
import io.tva.engine.columnar.Section;
import io.tva.engine.read.Direction;
import io.tva.engine.time.Versions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads what the checkpoint has of a split's amended elements, in order of handle and with one block in memory. */
final class CheckpointedLives {
    private final Backup backup;
    private final Question question;
    private final IntPredicate keysNeeded;
    private final int[] refs;
    private final Iterator<BlockEntry> blocks;

    private @Nullable BlockRows rows;
    private int[] keys = {};
    private int size;
    private int row;

    // The batch's columns.
    private List<Picks> values = List.of();
    private List<Picks> ends = List.of();
    private int[] labels = {};
    private long[] startTimes = {};
    private long[] endTimes = {};

    /** @param refs in ascending order */
    CheckpointedLives(Backup backup, Question question, IntPredicate keysNeeded, int[] refs) {
        this.backup = backup;
        this.question = question;
        this.keysNeeded = keysNeeded;
        this.refs = refs;
        this.blocks = backup.contents.blocksOf(question.kind()).stream()
                .filter(block -> question.bounds().admitsLabels(block, backup.contents.names()))
                .iterator();
    }

    /** The places in a block of those of some ascending refs that it has. */
    static BitSet placesOf(int[] refs, BlockEntry block) {
        BitSet places = new BitSet();
        int found = Arrays.binarySearch(refs, block.first());
        for (int i = found >= 0 ? found : ~found; i < refs.length && refs[i] - block.first() < block.count(); i++) {
            places.set(refs[i] - block.first());
        }
        return places;
    }

    /**
     * Fills the life of the next of the refs.
     *
     * @return the ids of an edge's out and in vertices, if the question asks for them. Null if it has no use for the
     *     element's label, in which case some or all of the element's blocks were skipped
     */
    @Nullable
    List<Object> read(int handle, Life life) throws IOException {
        List<Object> endIds = List.of();
        long end = Versions.OPEN;
        long endTime = Versions.OPEN;
        for (BlockRows batch = current(); batch != null && batch.handle(row) == handle; row++, batch = current()) {
            if (life.isEmpty()) {
                life.identify(requireNonNull(batch.ids().get(row)), labels[row]);
                endIds = ends.stream()
                        .map(vertices -> requireNonNull(vertices.get(row)))
                        .toList();
            }
            life.begin((int) batch.startVersion(row), startTimes[row]);
            for (int i = 0; i < keys.length; i++) {
                life.set(keys[i], values.get(i).get(row));
            }
            end = batch.endVersion(row);
            endTime = endTimes[row];
        }
        if (end != Versions.OPEN) {
            life.drop((int) end, endTime);
        }
        return !life.isEmpty() && question.bounds().admits(life.label(handle), backup.contents.names()) ? endIds : null;
    }

    /** The batch that has the next row, or null if there is none. */
    private @Nullable BlockRows current() throws IOException {
        while (row == size) {
            BlockRows block = rows != null ? rows : nextBlock();
            if (block == null) {
                return null;
            }
            row = 0;
            size = block.next();
            rows = size == 0 ? null : block;
            if (size > 0) {
                readColumns(block);
            }
        }
        return rows;
    }

    private @Nullable BlockRows nextBlock() throws IOException {
        while (blocks.hasNext()) {
            BlockEntry block = blocks.next();
            BitSet places = placesOf(refs, block);
            if (!places.isEmpty()) {
                IntStream own = block.sections().stream()
                        .filter(section -> section.role().isProperty())
                        .mapToInt(Section::key);
                // A key of the piece before that this one lacks was removed at the cut.
                IntStream earlier = block.piece() > 0 ? IntStream.of(keys) : IntStream.empty();
                keys = IntStream.concat(own, earlier)
                        .filter(keysNeeded)
                        .distinct()
                        .toArray();
                return new BlockRows(
                        backup.blocks(),
                        block,
                        backup.timeline(),
                        0,
                        question.scope().known() + 1,
                        places);
            }
        }
        return null;
    }

    private void readColumns(BlockRows batch) throws IOException {
        labels = batch.labels();
        startTimes = batch.startTimes();
        endTimes = batch.endTimes();
        ends = question.wantsEnds() ? List.of(batch.ends(Direction.OUT), batch.ends(Direction.IN)) : List.of();
        values = new ArrayList<>();
        for (int key : keys) {
            values.add(batch.values(key));
        }
    }
}
