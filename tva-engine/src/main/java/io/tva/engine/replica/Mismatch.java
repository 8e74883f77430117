package io.tva.engine.replica;

import io.tva.engine.error.ReplicationException;
import io.tva.engine.log.LogPoint;
import org.jspecify.annotations.Nullable;

/** The topic and the store do not fit together, which no further try will change. Each message gives the cure. */
final class Mismatch extends ReplicationException {
    private static final String NEW_TOPIC = "To go on from this store instead, delete " + Binding.NAME
            + " from its directory, start it as the writer of a new topic, and seed the replicas from its backup";
    private static final String RESEED = "Take a new backup of the writer with tva backup, and start from that";

    private Mismatch(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    static Mismatch boundElsewhere(String topic, String bound) {
        return of("This store replicates through the topic '" + bound + "', not '" + topic
                + "'. Name that topic. If that one was the" + " mistake, start from a new backup of the writer of '"
                + topic + "'. " + NEW_TOPIC);
    }

    static Mismatch ofAnotherStore(String topic, boolean storeIsBlank) {
        return of("The topic '" + topic + "' belongs to another store. "
                + (storeIsBlank
                        ? "To follow that store, start a new directory as a replica. For a store of its own, name a new topic"
                        : "Name this store's topic, or a new one. A replica starts from an empty directory, or from a"
                                + " backup of the topic's writer"));
    }

    static Mismatch notOurs(String topic) {
        return of("The topic '" + topic + "' holds records that no TVA store wrote. Name a new topic");
    }

    static Mismatch tooNew(String topic) {
        return of("A later release of TVA writes to the topic '" + topic + "'. Upgrade this copy");
    }

    static Mismatch noWriterYet(String topic) {
        return of("No store has written to the topic '" + topic + "'. Check its name, and start the writer first");
    }

    static Mismatch vanished(String topic) {
        return of("This store has replicated through the topic '" + topic + "', which is now missing or new. Check that"
                + " this is the same Kafka cluster. " + NEW_TOPIC);
    }

    static Mismatch expired(String topic) {
        return of("Retention has emptied the topic '" + topic + "', so nothing shows whether this store has missed"
                + " commits. Start the last writer first. " + NEW_TOPIC);
    }

    static Mismatch gap(String topic, LogPoint store, LogPoint next) {
        return of("The topic '" + topic + "' does not reach back to this store, which is at " + describe(store)
                + ": the topic goes on from " + describe(next)
                + ". What lay between has been deleted, as retention does, or the"
                + " writer had it before it began to replicate. " + RESEED);
    }

    static Mismatch diverged(String topic, LogPoint point) {
        return of("This store differs from the topic '" + topic + "' at " + describe(point) + ". It was changed apart"
                + " from the topic, or Kafka has lost records. " + RESEED + ". " + NEW_TOPIC);
    }

    static Mismatch damaged(String topic, Throwable cause) {
        return new Mismatch(
                "The topic '" + topic + "' has a record that makes no sense here: " + cause.getMessage() + ". "
                        + RESEED,
                cause);
    }

    /** Only a message, since Kafka may yet bring the records back, and reads can go on meanwhile. */
    static String aheadOf(String topic, LogPoint store) {
        return "This store is at " + describe(store) + ", beyond the end of the topic '" + topic
                + "'. It was changed apart" + " from the topic, or Kafka has lost records. " + RESEED + ". "
                + NEW_TOPIC;
    }

    private static String describe(LogPoint point) {
        return "version " + point.version()
                + (point.directives() == 0
                        ? ""
                        : " (tag changes, index changes, purges and erasures so far: " + point.directives() + ")");
    }

    private static Mismatch of(String message) {
        return new Mismatch(message, null);
    }
}
