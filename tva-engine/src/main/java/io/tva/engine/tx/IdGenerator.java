package io.tva.engine.tx;

import io.tva.engine.read.Elements;
import io.tva.engine.value.Ids;
import java.util.concurrent.atomic.AtomicLong;

/** Hands out whole-number ids that no element has or had, and that no open transaction has asked for by name. */
final class IdGenerator {
    private final AtomicLong next;

    IdGenerator(long first) {
        this.next = new AtomicLong(first);
    }

    Long next(WriteSet writes) {
        long id = next.getAndIncrement();
        // Users' ids this large do not move the counter, so they have to be stepped over.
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
