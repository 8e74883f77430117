package io.tva.spark.backup;

import io.tva.engine.columnar.BlockEntry;
import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Versions;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * What one scan reads. Its rows include all that lie within the bounds, and may include others.
 *
 * @param keys the codes of the keys whose values it asks for
 * @param wantsEnds whether it asks for the ids of edges' ends
 * @param wantsTimes whether it asks when the rows start or end
 */
public record Question(
        Edition edition,
        ElementKind kind,
        Scope scope,
        Bounds bounds,
        Set<Integer> keys,
        boolean wantsEnds,
        boolean wantsTimes)
        implements Serializable {

    /** The checkpoint's blocks in which an element that is not amended may have a row. */
    List<BlockEntry> blocksIn(Backup backup) {
        return backup.contents.blocksOf(kind).stream()
                .filter(block -> bounds.admitsLabels(block, backup.contents.names()) && admitsPeriods(block))
                .toList();
    }

    private boolean admitsPeriods(BlockEntry block) {
        BlockEntry.Reach versions = block.versions();
        BlockEntry.Reach times = block.times();
        long lastEnd = versions.lastEnd() > scope.known() ? Versions.OPEN : times.lastEnd();
        return versions.firstStart() <= scope.lastVersion()
                && versions.lastEnd() > scope.version()
                && bounds.start().overlaps(times.firstStart(), Math.max(times.lastStart(), scope.earliest()))
                && bounds.end().overlaps(times.firstStart(), lastEnd);
    }
}
