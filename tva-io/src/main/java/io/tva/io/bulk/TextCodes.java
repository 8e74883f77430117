package io.tva.io.bulk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Numbers the distinct texts of one column, for any number of threads. Texts are compared as bytes, and never decoded. */
final class TextCodes {
    private static final int BYTES_FOR_AN_ENTRY = 120;

    private final Map<String, Entry> entries = new ConcurrentHashMap<>();
    private final AtomicInteger size = new AtomicInteger();
    private final Budget budget;

    static final class Entry {
        final int code;
        private volatile int firstPiece = Integer.MAX_VALUE;

        private Entry(int code) {
            this.code = code;
        }

        /** Whether no earlier row is known to have this text. A piece's rows must be asked about in order. */
        boolean isNewIn(int piece) {
            return piece < firstPiece && lower(piece);
        }

        private synchronized boolean lower(int piece) {
            firstPiece = Math.min(firstPiece, piece);
            return firstPiece == piece;
        }
    }

    TextCodes(Budget budget) {
        this.budget = budget;
    }

    Entry of(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, ISO_8859_1);
        Entry known = entries.get(text);
        if (known != null) {
            return known;
        }
        budget.spend(BYTES_FOR_AN_ENTRY + 3L * text.length());
        return entries.computeIfAbsent(text, unused -> new Entry(size.getAndIncrement()));
    }

    int size() {
        return size.get();
    }
}
