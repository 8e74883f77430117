package io.tva.engine.model;

import io.tva.engine.error.CorrectionRefusedException;
import io.tva.engine.error.DuplicateIdException;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import java.util.Map;
import java.util.Random;

/** Seeded commits over a few ids, which come in order or late, by several users. Their times are multiples of {@link #STEP}. */
public final class MixedWrites {
    public static final long STEP = 1000;
    public static final int IDS = 6;

    /** Always after the last commit's time. */
    public final TestClock clock = new TestClock(STEP);

    private final Random random;
    private final int lateInTen;

    public MixedWrites(long seed, int lateInTen) {
        this.random = new Random(seed);
        this.lateInTen = lateInTen;
    }

    /** Returns false if the commit was refused, or changed nothing. */
    public boolean commit(Transaction tx) {
        Snapshot history = tx.committed();
        long last = history.version() == 0 ? 0 : history.timeOf(history.version());
        long earliest = Math.max(STEP, history.horizon().time());
        long next = Math.max(last, earliest) + STEP * random.nextInt(3);
        clock.set(Math.max(clock.micros(), next) + 1 + random.nextInt(5));
        if (last - earliest >= STEP && random.nextInt(10) < lateInTen) {
            long from = earliest + STEP * random.nextLong((last - earliest) / STEP);
            long to = Math.min(last, from + STEP * (1 + random.nextInt(4)));
            tx.effective(from, random.nextBoolean() ? to : Transaction.UNTIL_NEXT_WRITE);
        } else if (random.nextBoolean()) {
            tx.effective(next, Transaction.UNTIL_NEXT_WRITE);
        } else {
            tx.setCommitTime(next);
        }
        if (random.nextBoolean()) {
            tx.user("user" + random.nextInt(2));
            tx.setCommitInfo(Map.of("after", history.version()));
        }
        try {
            for (int left = random.nextInt(4); left >= 0; left--) {
                write(tx);
            }
            return tx.commit() > 0;
        } catch (CorrectionRefusedException | DuplicateIdException refused) {
            return false;
        }
    }

    private void write(Transaction tx) {
        boolean isEdge = random.nextBoolean();
        ElementKind kind = isEdge ? ElementKind.EDGE : ElementKind.VERTEX;
        long id = random.nextInt(isEdge ? 2 * IDS : IDS);
        int handle = tx.find(kind, id);
        if (handle == Elements.NONE) {
            handle = isEdge
                    ? tx.addEdge(id, "e" + id % 2, vertex(tx, id % IDS), vertex(tx, random.nextInt(IDS)))
                    : vertex(tx, id);
        } else if (random.nextInt(5) == 0) {
            tx.drop(kind, handle);
            return;
        }
        for (int left = random.nextInt(3); left > 0; left--) {
            String key = "k" + random.nextInt(random.nextBoolean() ? 2 : 12);
            if (random.nextInt(6) == 0) {
                tx.removeProperty(kind, handle, key);
            } else {
                tx.setProperty(kind, handle, key, random.nextInt(3));
            }
        }
    }

    private static int vertex(Transaction tx, long id) {
        int handle = tx.find(ElementKind.VERTEX, id);
        return handle != Elements.NONE ? handle : tx.addVertex(id, "v" + id % 3);
    }
}
