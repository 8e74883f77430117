package io.tva.gremlin.exec;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import org.jspecify.annotations.Nullable;

/** {@code limit}, {@code skip} and {@code range}. It stops pulling as soon as it has had enough. */
public final class Range extends Operation {
    private final long low;
    private final long high;

    /** Those from {@code low} up to {@code high}, where a negative {@code high} is no limit. */
    public Range(long low, long high) {
        this.low = Math.max(0, low);
        this.high = high;
    }

    @Override
    Operator open(Run run, Operator input) {
        return new Operator(run, input) {
            private int origin = -1;
            private long toSkip;
            private long toPass;

            @Override
            @Nullable
            Rows next() {
                for (Rows rows; !hasHadEnough() && (rows = input().next()) != null; run.checkInterrupt()) {
                    Rows passed = pass(rows);
                    input().skip(toPass == 0 ? origin : -1);
                    if (passed.size > 0) {
                        return passed;
                    }
                }
                return null;
            }

            private boolean hasHadEnough() {
                return toPass == 0 && origin == starts().origins() - 1;
            }

            private Rows pass(Rows rows) {
                int[] places = new int[rows.size];
                long[] bulks = rows.bulks() == null ? null : new long[rows.size];
                int count = 0;
                for (int row = 0; row < rows.size; row++) {
                    if (rows.origin(row) != origin) {
                        origin = rows.origin(row);
                        toSkip = low;
                        toPass = high < 0 ? Long.MAX_VALUE : high - low;
                    }
                    long bulk = take(rows.bulk(row));
                    if (bulk > 0) {
                        if (bulks != null) {
                            bulks[count] = bulk;
                        }
                        places[count++] = row;
                    }
                }
                return rows.keep(Found.passing(places, count)).withBulks(bulks);
            }

            private long take(long offered) {
                long skipped = Math.min(toSkip, offered);
                toSkip -= skipped;
                // More than can be counted stays so.
                long taken = Math.min(toPass, offered == Long.MAX_VALUE ? offered : offered - skipped);
                toPass -= high < 0 ? 0 : taken;
                return taken;
            }

            @Override
            void clear() {
                origin = -1;
            }
        };
    }

    @Override
    public String toString() {
        return "range(" + low + "," + high + ")";
    }
}
