package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;

/** One operation of a running chain. It pulls from the stage before it, so a chain does only the work that is asked of it. */
abstract class Stage {
    /** How many traversers the last handle stands for. */
    long bulk = 1;

    /** The next handle, or {@link Elements#NONE} at the end and ever after. */
    abstract int next();

    /** The total bulk of what remains. */
    long count() {
        long count = 0;
        while (next() != Elements.NONE) {
            count += bulk;
        }
        return count;
    }
}
