package io.tva.cli;

import io.tva.cli.console.GremlinConsole;
import io.tva.cli.console.RemoteGraph;
import io.tva.gremlin.structure.TvaGraph;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "console", description = "Opens the Gremlin Console on a store or a server.")
final class ConsoleCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "The store; it is created if need be. Without one the graph lives in memory only.")
    private @Nullable Path directory;

    @Option(names = "--remote", paramLabel = "URL", description = "A server, such as ws://localhost:8182/gremlin.")
    private @Nullable String url;

    @Option(names = "--user", paramLabel = "NAME", description = "Logs in. The password is TVA_PASSWORD, or asked for.")
    private @Nullable String user;

    @Option(names = "--trust", paramLabel = "PEM", description = "The certificate to trust for a wss:// server.")
    private @Nullable Path certificate;

    @Override
    void run(Streams streams) throws IOException {
        if (url != null && directory != null) {
            throw usageError("Give either DIR or --remote");
        }
        if (url == null && (user != null || certificate != null)) {
            throw usageError("--user and --trust go with --remote");
        }
        if (url != null) {
            String password = user == null ? null : Passwords.ask(user, streams, false);
            try (RemoteGraph remote = RemoteGraph.connect(url, user, password, certificate)) {
                GremlinConsole.run(
                        Map.of("g", remote.traversal()),
                        "g is the graph at " + url + ". Each traversal commits by itself; for a transaction, use"
                                + " gtx = g.tx().begin().",
                        remote::cancelAll,
                        () -> leave(streams, remote::hasOpenTransaction, remote));
            }
            return;
        }
        try (OpenStore store = open(directory)) {
            TvaGraph graph = store.graph();
            store.warnIfNew(streams);
            store.keep(() -> {});
            GremlinConsole.run(
                    Map.of("g", graph.traversal(), "graph", graph),
                    "g is " + graph + ". Changes are kept once you call g.tx().commit().",
                    () -> {},
                    () -> leave(
                            streams,
                            () -> graph.tx().isOpen()
                                    && graph.engineTransaction().hasWrites(),
                            store));
        }
    }

    private static int leave(Streams streams, BooleanSupplier losesWork, Closeable graph) {
        try (graph) {
            if (losesWork.getAsBoolean()) {
                streams.err().println("tva: uncommitted changes were rolled back; tx().commit() would have kept them");
            }
        } catch (IOException | RuntimeException e) {
            streams.err().println("tva: " + Failures.describe(e));
            return ExitCode.SOFTWARE;
        }
        return ExitCode.OK;
    }
}
