package io.tva.io.parquet;

import io.tva.io.report.Words;

/** How much a file may unpack to. The allowance grows with the file's size, so only a bomb runs out of it. */
final class Budget {
    private static final long BYTES_FOR_ANY_FILE = 256L << 20;
    private static final long VALUES_FOR_ANY_FILE = 20_000_000;
    private static final long FOR_EACH_BYTE = 5_000;

    private final long allowed;
    private final String unit;
    private long spent;

    private Budget(long least, long fileSize, String unit) {
        this.allowed = Math.max(least, fileSize * FOR_EACH_BYTE);
        this.unit = unit;
    }

    static Budget ofBytes(long fileSize) {
        return new Budget(BYTES_FOR_ANY_FILE, fileSize, "byte");
    }

    static Budget ofValues(long fileSize) {
        return new Budget(VALUES_FOR_ANY_FILE, fileSize, "value");
    }

    void spend(long amount) {
        if (amount < 0 || amount > allowed - spent) {
            throw new OverLimit("it unpacks to over " + Words.count(allowed, unit) + ", the most for its size");
        }
        spent += amount;
    }
}
