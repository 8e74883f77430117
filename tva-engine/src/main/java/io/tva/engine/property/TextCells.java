package io.tva.engine.property;

import io.tva.engine.array.PagedRefs;
import java.util.HashMap;
import java.util.Map;

/**
 * A text column's cells: a dictionary code (odd) where text repeats, a heap offset (even) where it does not.
 *
 * <p>The dictionary takes the first short texts on trust, and grows further only while it is being hit.
 */
final class TextCells {
    private static final int LONGEST_ENTRY = 128;
    private static final int ENTRIES_ON_TRUST = 512;
    private static final int MOST_ENTRIES = 1 << 16;

    private final ValueHeap heap;
    private final Map<String, Integer> codes = new HashMap<>();
    private final PagedRefs<String> texts = new PagedRefs<>();
    private long hits;

    TextCells(ValueHeap heap) {
        this.heap = heap;
    }

    long encode(String text) {
        if (text.length() <= LONGEST_ENTRY) {
            Integer code = codes.get(text);
            if (code != null) {
                hits++;
            } else if (codes.size() < Math.min(MOST_ENTRIES, ENTRIES_ON_TRUST + hits)) {
                code = codes.size();
                texts.set(code, text);
                codes.put(text, code);
            }
            if (code != null) {
                return (long) code << 1 | 1;
            }
        }
        return heap.add(text) << 1;
    }

    Object decode(long cell) {
        return (cell & 1) == 1 ? texts.require((int) (cell >>> 1)) : heap.get(cell >>> 1);
    }
}
