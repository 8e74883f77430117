package io.tva.gremlin.exec;

import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.RowsBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Several {@link Results} as one: for each origin, the rows of the first, then those of the second, and so on. */
final class Interleaved implements Results {
    private final Lane[] lanes;
    private int origin;
    private int turn;

    /** A first batch, which may be empty, and then some results. */
    Interleaved(Rows leading, List<Results> all) {
        lanes = new Lane[all.size() + 1];
        lanes[0] = new Lane(null, leading);
        for (int i = 0; i < all.size(); i++) {
            lanes[i + 1] = new Lane(all.get(i), Rows.EMPTY);
        }
    }

    @Override
    public @Nullable Rows next() {
        RowsBuilder merged = new RowsBuilder();
        while (origin != Integer.MAX_VALUE && merged.size() < Rows.BATCH) {
            Lane lane = lanes[turn];
            if (lane.position < lane.rows.size) {
                if (lane.rows.origin(lane.position) <= origin) {
                    int start = lane.position;
                    lane.position = lane.rows.endOfOrigin(start);
                    if (merged.size() == 0 && lane.position - start == lane.rows.size) {
                        return lane.rows;
                    }
                    merged.addRange(lane.rows, start, lane.position);
                } else {
                    nextTurn();
                }
            } else if (lane.results == null) {
                nextTurn();
            } else if (merged.size() > 0) {
                // What is in hand may be all that is wanted.
                break;
            } else {
                lane.pull(lane.results);
            }
        }
        return merged.size() == 0 ? null : merged.build();
    }

    @Override
    public void skip(int unwanted) {
        for (Lane lane : lanes) {
            if (lane.results != null) {
                lane.results.skip(unwanted);
            }
        }
    }

    /** By the end of a round, each lane either has a row of a later origin in hand or has ended. */
    private void nextTurn() {
        if (++turn == lanes.length) {
            turn = 0;
            origin = Integer.MAX_VALUE;
            for (Lane lane : lanes) {
                origin = lane.position < lane.rows.size ? Math.min(origin, lane.rows.origin(lane.position)) : origin;
            }
        }
    }

    private static final class Lane {
        /** Null once it has ended. */
        @Nullable
        Results results;

        Rows rows;
        int position;

        Lane(@Nullable Results results, Rows rows) {
            this.results = results;
            this.rows = rows;
        }

        void pull(Results from) {
            Rows batch = from.next();
            results = batch == null ? null : from;
            rows = batch == null ? Rows.EMPTY : batch;
            position = 0;
        }
    }
}
