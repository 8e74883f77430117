package io.tva.cli;

import io.tva.cli.report.Refusal;
import io.tva.engine.Store;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.ViewGraph;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.tinkerpop.gremlin.structure.io.graphml.GraphMLWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Writes a snapshot to a file.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExportCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DIR", description = "The store.")
    private Path directory;

    @Parameters(index = "1", paramLabel = "FILE", description = "The GraphML file to write.")
    private Path file;

    @Option(names = "--as-of", paramLabel = "TIME", description = "The time of the snapshot. Default: now.")
    private @Nullable String asOf;

    @Override
    void run(Streams streams) throws IOException {
        if (!Store.exists(directory)) {
            throw new Refusal("There is no store in " + directory);
        }
        Path partial = file.resolveSibling(
                file.getFileName() + "." + ProcessHandle.current().pid() + ".partial");
        try (OpenStore store = open(directory)) {
            PastView view = asOf == null
                    ? PastView.atVersion(
                            store.graph(), "export", store.store().snapshot().version())
                    : PastView.atTime(store.graph(), "--as-of", asOf);
            try (OutputStream out = Files.newOutputStream(partial)) {
                GraphMLWriter.build().create().writeGraph(out, new ViewGraph(view));
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
