package io.tva.cli;

import static java.util.Objects.requireNonNull;

import io.tva.cli.serve.RunningServer;
import io.tva.cli.serve.ServerSetup;
import io.tva.cli.serve.StopSignal;
import io.tva.engine.replica.Node;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.server.memory.Sizes;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "serve", description = "Runs Gremlin Server until it gets SIGTERM or Ctrl-C.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ServeCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "The store; it is created if need be. Without one the graph lives in memory only.")
    private @Nullable Path directory;

    @Option(names = "--port", paramLabel = "N", description = "Default: 8182. 0 takes any free port.")
    private @Nullable Integer port;

    @Option(names = "--host", paramLabel = "H", description = "The address to listen on. Default: 127.0.0.1.")
    private @Nullable String host;

    @Option(names = "--config", paramLabel = "YAML", description = "Gremlin Server's settings.")
    private @Nullable Path config;

    @Option(names = "--allow-groovy", description = "Lets clients send Groovy and lambdas, and so run any code here.")
    private boolean allowGroovy;

    @Option(names = "--allow-unauthenticated", description = "Listens beyond loopback even without passwords.")
    private boolean allowUnauthenticated;

    @Option(
            names = "--allow-origin",
            paramLabel = "URL",
            description = "Lets in the pages of another origin, and its host name. May be repeated.")
    private List<String> allowedOrigins = new ArrayList<>();

    @Option(names = "--legacy-dates", description = "Sends times as Gremlin's old date type, for 3.6 and 3.7 drivers.")
    private boolean legacyDates;

    @Option(names = "--read-only", description = "Lets no client write, whatever its role.")
    private boolean readOnly;

    @Option(
            names = "--slow-query",
            paramLabel = "TIME",
            converter = Millis.class,
            description = "Logs requests that take this long. Default: 1s. 0 logs none.")
    private @Nullable Long slowQuery;

    @Option(
            names = "--query-memory",
            paramLabel = "SIZE",
            converter = Bytes.class,
            description = "What one query may hold, such as 256m. Default: a quarter of the heap.")
    private @Nullable Long queryMemory;

    @Option(
            names = "--max-transactions",
            paramLabel = "N",
            description = "Open transactions and sessions. Default: 1000.")
    private @Nullable Integer maxTransactions;

    @Option(
            names = "--transaction-idle",
            paramLabel = "TIME",
            converter = Millis.class,
            description = "Rolls back a transaction that is idle for this long. Default: 10m. 0 sets no limit.")
    private @Nullable Long transactionIdle;

    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            description = "Replicates through these brokers, between commas.")
    private @Nullable String kafka;

    @Option(
            names = "--topic",
            paramLabel = "NAME",
            description = "The store's topic. The writer creates it if need be.")
    private @Nullable String topic;

    @Option(names = "--replica", description = "Follows the topic, and takes no writes until tva promote.")
    private boolean replica;

    @ParentCommand
    private Tva parent;

    @Override
    void run(Streams streams) throws IOException {
        if (port != null && (port < 0 || port > 0xffff)) {
            throw usageError("A port is between 0 and 65535, not " + port);
        }
        if (readOnly && allowGroovy) {
            throw usageError("--read-only cannot hold with --allow-groovy, since code can do anything");
        }
        ServerSetup setup = new ServerSetup(config, allowGroovy);
        setup.addOptions(allowedOrigins, legacyDates);
        setup.addOption("readOnly", readOnly ? true : null);
        setup.addOption("slowQuery", slowQuery);
        setup.addOption("queryMemory", queryMemory);
        setup.addOption("maxTransactions", maxTransactions);
        setup.addOption("transactionIdle", transactionIdle);
        setup.listenOn(host, port, allowUnauthenticated);
        set(TvaGraph.KAFKA_SERVERS, kafka);
        set(TvaGraph.TOPIC, topic);
        set(TvaGraph.REPLICA, replica ? "true" : null);
        Path storeDirectory = applyGraphFile(setup.graphSettings());
        try (OpenStore store = open(storeDirectory);
                RunningServer server = RunningServer.start(store.graph(), setup);
                Closeable commands = Served.listen(storeDirectory, store.graph(), setup.isReadOnly())) {
            store.warnIfNew(streams);
            store.keep(() -> {});
            if (store.store().detachment() != null) {
                streams.err().println("tva: warning: " + store.store().detachment() + ". Add --kafka and --topic");
            }
            StopSignal stop = StopSignal.listen();
            if (setup.sendsPasswordsInClear()) {
                streams.err().println("tva: warning: passwords cross the network in clear, since ssl is not enabled");
            }
            String graph = storeDirectory == null ? "a graph in memory" : storeDirectory.toString();
            streams.err()
                    .println("Serving " + graph + describeRole(store.store().node()) + " on " + setup.url());
            stop.await();
        }
        streams.err().println("Stopped");
    }

    private void set(String key, @Nullable String value) {
        if (value != null) {
            parent.settings().put(key, value);
        }
    }

    private static String describeRole(@Nullable Node node) {
        return node == null ? "" : node.status().isReplica() ? " as a replica" : " as the writer";
    }

    /** Adds the file's settings where the command line gave none, and returns the store's directory. */
    private @Nullable Path applyGraphFile(Map<String, String> fromFile) {
        String named = fromFile.remove(OpenStore.DIRECTORY_KEY);
        fromFile.keySet().forEach(SettingKeys::refuseIfPrefixIsMissing);
        fromFile.forEach(parent.settings()::putIfAbsent);
        return directory == null && named != null ? Path.of(named) : directory;
    }

    static final class Millis implements CommandLine.ITypeConverter<Long> {
        private static final Pattern TIME = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?)(ms|s|m|h)");
        private static final Map<String, Integer> UNITS = Map.of("ms", 1, "s", 1_000, "m", 60_000, "h", 3_600_000);

        @Override
        public Long convert(String text) {
            Matcher time = TIME.matcher(text.equals("0") ? "0s" : text);
            if (!time.matches()) {
                throw new CommandLine.TypeConversionException(
                        text + " is not a length of time; write it as 250ms, 1s, 10m or 2h");
            }
            return (long) Math.ceil(Double.parseDouble(time.group(1)) * requireNonNull(UNITS.get(time.group(2))));
        }
    }

    static final class Bytes implements CommandLine.ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            try {
                return Sizes.parse(text);
            } catch (IllegalArgumentException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        }
    }
}
