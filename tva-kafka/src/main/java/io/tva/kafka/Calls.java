package io.tva.kafka;

import io.tva.engine.replica.TopicException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.TimeoutException;

/** Runs calls to Kafka's clients, and says in plain words why one failed. */
record Calls(String topic, ClientSettings settings) {
    <T> T get(Callable<T> call) {
        try {
            return call.call();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw describe(e);
        } catch (Exception e) {
            throw describe(e);
        }
    }

    void run(Runnable call) {
        get(() -> {
            call.run();
            return true;
        });
    }

    static boolean isCausedBy(Throwable failure, Class<? extends Throwable> type) {
        return causes(failure).anyMatch(type::isInstance);
    }

    private TopicException describe(Exception failure) {
        if (Stream.of(
                        ProducerFencedException.class,
                        InvalidProducerEpochException.class,
                        InvalidTxnStateException.class)
                .anyMatch(type -> isCausedBy(failure, type))) {
            return new TopicException(
                    "Kafka has fenced this writer off the topic '" + topic
                            + "'. If a replica has been promoted, write to that; this copy will follow it",
                    failure,
                    true);
        }
        if (isCausedBy(failure, TimeoutException.class) || failure instanceof java.util.concurrent.TimeoutException) {
            return new TopicException(
                    "Kafka at " + settings.servers() + " did not answer within "
                            + settings.patience().toSeconds() + " s",
                    failure,
                    false);
        }
        if (isCausedBy(failure, InvalidRecordException.class)) {
            return new TopicException(
                    "The topic '" + topic
                            + "' refuses TVA's records, as a compacted one does. It needs cleanup.policy=delete",
                    failure,
                    false);
        }
        Throwable root = causes(failure).reduce(failure, (outer, inner) -> inner);
        return new TopicException(
                "The topic '" + topic + "' on Kafka at " + settings.servers() + " cannot be used: "
                        + root.getClass().getSimpleName() + ": " + root.getMessage(),
                failure,
                false);
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }
}
