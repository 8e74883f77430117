package io.tva.engine.property;

import io.tva.engine.read.Condition;
import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.Mask;
import io.tva.engine.value.Limits;
import io.tva.engine.value.Values;
import org.jspecify.annotations.Nullable;

/** One {@link Condition} on the cells of one column. For one thread. */
final class CellTest {
    private static final byte[] NO_VERDICTS = {};
    private static final byte PASSES = 1;
    private static final byte FAILS = 2;

    /** Verdicts are remembered for the cells below this, or for all the codes of a text column. */
    private static final int SMALL_CELLS = 1024;

    final Column column;
    private final Condition condition;
    private final Kernels kernels;

    /** By cell. It is made only once enough cells have been tested to repay clearing it. */
    private byte[] verdicts = NO_VERDICTS;

    private int tested;
    private byte @Nullable [] encodedText;

    CellTest(Column column, Condition condition, Kernels kernels) {
        this.column = column;
        this.condition = condition;
        this.kernels = kernels;
    }

    /** Removes the places that fail from those that are present. */
    void keepPassing(CellBatch cells) {
        Condition.Range range = switch (column.type) {
            case INT, LONG -> condition.wholeNumbers();
            case DOUBLE -> condition.doubles();
            case TIME -> condition.times();
            default -> null;
        };
        String text = column.type == CellType.TEXT ? condition.text() : null;
        if (range != null && column.type == CellType.DOUBLE) {
            keepDoubles(cells, range);
        } else if (range != null) {
            keepWholeNumbers(cells, range);
        } else if (text != null && text.length() < Limits.VALUE_BYTES / 4) {
            keepEqual(cells, text);
        } else {
            testEach(cells);
        }
    }

    private void keepWholeNumbers(CellBatch cells, Condition.Range range) {
        Mask present = cells.present;
        if (cells.wide) {
            present.keepWithin(kernels, cells.joined(present.size()), range.low(), range.high());
            return;
        }
        long low = Math.max(range.low(), Integer.MIN_VALUE);
        long high = Math.min(range.high(), Integer.MAX_VALUE);
        if (low > high) {
            present.setNone(present.size());
        } else {
            present.keepWithin(kernels, cells.lows, (int) low, (int) high);
        }
    }

    /** The bits of a positive double are its rank. Those of negative ones run the other way, and form a second range. */
    private void keepDoubles(CellBatch cells, Condition.Range ranks) {
        Mask present = cells.present;
        long[] bits = cells.joined(present.size());
        for (int word = 0; word < present.wordCount(); word++) {
            int first = word * Kernels.BLOCK;
            int width = present.width(word);
            long passed = 0;
            if (ranks.high() >= 0) {
                passed = kernels.within(bits, first, width, Math.max(0, ranks.low()), ranks.high());
            }
            if (ranks.low() < 0) {
                long nearestZero = Math.min(-1, ranks.high()) ^ Long.MAX_VALUE;
                passed |= kernels.within(bits, first, width, nearestZero, ranks.low() ^ Long.MAX_VALUE);
            }
            present.setWord(word, present.word(word) & passed);
        }
    }

    private void keepEqual(CellBatch cells, String text) {
        TextCells texts = column.text();
        int code = texts.codeCell(text);
        Mask present = cells.present;
        if (!texts.anyInHeap()) {
            present.keepWithin(kernels, cells.lows, code, code);
            return;
        }
        byte[] encoded = encodedText == null ? Values.encode(text) : encodedText;
        encodedText = encoded;
        for (int word = 0; word < present.wordCount(); word++) {
            long passed = 0;
            for (long left = present.word(word); left != 0; left &= left - 1) {
                long cell = cells.cell(word * Kernels.BLOCK + Long.numberOfTrailingZeros(left));
                boolean equal = TextCells.isCode(cell) ? cell == code : texts.heapHolds(cell, encoded);
                passed |= equal ? Long.lowestOneBit(left) : 0;
            }
            present.setWord(word, passed);
        }
    }

    private void testEach(CellBatch cells) {
        Mask present = cells.present;
        if (verdicts.length == 0) {
            int limit = column.type == CellType.TEXT ? column.text().codeCellLimit() : SMALL_CELLS;
            tested += present.count();
            verdicts = tested > limit / 128 ? new byte[limit] : NO_VERDICTS;
        }
        for (int word = 0; word < present.wordCount(); word++) {
            long passed = 0;
            for (long left = present.word(word); left != 0; left &= left - 1) {
                int bit = Long.numberOfTrailingZeros(left);
                passed |= (long) (verdict(cells.cell(word * Kernels.BLOCK + bit)) & PASSES) << bit;
            }
            present.setWord(word, passed);
        }
    }

    private byte verdict(long cell) {
        boolean remembered = cell >= 0 && cell < verdicts.length;
        byte verdict = remembered ? verdicts[(int) cell] : 0;
        if (verdict == 0) {
            verdict = condition.accepts(column.decode(cell)) ? PASSES : FAILS;
            if (remembered) {
                verdicts[(int) cell] = verdict;
            }
        }
        return verdict;
    }
}
