package io.tva.cli;

import io.tva.cli.report.Refusal;
import io.tva.cli.report.Words;
import io.tva.engine.Store;
import io.tva.engine.StoreStats;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "info", description = "Shows what a store holds.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InfoCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DIR", description = "The store.")
    private Path directory;

    @Override
    void run(Streams streams) throws IOException {
        if (!Files.isDirectory(directory) || !Store.exists(directory)) {
            throw new Refusal("There is no store in " + directory + "; tva import or tva query creates one");
        }
        try (OpenStore store = open(directory)) {
            Snapshot snapshot = store.store().snapshot();
            StoreStats stats = store.store().stats();
            PrintWriter out = streams.out();
            print(out, "Store", directory.toAbsolutePath().normalize().toString());
            print(out, "Size on disk", Words.count(sizeOnDisk(), "byte"));
            print(out, "Version", Words.number(stats.version()));
            if (snapshot.version() > 0) {
                print(out, "First commit", Micros.format(snapshot.timeOf(1)));
                print(out, "Last commit", Micros.format(snapshot.timeOf(snapshot.version())));
            }
            print(out, "Vertices", nowAndEver(stats.vertices(), stats.verticesEver()));
            print(out, "Edges", nowAndEver(stats.edges(), stats.edgesEver()));
            print(out, "Hot vertices", Words.number(stats.hotVertices()) + " (hopscotch tables)");
            print(out, "Cold vertices", Words.number(stats.coldVertices()) + " (sparse arrays)");
            print(out, "SIMD", stats.simdBits() > 0 ? "on (" + stats.simdBits() + "-bit vectors)" : "off");
        }
    }

    private long sizeOnDisk() throws IOException {
        try (Stream<Path> tree = Files.walk(directory.toRealPath())) {
            return tree.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }

    private static String nowAndEver(long now, long ever) {
        return Words.number(now) + " now, " + Words.number(ever) + " ever";
    }

    private static void print(PrintWriter out, String name, String value) {
        out.printf("%-15s%s%n", name + ":", value);
    }
}
