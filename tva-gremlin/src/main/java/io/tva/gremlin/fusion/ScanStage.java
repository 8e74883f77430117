package io.tva.gremlin.fusion;

import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.Elements;
import io.tva.gremlin.access.Scan;

/** The start of a chain. */
final class ScanStage extends Stage {
    private final Run run;
    private final Scan scan;
    private final Scan.Cursors cursors;
    private int position;

    ScanStage(Run run, Scan scan) {
        this.run = run;
        this.scan = scan;
        this.cursors = scan.open(run.view(), run.snapshot());
    }

    /** Keeps one share of the scan. If that returns false the scan cannot be divided, and this is of no more use. */
    boolean keepShare(int share, int shares) {
        return cursors.all().stream().allMatch(cursor -> cursor.keepShare(share, shares));
    }

    @Override
    int next() {
        for (; position < cursors.all().size(); position++) {
            for (ElementCursor cursor = cursors.all().get(position); cursor.next(); run.checkInterrupt()) {
                if (cursors.exact()
                        || scan.filter().testRest(run.view(), run.snapshot(), scan.kind(), cursor.handle())) {
                    return cursor.handle();
                }
            }
        }
        return Elements.NONE;
    }

    @Override
    long count() {
        if (!cursors.exact()) {
            return super.count();
        }
        long count = 0;
        for (; position < cursors.all().size(); position++) {
            count += cursors.all().get(position).count();
        }
        return count;
    }
}
