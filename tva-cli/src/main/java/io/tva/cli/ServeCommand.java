package io.tva.cli;

import io.tva.cli.serve.RunningServer;
import io.tva.cli.serve.ServerSetup;
import io.tva.cli.serve.StopSignal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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
            description = "Lets in an origin, and its host name, where there are no passwords. May be repeated.")
    private List<String> allowedOrigins = new ArrayList<>();

    @Option(names = "--legacy-dates", description = "Sends times as Gremlin's old date type, for 3.6 and 3.7 drivers.")
    private boolean legacyDates;

    @ParentCommand
    private Tva parent;

    @Override
    void run(Streams streams) throws IOException {
        if (port != null && (port < 0 || port > 0xffff)) {
            throw usageError("A port is between 0 and 65535, not " + port);
        }
        ServerSetup setup = new ServerSetup(config, allowGroovy);
        setup.addOptions(allowedOrigins, legacyDates);
        setup.listenOn(host, port, allowUnauthenticated);
        Path storeDirectory = applyGraphFile(setup.graphSettings());
        try (OpenStore store = open(storeDirectory);
                RunningServer server = RunningServer.start(store.graph(), setup)) {
            store.warnIfNew(streams);
            store.keep(() -> {});
            StopSignal stop = StopSignal.listen();
            if (setup.sendsPasswordsInClear()) {
                streams.err().println("tva: warning: passwords cross the network in clear, since ssl is not enabled");
            }
            String graph = storeDirectory == null ? "a graph in memory" : storeDirectory.toString();
            streams.err().println("Serving " + graph + " on " + setup.url());
            stop.await();
        }
        streams.err().println("Stopped");
    }

    /** Adds the file's settings where the command line gave none, and returns the store's directory. */
    private @Nullable Path applyGraphFile(Map<String, String> fromFile) {
        String named = fromFile.remove(OpenStore.DIRECTORY_KEY);
        fromFile.keySet().forEach(SettingKeys::refuseIfPrefixIsMissing);
        fromFile.forEach(parent.settings()::putIfAbsent);
        return directory == null && named != null ? Path.of(named) : directory;
    }
}
