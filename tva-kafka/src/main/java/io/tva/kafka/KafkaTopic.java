package io.tva.kafka;

import static java.util.Objects.requireNonNull;

import io.tva.engine.error.ReplicationException;
import io.tva.engine.error.StoreClosedException;
import io.tva.engine.replica.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The one partition of a Kafka topic. */
final class KafkaTopic implements Topic {
    private static final int WANTED_COPIES = 3;
    private static final long MILLIS_BETWEEN_LOOKS = 20;

    private final TopicPartition partition;
    private final ClientSettings settings;
    private final Calls calls;

    // Guarded by this.
    private @Nullable Admin admin;
    private boolean closed;

    KafkaTopic(String name, ClientSettings settings) {
        this.partition = new TopicPartition(name, 0);
        this.settings = settings;
        this.calls = new Calls(name, settings);
    }

    @Override
    public String name() {
        return partition.topic();
    }

    @Override
    public Duration patience() {
        return settings.patience();
    }

    @Override
    public boolean exists() {
        int partitions = calls.get(this::partitions);
        if (partitions > 1) {
            throw new ReplicationException("The topic '" + name() + "' has " + partitions
                    + " partitions, and a store's log needs one. Name a new topic, which the writer then creates");
        }
        return partitions == 1;
    }

    /** With three brokers or more, one of them can fail without loss and without stopping the writes. */
    @Override
    public void create() {
        calls.get(() -> {
            int copies = Math.min(
                    WANTED_COPIES, admin().describeCluster().nodes().get().size());
            NewTopic topic = new NewTopic(name(), 1, (short) copies)
                    .configs(Map.of(
                            TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG,
                            String.valueOf(copies / 2 + 1),
                            TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG,
                            "false",
                            TopicConfig.CLEANUP_POLICY_CONFIG,
                            TopicConfig.CLEANUP_POLICY_DELETE));
            try {
                admin().createTopics(List.of(topic)).all().get();
            } catch (ExecutionException e) {
                if (!Calls.isCausedBy(e, TopicExistsException.class)) {
                    throw e;
                }
            }
            // The brokers learn of it a moment after the controller.
            for (long left = patience().toMillis(); left > 0 && partitions() == 0; left -= MILLIS_BETWEEN_LOOKS) {
                Thread.sleep(MILLIS_BETWEEN_LOOKS);
            }
            return topic;
        });
    }

    @Override
    public long beginning() {
        return offset(OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
    }

    @Override
    public long decidedEnd() {
        return offset(OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);
    }

    @Override
    public long end() {
        return offset(OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
    }

    @Override
    public Reader reader() {
        return new KafkaReader(partition, settings, calls);
    }

    /**
     * A broker that restarts can take a partition without a leader for a deleted one, and leave out a commit's marker. The
     * next marker of the same transactional id then decides both transactions, so this commits an empty record.
     */
    @Override
    public void finishLostCommit() {
        long decided = decidedEnd();
        // In this order: a marker that was written before the coordinator's answer shows in the second look.
        if (decided < end() && calls.get(this::isLastTransactionCommitted) && decidedEnd() == decided) {
            LoggerFactory.getLogger(KafkaTopic.class)
                    .warn(
                            "Kafka has left a committed transaction of '{}' open at offset {}. Finishing it",
                            name(),
                            decided);
            try (Writer writer = fence()) {
                writer.begin();
                writer.send(new byte[0]);
                writer.flush();
                writer.commit();
            }
        }
    }

    @Override
    public Writer fence() {
        return new KafkaWriter(partition, settings, calls);
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }

    private int partitions() throws InterruptedException, ExecutionException {
        try {
            return requireNonNull(admin().describeTopics(List.of(name()))
                            .allTopicNames()
                            .get()
                            .get(name()))
                    .partitions()
                    .size();
        } catch (ExecutionException e) {
            if (Calls.isCausedBy(e, UnknownTopicOrPartitionException.class)) {
                return 0;
            }
            throw e;
        }
    }

    private boolean isLastTransactionCommitted() throws InterruptedException, ExecutionException {
        String id = ClientSettings.transactionalId(name());
        return admin().describeTransactions(List.of(id)).description(id).get().state()
                == TransactionState.COMPLETE_COMMIT;
    }

    private long offset(OffsetSpec which, IsolationLevel isolation) {
        return calls.get(() -> admin().listOffsets(Map.of(partition, which), new ListOffsetsOptions(isolation))
                .partitionResult(partition)
                .get()
                .offset());
    }

    private synchronized Admin admin() {
        if (closed) {
            throw new StoreClosedException();
        }
        if (admin == null) {
            admin = Admin.create(settings.ofAdmin());
        }
        return admin;
    }
}
