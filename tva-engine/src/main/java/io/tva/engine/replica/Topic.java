package io.tva.engine.replica;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An ordered log of records that several processes share, with the guarantees of one Kafka partition: a transaction's records
 * are read all or not at all, and only the newest {@link Writer} can commit. Offsets ascend, and have gaps.
 *
 * <p>A call that fails throws a {@link TopicException}, and none waits much longer than the {@link #patience}.
 */
public interface Topic extends AutoCloseable {
    /** A module that implements topics, which a {@link java.util.ServiceLoader} finds. */
    interface Provider {
        /**
         * Opens no connection yet.
         *
         * @throws IllegalArgumentException if the name or a setting is unfit
         */
        Topic topic(String name, Map<String, String> clientSettings);
    }

    @SuppressWarnings("ArrayRecordComponent") // Records are passed on, never compared.
    record Message(long offset, byte[] bytes) {}

    String name();

    Duration patience();

    /** Throws a {@link ReplicationException} if it exists, but is unfit for a store's log. */
    boolean exists();

    /** Does nothing if someone else has just created it. */
    void create();

    /** The offset before which retention has deleted everything. */
    long beginning();

    /** The offset up to which every transaction has been decided. */
    long decidedEnd();

    /** The offset after the last record, whatever becomes of its transaction. */
    long end();

    Reader reader();

    /**
     * Makes the last transaction readable, if it was committed and the topic has lost word of that. Nothing after it could
     * ever be read otherwise. In that case, and only then, it also ends every earlier writer.
     */
    void finishLostCommit();

    /** Ends every earlier writer. When it returns, what they have committed lies before {@link #end}, and is decided. */
    Writer fence();

    @Override
    void close();

    /** Reads committed records. For one thread at a time. */
    interface Reader extends AutoCloseable {
        void seek(long offset);

        /** Every committed record before this offset, from the last seek on, has been returned. */
        long position();

        /** Returns null if no record came in time, or if only the position has moved. */
        @Nullable
        Message next(Duration wait);

        @Override
        void close();
    }

    /** Writes transactions. For one thread at a time. After a failure it can only be closed. */
    interface Writer extends AutoCloseable {
        void begin();

        /** Takes up to 512 KiB. */
        void send(byte[] record);

        /** Waits until the records have arrived, and returns the offset that will follow the transaction. It commits nothing. */
        long flush();

        void commit();

        @Override
        void close();
    }
}
