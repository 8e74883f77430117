package io.tva.suite.remote;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.error.DuplicateKeyException;
import io.tva.engine.error.NotWriterException;
import io.tva.engine.error.ReplicationException;
import io.tva.engine.error.TvaException;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.io.TvaExport;
import io.tva.io.TvaImport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.util.TemporaryException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java API on a real broker. */
class KafkaGraphIT {
    @TempDir
    Path root;

    private final Broker broker = Broker.shared();
    private final String topic = "graph-" + UUID.randomUUID();
    private final List<TvaGraph> opened = new ArrayList<>();

    @AfterEach
    void close() {
        opened.forEach(TvaGraph::close);
    }

    @Test
    void everythingTravelsToReplicasOfEveryMode() throws IOException {
        TvaGraph writer = open("writer", false);
        List<TvaGraph> replicas =
                new ArrayList<>(List.of(open("memory", true), open("full", true, "tva.storage", "full")));
        TvaTraversalSource g = writer.traversal();

        // The first import bypasses commits, and the second is a batch of them.
        TvaImport.into(writer).edges(calls("first.csv", 0, 30_000)).run();
        TvaImport.into(writer).edges(calls("second.csv", 30_000, 31_000)).run();
        Random random = new Random(1);
        for (int i = 0; i < 40; i++) {
            byte[] noise = new byte[1 << 20];
            random.nextBytes(noise);
            g.addV("scan").property(T.id, "scan" + i).property("bytes", noise).iterate();
        }
        g.addV("person")
                .property(T.id, "ann")
                .property("mail", "ann@example.org")
                .iterate();
        g.tx().commit();
        g.createIndex("mail", "vertex").with("unique", true).iterate();
        g.tag("audited").iterate();
        g.tx().commit();
        g.effective(time(20_000)).V(1).property("flag", "late").iterate();
        g.tx().commit();
        writer.purge(time(10_000));
        writer.erase("ann", 7);
        g.V().hasLabel("scan").limit(1).property("seen", true).iterate();
        g.tx().commit();
        replicas.add(open("pointer", true, "tva.storage", "pointer"));

        long version = versionOf(writer);
        Path expected = historyOf(writer);
        for (TvaGraph replica : replicas) {
            TvaTraversalSource copy = replica.traversal();
            awaitVersion(replica, version);
            assertThat(Files.mismatch(historyOf(replica), expected)).isEqualTo(-1);
            assertThat(copy.tags().toList()).hasSize(1).isEqualTo(g.tags().toList());
            assertThat(copy.indexes().toList()).hasSize(1).isEqualTo(g.indexes().toList());
            assertThat(copy.asOf(time(25_000)).V(1).values("flag").toList()).containsExactly("late");
            assertThat(copy.between(null, null).V("ann", 7).toList()).isEmpty();
        }
        replicas.get(0).promote();
        assertThatThrownBy(() -> {
                    replicas.get(0).addVertex("mail", "same");
                    replicas.get(0).addVertex("mail", "same");
                    replicas.get(0).tx().commit();
                })
                .isInstanceOf(DuplicateKeyException.class);
    }

    @Test
    void minVersionWaitsOnAReplicaWhateverTheQueryStartsWith() {
        TvaGraph writer = open("writer", false);
        TvaGraph replica = open("replica", true);
        TvaTraversalSource g = replica.traversal();
        List<Function<TvaTraversalSource, Object>> counts = List.of(
                source -> source.V().count().next(),
                source -> source.asOf("2200-01-01").V().count().next(),
                source -> source.commits().count().next(),
                source -> source.call("tva.status").select("version").next(),
                source -> source.V()
                        .count()
                        .overTime(null, null)
                        .tail()
                        .select("value")
                        .unfold()
                        .next(),
                source -> source.V().map(each -> each.get()).count().next(),
                source -> source.withComputer().V().count().next());
        for (Function<TvaTraversalSource, Object> count : counts) {
            // This leaves a transaction open on the version before.
            long next = g.V().count().next() + 1;
            CompletableFuture<?> write = CompletableFuture.runAsync(
                    () -> add(writer, next), CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS));
            assertThat(count.apply(g.with("minVersion", next))).isEqualTo(next);
            write.join();
        }
        assertThatThrownBy(() -> g.addV().iterate()).isInstanceOf(NotWriterException.class);
        assertThat(replica.compute()
                        .features()
                        .supportsResultGraphPersistCombination(
                                GraphComputer.ResultGraph.ORIGINAL, GraphComputer.Persist.VERTEX_PROPERTIES))
                .isFalse();
        TvaGraph impatient = open("impatient", true, "tva.kafka.max.block.ms", "3000");
        assertThatThrownBy(
                        () -> impatient.traversal().with("minVersion", 99).V().toList())
                .isInstanceOf(TemporaryException.class)
                .hasMessage("minVersion: version 99 has not come within 3 s; the newest here is 7");
    }

    @Test
    void anInterruptedThreadCommitsAllTheSame() {
        TvaGraph writer = open("writer", false);
        writer.addVertex();
        Thread.currentThread().interrupt();
        writer.tx().commit();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(versionOf(open("replica", true))).isPositive();
    }

    @Test
    void anErasureStaysInTheTopicUntilThatIsCutAndTheGapIsThenRefused() throws Exception {
        TvaGraph writer = open("writer", false);
        add(writer, "ann@example.org");
        open("stale", true).close();
        writer.erase("ann@example.org");
        add(writer, "bob");
        assertThat(contentOfTopic()).contains("ann@example.org");

        try (Admin admin = broker.admin()) {
            admin.deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(-1)))
                    .all()
                    .get();
        }
        writer.backup(root.resolve("fresh"));
        add(writer, "cy");
        assertThat(contentOfTopic()).contains("cy").doesNotContain("ann@example.org");
        refused(() -> open("stale", true), "does not reach back", "tva backup");
        refused(() -> open("empty", true), "does not reach back", "tva backup");
        awaitVersion(open("fresh", true), 3);
    }

    @Test
    void aWrongTopicIsRefusedWithTheCure() throws Exception {
        TvaGraph writer = open("writer", false);
        try (TvaGraph other = TvaGraph.open(root.resolve("other"))) {
            add(other, "x");
        }
        refused(() -> open("other", false), "belongs to another store", "Name this store's topic");
        refused(() -> open("other", true), "belongs to another store", "backup");
        add(writer, "undisturbed");

        try (Admin admin = broker.admin();
                KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                        Map.<String, Object>of("bootstrap.servers", broker.address),
                        new ByteArraySerializer(),
                        new ByteArraySerializer())) {
            admin.createTopics(List.of(
                            new NewTopic("wide", 2, (short) 1),
                            new NewTopic("orders", 1, (short) 1),
                            new NewTopic("compacted", 1, (short) 1).configs(Map.of("cleanup.policy", "compact"))))
                    .all()
                    .get();
            producer.send(new ProducerRecord<>("orders", "an order".getBytes(UTF_8)))
                    .get();
            producer.send(new ProducerRecord<>("wide", "an order".getBytes(UTF_8)))
                    .get();
        }
        refused(() -> open("compact", false, "tva.topic", "compacted"), "cleanup.policy=delete");
        refused(() -> open("other", false, "tva.topic", "wide"), "has 2 partitions", "new topic");
        refused(() -> open("other", false, "tva.topic", "orders"), "no TVA store wrote", "new topic");
    }

    @Test
    void aTopicThatIsDeletedUnderItsWriterTakesNoMoreCommits() throws Exception {
        TvaGraph writer = open("writer", false);
        IntStream.range(0, 5).forEach(id -> add(writer, id));
        try (Admin admin = broker.admin()) {
            admin.deleteTopics(List.of(topic)).all().get();
        }
        Server.await(() -> writer.store().failure() != null);
        assertThatThrownBy(() -> add(writer, "late")).isInstanceOf(TvaException.class);
        writer.close();
        refused(() -> open("writer", false), "missing or new", "new topic");
    }

    @Test
    void theKafkaKeysCarryALogin() {
        Function<String, TvaGraph> with = password -> open(
                "writer",
                false,
                "tva.kafka.bootstrap.servers",
                broker.addressWithLogin,
                "tva.kafka.security.protocol",
                "SASL_PLAINTEXT",
                "tva.kafka.sasl.mechanism",
                "PLAIN",
                "tva.kafka.sasl.jaas.config",
                "org.apache.kafka.common.security.plain.PlainLoginModule required username='tva' password='" + password
                        + "';");
        refused(() -> with.apply("wrong"), "Authentication failed");
        add(with.apply(Broker.PASSWORD), "x");
        awaitVersion(open("replica", true), 1);
    }

    private TvaGraph open(String name, boolean replica, String... moreKeys) {
        Map<String, Object> keys = broker.keys(root.resolve(name), topic, replica);
        for (int i = 0; i < moreKeys.length; i += 2) {
            keys.put(moreKeys[i], moreKeys[i + 1]);
        }
        TvaGraph graph = TvaGraph.open(new MapConfiguration(keys));
        opened.add(graph);
        return graph;
    }

    private static void add(TvaGraph graph, Object id) {
        graph.addVertex(T.id, id);
        graph.tx().commit();
    }

    /** Unlike minVersion, this is as patient as a busy machine needs. */
    private static void awaitVersion(TvaGraph graph, long version) {
        Server.await(() -> versionOf(graph) >= version);
    }

    private static long versionOf(TvaGraph graph) {
        graph.tx().close();
        return (Long) graph.traversal().call("tva.status").select("version").next();
    }

    private Path historyOf(TvaGraph graph) {
        Path file = root.resolve(opened.indexOf(graph) + ".jsonl");
        TvaExport.of(graph).history().to(file);
        return file;
    }

    private static String time(int second) {
        return Instant.parse("2024-01-01T00:00:00Z").plusSeconds(second).toString();
    }

    private Path calls(String name, int from, int to) throws IOException {
        Stream<String> rows = IntStream.range(from, to).mapToObj(i -> i % 97 + "," + i % 89 + "," + time(i));
        return Files.write(
                root.resolve(name),
                Stream.concat(Stream.of("src,dst,time"), rows).toList());
    }

    private String contentOfTopic() {
        List<TopicPartition> partition = List.of(new TopicPartition(topic, 0));
        StringBuilder content = new StringBuilder();
        try (KafkaConsumer<byte[], byte[]> consumer = new KafkaConsumer<>(
                Map.<String, Object>of("bootstrap.servers", broker.address),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer())) {
            consumer.assign(partition);
            consumer.seekToBeginning(partition);
            long end = consumer.endOffsets(partition).get(partition.get(0));
            while (consumer.position(partition.get(0)) < end) {
                consumer.poll(Duration.ofMillis(100))
                        .forEach(record -> content.append(new String(record.value(), ISO_8859_1)));
            }
        }
        return content.toString();
    }

    private static void refused(ThrowingCallable call, String... parts) {
        assertThatThrownBy(call).isInstanceOf(ReplicationException.class).hasMessageContainingAll(parts);
    }
}
