package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;
import io.tva.gremlin.access.Lookahead;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.jspecify.annotations.Nullable;

/** Sorts elements by the first result of each key's branch, and leaves out those that lack one. Ties keep their order. */
final class OrderStage extends Stage {
    private final Stage from;
    private final Branch[] keys;
    private final List<Order> orders;
    private @Nullable Iterator<Row> sorted;

    OrderStage(Run run, Stage from, List<Pipeline> keys, List<Order> orders) {
        this.from = from;
        this.keys = Branch.all(run, keys);
        this.orders = orders;
    }

    @Override
    int next() {
        if (sorted == null) {
            sorted = sort().iterator();
        }
        if (!sorted.hasNext()) {
            return Elements.NONE;
        }
        Row row = sorted.next();
        bulk = row.bulk;
        return row.handle;
    }

    @Override
    void reset() {
        sorted = null;
    }

    private List<Row> sort() {
        List<Row> rows = new ArrayList<>();
        Int2ObjectOpenHashMap<Row> byHandle = new Int2ObjectOpenHashMap<>();
        for (int handle; (handle = from.next()) != Elements.NONE; Lookahead.checkInterrupt()) {
            Row row = byHandle.get(handle);
            if (row == null) {
                row = new Row(handle, keys.length);
                byHandle.put(handle, row);
                if (readKeys(row)) {
                    rows.add(row);
                }
            }
            row.bulk = Bulks.plus(row.bulk, from.bulk);
        }
        rows.sort(this::compare);
        return rows;
    }

    private boolean readKeys(Row row) {
        for (int i = 0; i < keys.length; i++) {
            Stage key = keys[i].from(row.handle, 1);
            if (key.next() == Elements.NONE) {
                return false;
            }
            row.keys[i] = key.value;
        }
        return true;
    }

    private int compare(Row a, Row b) {
        int sign = 0;
        for (int i = 0; i < keys.length && sign == 0; i++) {
            sign = orders.get(i) == Order.asc ? ascending(a.keys[i], b.keys[i]) : ascending(b.keys[i], a.keys[i]);
        }
        return sign;
    }

    /** TinkerPop's order first looks each value's type up in a list, which the common cases can do without. */
    private static int ascending(@Nullable Object a, @Nullable Object b) {
        if (a instanceof Long x && b instanceof Long y) {
            return x.compareTo(y);
        } else if (a instanceof Integer x && b instanceof Integer y) {
            return x.compareTo(y);
        }
        return a instanceof String x && b instanceof String y ? x.compareTo(y) : Order.asc.compare(a, b);
    }

    private static final class Row {
        final int handle;
        final @Nullable Object[] keys;
        long bulk;

        Row(int handle, int keyCount) {
            this.handle = handle;
            this.keys = new Object[keyCount];
        }
    }
}
