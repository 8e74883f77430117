package io.tva.kafka;

import io.tva.engine.replica.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;

/** A transactional producer. All writers of a topic share one transactional id, so starting one fences the others. */
final class KafkaWriter implements Topic.Writer {
    /** A transaction's last record is followed by Kafka's marker of its outcome. */
    private static final int RECORD_AND_MARKER = 2;

    private final TopicPartition partition;
    private final Duration patience;
    private final Calls calls;
    private final KafkaProducer<byte[], byte[]> producer;
    private final List<Future<RecordMetadata>> sent = new ArrayList<>();

    KafkaWriter(TopicPartition partition, ClientSettings settings, Calls calls) {
        this.partition = partition;
        this.patience = settings.patience();
        this.calls = calls;
        this.producer = calls.get(() -> new KafkaProducer<byte[], byte[]>(settings.ofProducer(partition.topic())));
        try {
            calls.run(producer::initTransactions);
        } catch (RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    @Override
    public void begin() {
        sent.clear();
        calls.run(producer::beginTransaction);
    }

    @Override
    public void send(byte[] record) {
        Future<RecordMetadata> arrival = calls.get(
                () -> producer.send(new ProducerRecord<>(partition.topic(), partition.partition(), null, record)));
        sent.add(arrival);
        if (arrival.isDone()) {
            // A send that has timed out says so only here, and each further one would wait as long.
            await(arrival);
        }
    }

    /** The producer's own flush would wait for minutes. This waits as long as records keep arriving. */
    @Override
    public long flush() {
        long last = 0;
        for (Future<RecordMetadata> arrival : sent) {
            last = await(arrival);
        }
        return last + RECORD_AND_MARKER;
    }

    @Override
    public void commit() {
        calls.run(producer::commitTransaction);
    }

    /** It leaves an open transaction to the next writer, whose start aborts it. */
    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private long await(Future<RecordMetadata> arrival) {
        return calls.get(
                () -> arrival.get(patience.toMillis(), TimeUnit.MILLISECONDS).offset());
    }
}
