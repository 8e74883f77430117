package io.tva.bench.suite;

import io.tva.bench.data.Pokec;
import io.tva.bench.workload.Workload;
import io.tva.engine.Store;
import io.tva.engine.read.ElementKind;
import io.tva.engine.tx.Transaction;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Operations that each commit one update. */
final class Writers {
    private Writers() {}

    /** Writers that share out the vertices below a bound, so that they never conflict. */
    static List<Runnable> of(Store store, int writers, int vertices) {
        return IntStream.range(0, writers)
                .mapToObj(writer -> writer(store, writer, writers, vertices))
                .toList();
    }

    private static Runnable writer(Store store, int writer, int writers, int vertices) {
        SplittableRandom random = new SplittableRandom(Workload.SEED + writer);
        return () -> {
            long id = (long) random.nextInt(vertices / writers) * writers + writer;
            Transaction transaction = store.begin();
            int vertex = transaction.find(ElementKind.VERTEX, id);
            // A value that was never used, since setting the same one again would commit nothing.
            transaction.setProperty(
                    ElementKind.VERTEX,
                    vertex,
                    Pokec.COMPLETION,
                    (int) transaction.committed().version() + 100);
            if (transaction.commit() == 0) {
                throw new IllegalStateException("An update committed nothing");
            }
        };
    }
}
