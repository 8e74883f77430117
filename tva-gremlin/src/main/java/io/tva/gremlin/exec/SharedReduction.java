package io.tva.gremlin.exec;

import io.tva.engine.history.WatchedSnapshot;
import io.tva.gremlin.view.PastView;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;

/** A scan, the operations after it and a reducer, run on several threads if the scan is large. */
public final class SharedReduction extends Operation {
    /** Below this many elements to scan, waking another thread costs more than it saves. */
    private static final int WORTH_THREADS = 1 << 18;

    private static final int THREADS = Runtime.getRuntime().availableProcessors();

    private final List<Operation> all;
    private final ScanOperation scan;
    private final List<Operation> between;
    private final Reducer reducer;

    /** The operations are a scan, any that are divisible, and a reducer that absorbs. */
    public SharedReduction(List<Operation> all) {
        this.all = all;
        this.scan = (ScanOperation) all.get(0);
        this.between = all.subList(1, all.size() - 1);
        this.reducer = (Reducer) all.get(all.size() - 1);
    }

    public List<Operation> parts() {
        return all;
    }

    /** What to run: this, or else its parts on the one thread. */
    List<Operation> forRun(Run run) {
        boolean large = THREADS > 1
                && run.usesHandles()
                && run.reading.stable instanceof PastView
                && !(run.snapshot() instanceof WatchedSnapshot)
                && scan.size(run) >= (between.isEmpty() ? WORTH_THREADS : WORTH_THREADS / 16);
        return large ? List.of(this) : all;
    }

    @Override
    Operator open(Run run, Operator input) {
        return Reducer.once(run, input, () -> {
            AtomicBoolean abandoned = new AtomicBoolean();
            List<FutureTask<Reduction>> shares = new ArrayList<>();
            for (int share = 0; share < THREADS; share++) {
                Run own = run.fork(abandoned);
                Operator start = scan.openShare(own, share, THREADS);
                if (start == null) {
                    return Reducer.rowOf(reduce(run, scan.open(run, input)));
                }
                shares.add(new FutureTask<>(() -> reduce(own, start)));
            }
            try {
                return Reducer.rowOf(join(shares));
            } finally {
                abandoned.set(true);
            }
        });
    }

    private Reduction reduce(Run run, Operator start) {
        Reduction reduction = reducer.reductions(run).get();
        reduction.drain(openAll(between, run, start));
        return reduction;
    }

    /** A share that no pool thread has begun by the time this thread is free is done by this thread. */
    private static Reduction join(List<FutureTask<Reduction>> shares) {
        shares.subList(1, shares.size()).forEach(ForkJoinPool.commonPool()::execute);
        try {
            shares.get(0).run();
            Reduction whole = shares.get(0).get();
            for (FutureTask<Reduction> share : shares.subList(1, shares.size())) {
                share.run();
                whole.absorb(share.get());
            }
            return whole;
        } catch (InterruptedException e) {
            throw new TraversalInterruptedException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        }
    }

    @Override
    public String toString() {
        return describe(all);
    }
}
