package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One operation of a running chain. It pulls from the stage before it, so a chain does only the work that is asked of it. */
abstract class Stage {
    /** What {@link #next} gives in place of a handle when the result is the {@link #value}. */
    static final int VALUE = 0;

    /** How many traversers the last result stands for. */
    long bulk = 1;

    /** The last result, if that is of {@link Shape#VALUE}. */
    @Nullable
    Object value;

    /** The next handle or {@link #VALUE}; {@link Elements#NONE} at the end, and from then until a reset. */
    abstract int next();

    /** Forgets its input so far, for a child traversal to start again. */
    void reset() {}

    /** The last stage of some operations that pull from this. */
    final Stage followedBy(Run run, List<Operation> operations) {
        Stage stage = this;
        for (int i = 0; i < operations.size(); i++) {
            stage = operations.get(i).open(run, stage);
        }
        return stage;
    }

    /** The total bulk of what remains. */
    long count() {
        long count = 0;
        while (next() != Elements.NONE) {
            count = Bulks.plus(count, bulk);
        }
        return count;
    }
}
