package io.tva.gremlin.structure;

import io.tva.engine.StoreOptions;
import io.tva.engine.replica.Topic;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.ServiceLoader;
import org.apache.commons.configuration2.Configuration;

/** The keys that make a graph replicate. */
final class TopicSettings {
    private TopicSettings() {}

    /** Adds the topic, if the configuration names one. */
    static StoreOptions addTo(StoreOptions store, Configuration configuration) {
        Map<String, String> forClients = new HashMap<>();
        configuration.getKeys().forEachRemaining(key -> {
            if (key.startsWith(TvaGraph.KAFKA_PREFIX)) {
                // A configuration may have split a list, such as that of the brokers, at its commas.
                String value = configuration.getProperty(key) instanceof Collection<?>
                        ? String.join(",", configuration.getStringArray(key))
                        : Settings.text(configuration, key);
                forClients.put(
                        key.substring(TvaGraph.KAFKA_PREFIX.length()),
                        String.valueOf(value).strip());
            }
        });
        boolean replica = Settings.choice(configuration, TvaGraph.REPLICA, "false", "true")
                .equals("true");
        String name = Settings.text(configuration, TvaGraph.TOPIC);
        if (name == null) {
            if (replica || !forClients.isEmpty()) {
                throw new IllegalArgumentException(
                        "Replication needs a topic: give --topic NAME, or set " + TvaGraph.TOPIC);
            }
            return store;
        }
        if (store.directory() == null) {
            throw new IllegalArgumentException(
                    "A graph that replicates needs a directory: give DIR, or set " + TvaGraph.DIRECTORY);
        }
        Topic topic = ServiceLoader.load(Topic.Provider.class, Topic.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        TvaGraph.TOPIC + " needs the module io.tva:tva-kafka on the class path"))
                .topic(name.strip(), forClients);
        return store.withTopic(() -> topic, replica);
    }
}
