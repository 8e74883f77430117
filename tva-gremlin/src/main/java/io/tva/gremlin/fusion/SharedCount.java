package io.tva.gremlin.fusion;

import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import io.tva.gremlin.access.Scan;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.View;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;

/** Counts the results of a scan and its operations, on several threads if the scan is large and they allow it. */
record SharedCount(View view, Scan scan, List<Operation> operations, int marks) {
    /** Below this many elements to scan, waking another thread costs more than it saves. */
    private static final int WORTH_THREADS = 1 << 18;

    private static final int THREADS = Runtime.getRuntime().availableProcessors();

    long count() {
        // A count cannot see a later write, so with none so far it can pass the transaction by.
        Transaction tx = view instanceof PresentView ? view.graph().engineTransaction() : null;
        boolean large = THREADS > 1 && scan.ids().isEmpty() && (tx == null || !tx.hasWrites()) && isLarge();
        if (!large || !scan.filter().isThreadSafe() || !operations.stream().allMatch(Operation::isDivisible)) {
            return countAlone(Run.of(view, marks));
        }
        Run run = Run.of(
                tx == null
                        ? view
                        : PastView.atVersion(
                                view.graph(), "count", tx.committed().version()),
                marks);
        List<Stage> shares = new ArrayList<>();
        for (int share = 0; share < THREADS; share++) {
            ScanStage start = new ScanStage(run, scan);
            if (!start.keepShare(share, THREADS)) {
                return countAlone(run);
            }
            shares.add(start.followedBy(run, operations));
        }
        return countShares(run, shares);
    }

    private long countAlone(Run run) {
        return new ScanStage(run, scan).followedBy(run, operations).count();
    }

    private boolean isLarge() {
        Snapshot snapshot = view.snapshot();
        return snapshot.elements(scan.kind()).createdUpTo(view.from(snapshot))
                >= (operations.isEmpty() ? WORTH_THREADS : WORTH_THREADS / 16);
    }

    /** A share that no pool thread has begun by the time this thread is free is counted by this thread. */
    private static long countShares(Run run, List<Stage> shares) {
        List<FutureTask<Long>> tasks =
                shares.stream().map(share -> new FutureTask<>(share::count)).toList();
        tasks.subList(1, tasks.size()).forEach(ForkJoinPool.commonPool()::execute);
        try {
            long count = 0;
            for (FutureTask<Long> task : tasks) {
                task.run();
                count = Bulks.plus(count, task.get());
            }
            return count;
        } catch (InterruptedException e) {
            throw new TraversalInterruptedException();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        } finally {
            run.abandoned().set(true);
        }
    }
}
