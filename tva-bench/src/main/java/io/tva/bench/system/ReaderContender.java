package io.tva.bench.system;

import io.tva.bench.query.Query;
import io.tva.bench.query.Reader;

/** Answers by running each query's procedure. */
public interface ReaderContender extends Contender, Reader {
    @Override
    default Prepared prepare(Query query) {
        return (ask, answer) -> {
            view(ask.from(), ask.to());
            int start = query.startLabel() == null ? NONE : find(ask.vertex());
            if (start != NONE || query.startLabel() == null) {
                query.procedure().run(this, start, answer);
            }
        };
    }
}
