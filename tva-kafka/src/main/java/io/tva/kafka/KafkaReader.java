package io.tva.kafka;

import io.tva.engine.replica.Topic;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A consumer that belongs to no group, since a store's own log tells how far it has come. */
final class KafkaReader implements Topic.Reader {
    private final TopicPartition partition;
    private final Calls calls;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Deque<ConsumerRecord<byte[], byte[]>> fetched = new ArrayDeque<>();

    KafkaReader(TopicPartition partition, ClientSettings settings, Calls calls) {
        this.partition = partition;
        this.calls = calls;
        this.consumer = calls.get(() -> new KafkaConsumer<byte[], byte[]>(settings.ofConsumer()));
        consumer.assign(List.of(partition));
    }

    @Override
    public void seek(long offset) {
        fetched.clear();
        consumer.seek(partition, offset);
    }

    @Override
    public long position() {
        return fetched.isEmpty()
                ? calls.get(() -> consumer.position(partition))
                : fetched.getFirst().offset();
    }

    @Override
    public Topic.@Nullable Message next(Duration wait) {
        if (fetched.isEmpty()) {
            fetched.addAll(calls.get(() -> consumer.poll(wait)).records(partition));
        }
        ConsumerRecord<byte[], byte[]> record = fetched.poll();
        // An empty record is the one that finishes a lost commit.
        return record == null || record.serializedValueSize() <= 0
                ? null
                : new Topic.Message(record.offset(), record.value());
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
