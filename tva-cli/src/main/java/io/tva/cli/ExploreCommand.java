package io.tva.cli;

import io.tva.cli.demo.FraudCase;
import io.tva.cli.report.Refusal;
import io.tva.cli.serve.RunningServer;
import io.tva.cli.serve.ServerSetup;
import io.tva.cli.serve.StopSignal;
import io.tva.engine.Store;
import io.tva.engine.tx.Batch;
import java.io.Closeable;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "explore", description = "Shows a store, or the demo, in a browser, until it gets SIGTERM or Ctrl-C.")
final class ExploreCommand extends Subcommand {
    private static final int ANY_FREE_PORT = 0;

    @Parameters(arity = "0..1", paramLabel = "DIR", description = "The store. Default: the demo, in memory.")
    private @Nullable Path directory;

    @Option(names = "--port", paramLabel = "N", description = "Default: 8182, or any free port if that one is taken.")
    private @Nullable Integer port;

    @Option(names = "--no-browser", description = "Only prints the address.")
    private boolean noBrowser;

    @Override
    void run(Streams streams) throws IOException {
        if (port != null && (port < 0 || port > 0xffff)) {
            throw usageError("A port is between 0 and 65535, not " + port);
        }
        if (directory != null && !Store.exists(directory)) {
            throw new Refusal("There is no store in " + directory + ". Make one with tva import, or leave DIR out"
                    + " to see the demo");
        }
        ServerSetup setup = onLoopback();
        try (OpenStore store = open(directory)) {
            if (directory == null) {
                try (Batch batch = store.store().beginBatch()) {
                    FraudCase.writeTo(batch);
                    batch.commit();
                }
            }
            try (RunningServer server = RunningServer.start(store.graph(), setup);
                    Closeable commands = Served.listen(directory, store.graph(), false)) {
                StopSignal stop = StopSignal.listen();
                String address = setup.pageUrl();
                streams.err().println("Exploring " + (directory == null ? "the demo" : directory) + ". Ctrl-C stops.");
                streams.out().println(address);
                streams.out().flush();
                if (!noBrowser && streams.toTerminal()) {
                    openBrowser(address, streams);
                }
                stop.await();
            }
        }
        streams.err().println("Stopped");
    }

    /** The usual port is tried first, since a browser keeps bookmarks and the history of queries by port. */
    private ServerSetup onLoopback() throws IOException {
        ServerSetup setup = new ServerSetup(null, false);
        try {
            setup.listenOn(null, port, false);
        } catch (Refusal taken) {
            if (port != null) {
                throw taken;
            }
            setup.listenOn(null, ANY_FREE_PORT, false);
        }
        return setup;
    }

    /** Avoids java.awt.Desktop, which a headless JDK lacks. */
    private static void openBrowser(String address, Streams streams) {
        String system = System.getProperty("os.name", "");
        List<String> command;
        if (system.startsWith("Mac")) {
            command = List.of("open", address);
        } else if (system.startsWith("Windows")) {
            command = List.of("rundll32", "url.dll,FileProtocolHandler", address);
        } else if (System.getenv("DISPLAY") != null || System.getenv("WAYLAND_DISPLAY") != null) {
            command = List.of("xdg-open", address);
        } else {
            return;
        }
        try {
            new ProcessBuilder(command)
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            streams.err().println("tva: " + command.get(0) + " did not start, so open the address in a browser");
        }
    }
}
