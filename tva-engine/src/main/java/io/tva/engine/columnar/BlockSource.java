package io.tva.engine.columnar;

import io.tva.engine.read.ElementKind;
import java.io.IOException;
import java.util.List;

/** A whole history as blocks of columns, from which a storage can be built without replaying its commits. */
public interface BlockSource {
    /** Takes a timeline, in order of version. */
    interface TimelineSink {
        /** The times of the next versions. */
        void times(long[] times);

        void info(int version, Object info);
    }

    long version();

    /** The labels and keys, by code. */
    List<String> names();

    void readTimeline(TimelineSink sink) throws IOException;

    /** How many elements of a kind were ever created. */
    int count(ElementKind kind);

    /** False only if no edge is ever updated or dropped. */
    boolean anyEdgeChanges();

    /** False only if all edges have one label. */
    boolean hasSeveralEdgeLabels();

    /** In order of handle. */
    List<ElementBlock> blocks(ElementKind kind);
}
