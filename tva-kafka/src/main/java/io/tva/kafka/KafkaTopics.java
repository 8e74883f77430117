package io.tva.kafka;

import io.tva.engine.replica.Topic;
import java.util.Map;
import java.util.regex.Pattern;

/** Found through {@link java.util.ServiceLoader}, so that a store without a topic loads nothing of Kafka. */
public final class KafkaTopics implements Topic.Provider {
    private static final Pattern NAME = Pattern.compile("(?!\\.\\.?$)[\\w.-]{1,249}");

    @Override
    public Topic topic(String name, Map<String, String> clientSettings) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "A topic's name has 1 to 249 letters, digits, dots, underscores and hyphens, unlike '" + name
                            + "'");
        }
        return new KafkaTopic(name, new ClientSettings(clientSettings));
    }
}
