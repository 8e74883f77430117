package io.tva.engine.property;

import io.tva.engine.array.PagedRefs;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/**
 * A text column's cells: a dictionary code (odd) where text repeats, a heap offset (even) where it does not.
 *
 * <p>The dictionary accepts the first 512 short texts, and one more for each time that a text was found in it. Beyond
 * that it draws on a few megabytes that all the columns of a {@link ValueHeap} share, so a small graph never has to
 * decode its text. A code is published before any cell holds it, and never changes.
 */
final class TextCells implements IntFunction<String> {
    /** No cell has this value. */
    static final int NO_CELL = -1;

    private static final int LONGEST_ENTRY = 128;
    private static final int FIRST_ENTRIES = 512;
    private static final int MOST_ENTRIES = 1 << 16;

    private final ValueHeap heap;
    private final Map<String, Integer> codes = new ConcurrentHashMap<>();
    private final PagedRefs<String> texts = new PagedRefs<>();
    private long hits;

    /** Needs no fence, since a reader sees at least the writes up to its snapshot. */
    private boolean anyInHeap;

    TextCells(ValueHeap heap) {
        this.heap = heap;
    }

    static boolean isCode(long cell) {
        return (cell & 1) == 1;
    }

    long encode(String text) {
        if (text.length() <= LONGEST_ENTRY) {
            Integer code = codes.get(text);
            int size = codes.size();
            if (code != null) {
                hits++;
            } else if (size < MOST_ENTRIES && (size < FIRST_ENTRIES + hits || heap.takeSpareEntry())) {
                code = size;
                texts.set(code, text);
                codes.put(text, code);
            }
            if (code != null) {
                return (long) code << 1 | 1;
            }
        }
        anyInHeap = true;
        return heap.add(text) << 1;
    }

    Object decode(long cell) {
        return isCode(cell) ? apply((int) (cell >>> 1)) : heap.get(cell >>> 1);
    }

    /** The text with a code. */
    @Override
    public String apply(int code) {
        return texts.require(code);
    }

    /** The cell that holds a text's code, or {@link #NO_CELL}. Cells written before it got one hold it in the heap. */
    int codeCell(String text) {
        Integer code = codes.get(text);
        return code == null ? NO_CELL : code << 1 | 1;
    }

    /** A number above every cell that holds a code. */
    int codeCellLimit() {
        return 2 * codes.size();
    }

    /** Whether any cell, current or old, holds a heap offset. */
    boolean anyInHeap() {
        return anyInHeap;
    }

    /** Whether a cell with a heap offset leads to the text with this encoding. */
    boolean heapHolds(long cell, byte[] encoded) {
        return heap.holds(cell >>> 1, encoded);
    }
}
