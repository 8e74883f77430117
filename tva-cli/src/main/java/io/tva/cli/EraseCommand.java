package io.tva.cli;

import io.tva.cli.report.Refusal;
import io.tva.io.report.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "erase", description = "Removes vertices and edges from the whole history and every file, for good.")
final class EraseCommand extends StoreCommand {
    @Option(names = "--vertex", paramLabel = "ID", description = "A vertex, with all its edges. May be repeated.")
    private List<String> vertices = new ArrayList<>();

    @Option(names = "--edge", paramLabel = "ID", description = "An edge. May be repeated.")
    private List<String> edges = new ArrayList<>();

    @Override
    Path servableStore() {
        return directory();
    }

    @Override
    void run(Path store, Streams streams) throws IOException {
        if (vertices.isEmpty() && edges.isEmpty()) {
            throw usageError("Name what to erase with --vertex or --edge");
        }
        try (OpenStore opened = open(store)) {
            var erased = opened.graph().erase(vertices, edges);
            streams.out()
                    .println("Erased " + Words.count(erased.vertices(), "vertex", "vertices") + " and "
                            + Words.count(erased.edges(), "edge"));
            List<String> unknown = new ArrayList<>();
            erased.unknownVertices().forEach(id -> unknown.add("vertex " + Words.quote(id)));
            erased.unknownEdges().forEach(id -> unknown.add("edge " + Words.quote(id)));
            // A failure, because a mistyped id must not pass for an erasure.
            if (!unknown.isEmpty()) {
                throw new Refusal("The store's history has no " + String.join(" and no ", unknown));
            }
        }
    }
}
