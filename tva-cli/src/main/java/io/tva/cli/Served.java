package io.tva.cli;

import io.tva.cli.socket.CommandServer;
import io.tva.cli.socket.Visit;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.io.importer.ImportOptions;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command that runs inside a server, on the graph that the server has open. */
record Served(Visit visit, TvaGraph graph, boolean readOnly) {
    /** Lets import, export, purge, erase and promote reach a server's graph until this is closed. A null directory gets no socket. */
    static Closeable listen(@Nullable Path directory, TvaGraph graph, boolean readOnly) {
        return directory == null
                ? () -> {}
                : CommandServer.listen(directory, visit -> Tva.run(new Served(visit, graph, readOnly)));
    }

    /** Makes the options name files that the server can read, in place of the client's. */
    void locate(ImportOptions options) throws IOException {
        if (options.graph != null) {
            options.graph = visit.input(options.graph);
        }
        if (options.ldbc != null) {
            options.ldbc = Path.of(visit.input(options.ldbc.toString()));
        }
        for (List<ImportOptions.File> files : List.of(options.vertices, options.edges, options.adjacency)) {
            for (int i = 0; i < files.size(); i++) {
                ImportOptions.File file = files.get(i);
                // Only the client can tell whether a=b.csv is a label and a file, or the name of one.
                String whole = file.label() + "=" + file.path();
                files.set(
                        i,
                        file.label() != null && visit.exists(whole)
                                ? new ImportOptions.File(visit.input(whole), null)
                                : new ImportOptions.File(visit.input(file.path()), file.label()));
            }
        }
        options.tempDir = visit.workingDirectory().resolve(options.tempDir);
    }
}
