package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;

/** A real Kafka broker in a process of its own, on loopback, which all tests of a JVM share. */
final class Broker {
    static final String PASSWORD = "open-sesame";

    private static final Path JARS = Path.of("../tva-kafka/target/broker").toAbsolutePath();
    private static Broker shared;

    final String address = "127.0.0.1:" + freePort();
    final String addressWithLogin = "127.0.0.1:" + freePort();
    private final Shell shell = Shell.inNewFolder();
    private final String java;
    private Shell.Started process;

    private Broker(String jvmFlags) throws IOException {
        assertThat(JARS).as("the profile kafka puts the broker's jars here").isDirectory();
        java = "exec java -Xmx256m " + jvmFlags + " -cp '" + JARS + "/*' ";
        Files.writeString(shell.folder().resolve("broker.properties"), """
                process.roles=broker,controller
                node.id=1
                log.dirs=data
                listeners=PLAINTEXT://%1$s,SASL_PLAINTEXT://%2$s,CONTROLLER://%3$s
                advertised.listeners=PLAINTEXT://%1$s,SASL_PLAINTEXT://%2$s
                listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT
                controller.listener.names=CONTROLLER
                controller.quorum.voters=1@%3$s
                sasl.enabled.mechanisms=PLAIN
                listener.name.sasl_plaintext.plain.sasl.jaas.config=\\
                  org.apache.kafka.common.security.plain.PlainLoginModule required user_tva="%4$s";
                offsets.topic.replication.factor=1
                transaction.state.log.replication.factor=1
                transaction.state.log.min.isr=1
                transaction.state.log.num.partitions=1
                log.cleaner.dedupe.buffer.size=2097152
                """.formatted(
                        address, addressWithLogin, "127.0.0.1:" + freePort(), PASSWORD));
        shell.run(java + "kafka.tools.StorageTool format -t dHZhLXRlc3RzLWJyb2tlcg -c broker.properties")
                .succeeds();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> process.process().destroyForcibly()));
        start();
    }

    /** It starts quickly, at the cost of its top speed. */
    static Broker shared() {
        return shared("-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    }

    static synchronized Broker shared(String jvmFlags) {
        try {
            if (shared == null) {
                shared = new Broker(jvmFlags);
            }
            return shared;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void start() {
        process = shell.start(java + "kafka.Kafka broker.properties");
        Server.await(() -> {
            String log = Files.readString(process.err());
            assertThat(process.process().isAlive()).as(log).isTrue();
            return log.contains("Kafka Server started");
        });
    }

    /** Sends SIGKILL. */
    void kill() {
        process.process().destroyForcibly();
        var unused = process.finish();
    }

    Admin admin() {
        return Admin.create(Map.of("bootstrap.servers", address));
    }

    /** The configuration of a copy. */
    Map<String, Object> keys(Path directory, String topic, boolean replica) {
        return new HashMap<>(Map.of(
                "tva.directory",
                directory,
                "tva.topic",
                topic,
                "tva.replica",
                replica,
                "tva.kafka.bootstrap.servers",
                address));
    }
}
