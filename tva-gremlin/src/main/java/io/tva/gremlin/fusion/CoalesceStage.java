package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;
import io.tva.gremlin.access.Lookahead;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** From each element to the results of the first branch that has any. With one branch it is {@code flatMap}. */
final class CoalesceStage extends Stage {
    private final Stage from;
    private final Branch[] branches;
    private @Nullable Stage chosen;

    CoalesceStage(Run run, Stage from, List<Pipeline> branches) {
        this.from = from;
        this.branches = Branch.all(run, branches);
    }

    @Override
    int next() {
        Stage results = chosen;
        int result = results == null ? Elements.NONE : results.next();
        while (results == null || result == Elements.NONE) {
            Lookahead.checkInterrupt();
            int start = from.next();
            if (start == Elements.NONE) {
                return Elements.NONE;
            }
            for (int i = 0; i < branches.length && result == Elements.NONE; i++) {
                results = branches[i].from(start, 1);
                result = results.next();
            }
        }
        chosen = results;
        bulk = Bulks.times(from.bulk, results.bulk);
        value = results.value;
        return result;
    }

    @Override
    void reset() {
        chosen = null;
    }
}
