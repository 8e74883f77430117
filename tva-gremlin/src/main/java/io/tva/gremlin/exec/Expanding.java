package io.tva.gremlin.exec;

import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import java.util.Iterator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An operator that moves from each row to any number of objects. It stops in the middle of a row when its batch is full. */
abstract class Expanding extends Operator {
    /** The batch in hand, and the row of it that is being expanded. */
    Rows rows = Rows.EMPTY;

    int row;
    int capacity;

    private @Nullable Iterator<?> items;
    /** Why the present row failed. It is raised once the results before it have been taken, unless it is skipped. */
    private @Nullable RuntimeException failure;

    Expanding(Run run, Operator input) {
        super(run, input);
        capacity = firstCapacity();
    }

    static Operation operation(Supplier<String> description, Function<Run, Expansion> opener) {
        return Operation.of(description, (run, input) -> of(run, input, opener.apply(run)));
    }

    static Operator of(Run run, Operator input, Expansion expansion) {
        return new Expanding(run, input) {
            @Override
            Iterator<?> expand() {
                return expansion.apply(rows, row);
            }
        };
    }

    /** The objects that the present row leads to. */
    abstract Iterator<?> expand();

    /** A new batch, in the form that suits this operator. */
    Rows prepare(Rows batch) {
        return batch;
    }

    /** Gives up the row that was being expanded. */
    void leaveRow() {
        items = null;
        failure = null;
    }

    @Override
    final @Nullable Rows next() {
        while (hasRow()) {
            Rows results = produce();
            if (results.size > 0) {
                return results;
            }
        }
        return null;
    }

    /** Pulls a batch if the one in hand is used up; false at the end. */
    final boolean hasRow() {
        run.checkInterrupt();
        while (row == rows.size) {
            Rows batch = input().next();
            if (batch == null) {
                return false;
            }
            rows = prepare(batch);
            row = 0;
            passUnwanted();
        }
        return true;
    }

    /** Makes the next results from the batch in hand. There may be none. */
    Rows produce() {
        if (failure != null) {
            throw failure;
        }
        @Nullable Object[] objects = new Object[capacity];
        int[] places = new int[capacity];
        int count = 0;
        try {
            while (row < rows.size && count < objects.length) {
                items = items == null ? expand() : items;
                if (items.hasNext()) {
                    objects[count] = items.next();
                    places[count++] = row;
                } else {
                    items = null;
                    row++;
                }
            }
        } catch (RuntimeException e) {
            if (count == 0 || Run.isStop(e)) {
                throw e;
            }
            failure = e;
        }
        adaptCapacity(count);
        return run.move(rows, Vector.ofObjects(objects), places, count);
    }

    final void adaptCapacity(int used) {
        if (!run.plan.oneByOne()) {
            capacity = used == capacity
                    ? grown(capacity)
                    : used < capacity / 8 ? Math.max(FIRST_BATCH, capacity / 2) : capacity;
        }
    }

    @Override
    final void skip(int origin) {
        super.skip(origin);
        if (passUnwanted()) {
            capacity = firstCapacity();
        }
    }

    @Override
    final void clear() {
        rows = Rows.EMPTY;
        row = 0;
        leaveRow();
    }

    private boolean passUnwanted() {
        int before = row;
        while (row < rows.size && rows.origin(row) <= unwanted) {
            row = rows.endOfOrigin(row);
        }
        if (row > before) {
            leaveRow();
        }
        return row > before;
    }

    private int firstCapacity() {
        return run.plan.oneByOne() ? 1 : FIRST_BATCH;
    }

    /** The objects that one row leads to. */
    interface Expansion {
        Iterator<?> apply(Rows rows, int row);
    }
}
