package io.tva.gremlin.row;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A set of versions, as disjoint half-open ranges. */
public final class Periods {
    private final NavigableMap<Long, Long> endsByStart = new TreeMap<>();

    /** Adds a range, and returns the starts and ends, in turn, of the parts of it that are new. */
    public LongArrayList add(long from, long to) {
        LongArrayList fresh = new LongArrayList(2);
        Map.Entry<Long, Long> before = endsByStart.floorEntry(from);
        long start = before != null && before.getValue() >= from ? before.getKey() : from;
        long reached = from;
        Iterator<Map.Entry<Long, Long>> met =
                endsByStart.subMap(start, true, to, true).entrySet().iterator();
        while (met.hasNext()) {
            Map.Entry<Long, Long> period = met.next();
            if (period.getKey() > reached) {
                fresh.add(reached);
                fresh.add((long) period.getKey());
            }
            reached = Math.max(reached, period.getValue());
            met.remove();
        }
        if (reached < to) {
            fresh.add(reached);
            fresh.add(to);
        }
        endsByStart.put(start, Math.max(reached, to));
        return fresh;
    }

    public boolean covers(long from, long to) {
        Map.Entry<Long, Long> period = endsByStart.floorEntry(from);
        return period != null && period.getValue() >= to;
    }
}
