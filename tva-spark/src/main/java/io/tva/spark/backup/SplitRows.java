package io.tva.spark.backup;

import io.tva.engine.columnar.BlockEntry;
import io.tva.engine.columnar.BlockRows;
import io.tva.engine.columnar.RowBatches;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.BitSet;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The rows of one split: those of each block in turn, without the amended elements, and then those of the amended. */
public final class SplitRows {
    private final Backup backup;
    private final Scope scope;
    private final Split split;
    private final Iterator<BlockEntry> blocks;
    private final int[] amendedRefs;
    private @Nullable AmendedRows amended;

    public SplitRows(Backup backup, Question question, Split split) throws IOException {
        question.edition().verifyCheckpoint(backup);
        this.backup = backup;
        this.scope = question.scope();
        this.split = split;
        this.blocks = question.blocksIn(backup).stream()
                .filter(block -> block.first() < split.limit() && block.first() + block.count() > split.first())
                .iterator();
        this.amended = split.isAmended() ? new AmendedRows(backup, question, split) : null;
        this.amendedRefs = amended == null ? IntArrays.EMPTY_ARRAY : amended.refs;
    }

    /** The next part of the rows, or null after the last. Its start times may lie before {@link Scope#earliest}. */
    public @Nullable RowBatches nextPart() throws IOException {
        if (!blocks.hasNext()) {
            RowBatches last = amended;
            amended = null;
            return last;
        }
        BlockEntry block = blocks.next();
        BitSet places = new BitSet();
        places.set(
                Math.max(split.first(), block.first()) - block.first(),
                Math.min(block.count(), split.limit() - block.first()));
        places.andNot(CheckpointedLives.placesOf(amendedRefs, block));
        return new BlockRows(
                backup.blocks(), block, backup.timeline(), scope.version(), scope.lastVersion() + 1, places);
    }
}
