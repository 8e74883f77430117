package io.tva.server.run;

/**
 * What the server lets its clients do.
 *
 * @param slowQueryMillis a request that runs for longer is logged; zero for none
 * @param queryMemory the bytes that one request may hold
 * @param maxTransactions how many sessions may be open, each of which has at most one transaction
 * @param transactionIdleMillis a transaction that gets no request for so long is rolled back; zero for never
 */
public record Limits(
        boolean readOnly, long slowQueryMillis, long queryMemory, int maxTransactions, long transactionIdleMillis) {
    public Limits {
        if (queryMemory < 1 << 20) {
            throw new IllegalArgumentException("A query's memory budget must be at least 1 MiB");
        }
        if (maxTransactions < 1) {
            throw new IllegalArgumentException("The limit on open transactions must be at least 1");
        }
    }
}
