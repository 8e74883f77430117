package io.tva.gremlin.exec;

import io.tva.engine.read.ElementKind;
import io.tva.gremlin.row.Bulks;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import java.util.ArrayList;
import java.util.List;

/**
 * Merges rows that hold a good part of all the vertices, in an array of bulks by handle. That takes one cache miss for a row
 * where a {@link Merger} takes two, and the next hop then reads the vertices' lists in order.
 */
final class Tally {
    private static final int FEWEST_ROWS = 1024;
    /** Clearing and reading this many bulks costs about what merging one row does. */
    private static final int BULKS_FOR_A_ROW = 32;

    private final Run run;
    private final long[] bulks;
    private final Merger others;

    /** Takes over what a merger has gathered. */
    Tally(Run run, Merger merger) {
        this.run = run;
        this.bulks = new long[handles(run)];
        this.others = new Merger(run, 0);
        merger.batches().forEach(this::add);
    }

    static boolean paysAfter(Run run, long distinctRows) {
        return distinctRows >= FEWEST_ROWS && run.usesHandles() && distinctRows >= handles(run) / BULKS_FOR_A_ROW;
    }

    void add(Rows rows) {
        if (!rows.isBare() || rows.values.type != Vector.Type.VERTEX) {
            others.add(rows);
            return;
        }
        int[] handles = rows.values.ints;
        for (int row = 0; row < rows.size; row++) {
            if (handles[row] < bulks.length) {
                bulks[handles[row]] = Bulks.plus(bulks[handles[row]], rows.bulk(row));
            } else {
                others.add(rows.slice(row, row + 1));
            }
        }
    }

    List<Rows> batches() {
        List<Rows> batches = new ArrayList<>(others.batches());
        for (int handle = 0; handle < bulks.length; ) {
            int[] handles = new int[Rows.BATCH];
            long[] counts = new long[Rows.BATCH];
            int size = 0;
            for (; handle < bulks.length && size < Rows.BATCH; handle++) {
                handles[size] = handle;
                counts[size] = bulks[handle];
                size += Long.signum(bulks[handle]);
            }
            if (size > 0) {
                batches.add(
                        new Rows(Vector.ofHandles(run.reading, ElementKind.VERTEX, handles), size).withBulks(counts));
            }
        }
        return batches;
    }

    private static int handles(Run run) {
        return run.elements(ElementKind.VERTEX).handleCount(run.reading.at);
    }
}
