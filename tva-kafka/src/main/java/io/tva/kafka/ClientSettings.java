package io.tva.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The settings of Kafka's three clients: our defaults, then the user's, and last those on which correctness rests. */
final class ClientSettings {
    private static final String PREFIX = "tva.kafka.";
    private static final long DEFAULT_PATIENCE_MILLIS = 10_000;
    private static final long LEAST_PATIENCE_MILLIS = 1000;

    private static final Map<String, String> PRODUCER_RULES = Map.of(
            ProducerConfig.ACKS_CONFIG,
            "all",
            ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG,
            "true",
            ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG,
            ByteArraySerializer.class.getName(),
            ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG,
            ByteArraySerializer.class.getName());

    private static final Map<String, String> CONSUMER_RULES = Map.of(
            ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed",
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none",
            ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false",
            ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false",
            ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class.getName(),
            ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class.getName());

    private final Map<String, String> given;
    private final Duration patience;

    ClientSettings(Map<String, String> given) {
        this.given = Map.copyOf(given);
        if (given.getOrDefault(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, "").isBlank()) {
            throw new IllegalArgumentException("A topic needs Kafka's address: give --kafka HOST:PORT, or set " + PREFIX
                    + ProducerConfig.BOOTSTRAP_SERVERS_CONFIG);
        }
        given.forEach(ClientSettings::check);
        this.patience = patienceOf(given.get(ProducerConfig.MAX_BLOCK_MS_CONFIG));
    }

    static String transactionalId(String topic) {
        return "tva-" + topic;
    }

    Duration patience() {
        return patience;
    }

    String servers() {
        return requireNonNull(given.get(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG));
    }

    Map<String, Object> ofProducer(String topic) {
        Map<String, Object> settings = over(Map.of(
                ProducerConfig.MAX_BLOCK_MS_CONFIG, patience.toMillis(),
                // The log has grouped the commits already.
                ProducerConfig.LINGER_MS_CONFIG, 0,
                // The most that a broker allows by default, since an import is one transaction.
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 900_000,
                // A transaction that comes right after another may be told to try again.
                ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 5));
        settings.putAll(PRODUCER_RULES);
        settings.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, transactionalId(topic));
        return settings;
    }

    Map<String, Object> ofConsumer() {
        // A seek has to wait for the fetch that is under way.
        Map<String, Object> settings = over(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100));
        settings.putAll(CONSUMER_RULES);
        return settings;
    }

    Map<String, Object> ofAdmin() {
        return over(Map.of());
    }

    private Map<String, Object> over(Map<String, Object> defaults) {
        Map<String, Object> settings = new HashMap<>(defaults);
        settings.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) patience.toMillis());
        settings.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) patience.toMillis() / 2);
        settings.putAll(given);
        return settings;
    }

    private static void check(String key, String value) {
        String rule = PRODUCER_RULES.getOrDefault(key, CONSUMER_RULES.get(key));
        if (key.equals(ProducerConfig.TRANSACTIONAL_ID_CONFIG) || (rule != null && !rule.equals(value))) {
            throw new IllegalArgumentException(PREFIX + key + " cannot be set: replication relies on its own value");
        }
        // Kafka's plugins may have keys of their own, so this is no error.
        if (Stream.of(ProducerConfig.configNames(), ConsumerConfig.configNames(), AdminClientConfig.configNames())
                        .noneMatch(names -> names.contains(key))
                && !key.startsWith(AdminClientConfig.CONFIG_PROVIDERS_CONFIG)) {
            LoggerFactory.getLogger(ClientSettings.class)
                    .warn("{}{} is no setting of Kafka's own clients", PREFIX, key);
        }
    }

    private static Duration patienceOf(@Nullable String millis) {
        if (millis == null) {
            return Duration.ofMillis(DEFAULT_PATIENCE_MILLIS);
        } else if (millis.matches("\\d{1,9}") && Long.parseLong(millis) >= LEAST_PATIENCE_MILLIS) {
            return Duration.ofMillis(Long.parseLong(millis));
        }
        throw new IllegalArgumentException(PREFIX + ProducerConfig.MAX_BLOCK_MS_CONFIG + " takes milliseconds from "
                + LEAST_PATIENCE_MILLIS + " up, not '" + millis + "'");
    }
}
