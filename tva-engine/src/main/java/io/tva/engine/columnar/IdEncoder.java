package io.tva.engine.columnar;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/** Collects ids into a column of their type, or of {@link ColumnType#OTHER} once they turn out to have several. */
final class IdEncoder {
    private final LongArrayList leadingLongs = new LongArrayList(0);
    private final List<Object> rest = new ArrayList<>(0);
    private ColumnType type = ColumnType.LONG;

    /** Returns about how many bytes the id has taken. */
    int add(Object id) {
        if (id instanceof Long number && rest.isEmpty()) {
            leadingLongs.add(number.longValue());
            return Long.BYTES;
        }
        boolean isFirst = rest.isEmpty() && leadingLongs.isEmpty();
        type = isFirst || type == ColumnType.of(id) ? ColumnType.of(id) : ColumnType.OTHER;
        rest.add(id);
        return id instanceof String text ? Long.BYTES + text.length() : Long.BYTES;
    }

    void addTo(BlockDraft block, Section.Role role) {
        if (rest.isEmpty()) {
            block.add(role, 0, 0, ColumnType.LONG, false, out -> Numbers.write(out, leadingLongs));
            return;
        }
        ValueEncoder values = new ValueEncoder(type);
        leadingLongs.forEach((long id) -> values.add(id));
        rest.forEach(values::add);
        block.add(role, 0, 0, type, values.isWorthDeflating(), values::writeTo);
    }
}
