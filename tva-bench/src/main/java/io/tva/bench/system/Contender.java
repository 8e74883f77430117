package io.tva.bench.system;

import io.tva.bench.query.Ask;
import io.tva.bench.query.Query;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** A system that holds a workload's history and answers its queries. For one thread. */
public interface Contender extends AutoCloseable {
    /** A query that is ready to run. */
    @FunctionalInterface
    interface Prepared {
        /** Passes on the answer's values, alone or in lists. */
        void run(Ask ask, Consumer<Object> answer);
    }

    default boolean canAnswer(Query query) {
        return true;
    }

    Prepared prepare(Query query);

    /** The size of its files, if that is where it keeps the data. */
    default OptionalLong bytesOnDisk() {
        return OptionalLong.empty();
    }

    @Override
    default void close() {}
}
