package io.tva.engine.simd;

import java.util.Arrays;

/** A set of places in a batch, a bit for each, in the words that {@link Kernels} produce. For one thread. */
public final class Mask {
    private long[] words = new long[1];
    private int size;

    /** The size of the batch. */
    public int size() {
        return size;
    }

    public int wordCount() {
        return (size + Kernels.BLOCK - 1) >>> 6;
    }

    /** The places from {@code 64 * index} on. */
    public long word(int index) {
        return words[index];
    }

    public void setWord(int index, long bits) {
        words[index] = bits;
    }

    /** How many of the batch's places a word covers. */
    public int width(int index) {
        return Math.min(Kernels.BLOCK, size - index * Kernels.BLOCK);
    }

    /** Starts a batch with none of its places. */
    public void setNone(int batchSize) {
        resize(batchSize);
        Arrays.fill(words, 0, wordCount(), 0);
    }

    /** Starts a batch of at least one place, with all of them. */
    public void setAll(int batchSize) {
        resize(batchSize);
        int last = wordCount() - 1;
        Arrays.fill(words, 0, last, -1L);
        words[last] = Kernels.firstBits(width(last));
    }

    public void setTo(Mask other) {
        resize(other.size);
        System.arraycopy(other.words, 0, words, 0, wordCount());
    }

    public boolean has(int place) {
        return (words[place >>> 6] >>> place & 1) != 0;
    }

    public void add(int place) {
        words[place >>> 6] |= 1L << place;
    }

    public void remove(int place) {
        words[place >>> 6] &= ~(1L << place);
    }

    public void addAll(Mask other) {
        for (int i = 0; i < wordCount(); i++) {
            words[i] |= other.words[i];
        }
    }

    public int count() {
        int count = 0;
        for (int i = 0; i < wordCount(); i++) {
            count += Long.bitCount(words[i]);
        }
        return count;
    }

    public boolean isEmpty() {
        return next(0) < 0;
    }

    /** The first place in the set from one on, or -1. */
    public int next(int from) {
        long wanted = -1L << from;
        for (int i = from >>> 6; i < wordCount(); i++, wanted = -1L) {
            if ((words[i] & wanted) != 0) {
                return i * Kernels.BLOCK + Long.numberOfTrailingZeros(words[i] & wanted);
            }
        }
        return -1;
    }

    /** Removes the places before one. */
    public void removeBelow(int place) {
        Arrays.fill(words, 0, Math.min(wordCount(), place >>> 6), 0);
        if (place >>> 6 < wordCount()) {
            words[place >>> 6] &= -1L << place;
        }
    }

    /** Keeps the places whose value lies from {@code low} to {@code high} inclusive. */
    public void keepWithin(Kernels kernels, int[] values, int low, int high) {
        for (int i = 0; i < wordCount(); i++) {
            if (words[i] != 0) {
                words[i] &= kernels.within(values, i * Kernels.BLOCK, width(i), low, high);
            }
        }
    }

    /** As for ints. */
    public void keepWithin(Kernels kernels, long[] values, long low, long high) {
        for (int i = 0; i < wordCount(); i++) {
            if (words[i] != 0) {
                words[i] &= kernels.within(values, i * Kernels.BLOCK, width(i), low, high);
            }
        }
    }

    /** Stores {@code base + place} for the first places in the set, as many as fit, and returns their number. */
    public int list(int base, int[] into) {
        int count = 0;
        for (int i = 0; i < wordCount() && count < into.length; i++) {
            long bits = words[i];
            int first = base + i * Kernels.BLOCK;
            int end = Math.min(into.length, count + Long.bitCount(bits));
            if (bits == -1L) {
                for (int shift = first - count; count < end; count++) {
                    into[count] = shift + count;
                }
            }
            for (; count < end; bits &= bits - 1) {
                into[count++] = first + Long.numberOfTrailingZeros(bits);
            }
        }
        return count;
    }

    /** Moves the values at the places in the set to the front of their array. */
    public void compact(int[] values) {
        int count = 0;
        for (int i = 0; i < wordCount(); i++) {
            int first = i * Kernels.BLOCK;
            if (words[i] == -1L) {
                System.arraycopy(values, first, values, count, Kernels.BLOCK);
                count += Kernels.BLOCK;
            } else {
                for (long bits = words[i]; bits != 0; bits &= bits - 1) {
                    values[count++] = values[first + Long.numberOfTrailingZeros(bits)];
                }
            }
        }
    }

    private void resize(int batchSize) {
        size = batchSize;
        if (words.length < wordCount()) {
            words = new long[wordCount()];
        }
    }
}
