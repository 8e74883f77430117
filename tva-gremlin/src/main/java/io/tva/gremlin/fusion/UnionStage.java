package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;
import io.tva.gremlin.access.Lookahead;
import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The results of every branch. As in TinkerPop, the branches take the elements one at a time, unless one of them has a
 * barrier such as {@code count}: then each takes them all.
 */
final class UnionStage extends Stage {
    private final Stage from;
    private final Branch[] branches;
    private final boolean gathers;
    private int start;
    private long startBulk;
    private @Nullable Int2LongMap gathered;
    private int nextBranch;
    private @Nullable Stage results;

    UnionStage(Run run, Stage from, List<Pipeline> branches, boolean gathers) {
        this.from = from;
        this.branches = Branch.all(run, branches);
        this.gathers = gathers;
        this.nextBranch = branches.size();
    }

    @Override
    int next() {
        while (true) {
            int result = results == null ? Elements.NONE : results.next();
            if (results != null && result != Elements.NONE) {
                bulk = results.bulk;
                value = results.value;
                return result;
            }
            if (nextBranch == branches.length && !takeStarts()) {
                return Elements.NONE;
            }
            Branch branch = branches[nextBranch++];
            results = gathered == null ? branch.from(start, startBulk) : branch.from(gathered);
        }
    }

    @Override
    void reset() {
        results = null;
        nextBranch = branches.length;
    }

    private boolean takeStarts() {
        Lookahead.checkInterrupt();
        start = from.next();
        if (start == Elements.NONE) {
            return false;
        }
        startBulk = from.bulk;
        nextBranch = 0;
        gathered = null;
        int other = gathers ? from.next() : Elements.NONE;
        if (other != Elements.NONE) {
            Int2LongLinkedOpenHashMap all = new Int2LongLinkedOpenHashMap();
            all.addTo(start, startBulk);
            for (; other != Elements.NONE; other = from.next()) {
                Bulks.add(all, other, from.bulk);
            }
            gathered = all;
        }
        return true;
    }
}
