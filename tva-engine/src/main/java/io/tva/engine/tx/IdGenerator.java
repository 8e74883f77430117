package io.tva.engine.tx;

import io.tva.engine.read.Elements;
import io.tva.engine.value.Ids;
import java.util.concurrent.atomic.AtomicLong;

/** Hands out whole-number ids that no element has or had, and that no open transaction has chosen itself. */
final class IdGenerator {
    private final AtomicLong next;

    IdGenerator(long first) {
        this.next = new AtomicLong(first);
    }

    Long next(WriteSet writes) {
        long id = next.getAndIncrement();
        // A user's id of this size does not advance the counter, so it may be in use and has to be skipped.
        while (id >= Ids.GENERATED_BELOW && writes.find(id) != Elements.NONE) {
            id = next.getAndIncrement();
        }
        return id;
    }

    void avoid(Object id) {
        if (Ids.key(id) instanceof Long number && number >= next.get() && number < Ids.GENERATED_BELOW) {
            next.accumulateAndGet(number + 1, Math::max);
        }
    }

    long peek() {
        return next.get();
    }
}
