package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;
import io.tva.gremlin.access.Lookahead;
import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Loop} from each element, breadth first. Equal elements of one round are merged. */
final class RepeatStage extends Stage {
    private final Stage from;
    private final Loop loop;
    private final Branch body;
    private final @Nullable Branch until;
    private final @Nullable Branch emit;

    private Int2LongLinkedOpenHashMap round = new Int2LongLinkedOpenHashMap(2);
    private Int2LongLinkedOpenHashMap nextRound = new Int2LongLinkedOpenHashMap(2);

    /** How often the elements that join {@link #nextRound} have been through the body. */
    private long loops;

    private @Nullable Stage results;

    RepeatStage(Run run, Stage from, Loop loop) {
        this.from = from;
        this.loop = loop;
        this.body = new Branch(run, loop.body());
        this.until = loop.until() == null ? null : new Branch(run, loop.until());
        this.emit = loop.emit() == null ? null : new Branch(run, loop.emit());
    }

    @Override
    int next() {
        for (; ; Lookahead.checkInterrupt()) {
            int handle = results == null ? Elements.NONE : results.next();
            if (results != null && handle != Elements.NONE) {
                bulk = Bulks.times(results.bulk, leaveBody(handle, results.bulk));
            } else if (!round.isEmpty() || beginRound()) {
                results = body.from(round.firstIntKey(), round.removeFirstLong());
                continue;
            } else {
                handle = from.next();
                if (handle == Elements.NONE) {
                    return Elements.NONE;
                }
                loops = 0;
                bulk = from.bulk * enter(handle, from.bulk);
            }
            if (bulk != 0) {
                return handle;
            }
        }
    }

    @Override
    void reset() {
        results = null;
        round.clear();
        nextRound.clear();
    }

    private boolean beginRound() {
        Int2LongLinkedOpenHashMap drained = round;
        round = nextRound;
        nextRound = drained;
        loops++;
        return !round.isEmpty();
    }

    /** Returns how often the element is a result: with {@code until} before and {@code emit} after, it may be twice. */
    private int leaveBody(int handle, long arrivals) {
        if (!loop.untilFirst() && ends(handle)) {
            return 1;
        }
        return (!loop.emitFirst() && emits(handle) ? 1 : 0) + enter(handle, arrivals);
    }

    /** Returns how often the element is a result. */
    private int enter(int handle, long arrivals) {
        if (loop.untilFirst() && ends(handle)) {
            return 1;
        }
        Bulks.add(nextRound, handle, arrivals);
        return loop.emitFirst() && emits(handle) ? 1 : 0;
    }

    private boolean ends(int handle) {
        return until != null ? until.yieldsFrom(handle) : loops >= loop.times();
    }

    private boolean emits(int handle) {
        return emit != null && emit.yieldsFrom(handle);
    }
}
