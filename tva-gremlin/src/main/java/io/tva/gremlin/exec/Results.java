package io.tva.gremlin.exec;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows of one or more child traversals, in order of origin. */
interface Results {
    /** The next batch, which is never empty; null at the end. */
    @Nullable
    Rows next();

    /** A hint that the rows up to an origin need not be made. */
    void skip(int origin);

    static Results of(Operator operator) {
        return new Results() {
            @Override
            public @Nullable Rows next() {
                return operator.next();
            }

            @Override
            public void skip(int origin) {
                operator.skip(origin);
            }
        };
    }

    /** The results from some of a batch's rows, with the origins that those rows have in the whole batch. */
    static Results fromSome(Rows starts, Found some, Function<Rows, Results> opener) {
        if (some.count() == starts.size) {
            return opener.apply(starts);
        }
        Results results = opener.apply(starts.keep(some).asStarts());
        return new Results() {
            @Override
            public @Nullable Rows next() {
                Rows rows = results.next();
                return rows == null ? null : rows.withOriginsFrom(some.places());
            }

            @Override
            public void skip(int origin) {
                int place = Arrays.binarySearch(some.places(), 0, some.count(), origin);
                results.skip(place >= 0 ? place : -place - 2);
            }
        };
    }
}
