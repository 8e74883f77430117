package io.tva.spark.backup;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A snapshot that has a timeline and no graph, for the engine's rules about times and positions, which need no more. */
abstract class PartialSnapshot implements Snapshot {
    @Override
    public Map<String, @Nullable Object> commitInfo(long version) {
        throw notHeld();
    }

    @Override
    public Names names() {
        throw notHeld();
    }

    @Override
    public Elements elements(ElementKind kind) {
        throw notHeld();
    }

    @Override
    public int endpoint(int edge, Direction direction) {
        throw notHeld();
    }

    @Override
    public AdjacencyCursor adjacency() {
        throw notHeld();
    }

    static UnsupportedOperationException notHeld() {
        return new UnsupportedOperationException("A reader of a backup holds only a part of the history");
    }
}
