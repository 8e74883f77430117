package io.tva.cli;

import io.tva.engine.StoreStats;
import io.tva.engine.Stores;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.read.Horizon;
import io.tva.engine.replica.Binding;
import io.tva.engine.time.Micros;
import io.tva.io.report.Words;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(name = "info", description = "Shows what a store holds, and changes nothing.")
final class InfoCommand extends StoreCommand {
    @Override
    void run(Path store, Streams streams) {
        Stores.Summary summary = Stores.summarize(options());
        StoreStats stats = summary.stats();
        Horizon horizon = summary.horizon();
        String indexes = summary.indexes().stream()
                .map(index -> index.kind() + " " + Words.quote(index.key()) + uniqueness(index))
                .collect(Collectors.joining(", "));
        String tags = summary.tags().stream()
                .map(tag -> Words.quote(tag.name()) + " (version " + Words.number(tag.version()) + ")")
                .collect(Collectors.joining(", "));
        PrintWriter out = streams.out();
        print(out, "Store", store.toAbsolutePath().normalize().toString());
        print(out, "Storage mode", String.valueOf(summary.mode()));
        print(out, "Format", String.valueOf(summary.format()));
        print(out, "Size on disk", Words.count(sizeOf(store.toFile()), "byte"));
        print(out, "Version", Words.number(stats.version()));
        if (stats.version() > 0) {
            print(out, "First commit", Micros.format(summary.firstTime()));
            print(out, "Last commit", Micros.format(summary.lastTime()));
        }
        print(
                out,
                "Horizon",
                horizon.equals(Horizon.NONE)
                        ? "none (never purged)"
                        : Micros.format(horizon.time()) + ", version " + Words.number(horizon.version()));
        print(out, "Vertices", nowAndEver(stats.vertices(), stats.verticesEver()));
        print(out, "Edges", nowAndEver(stats.edges(), stats.edgesEver()));
        print(out, "Indexes", indexes.isEmpty() ? "none" : indexes);
        print(out, "Tags", tags.isEmpty() ? "none" : tags);
        Binding binding = summary.binding();
        if (binding != null) {
            print(
                    out,
                    "Topic",
                    Words.quote(binding.topic()) + ", at offset "
                            + Words.number(binding.place().offset()) + " when it last started or stopped");
        }
        print(out, "Hot vertices", Words.number(stats.hotVertices()) + " (hopscotch tables)");
        print(out, "Cold vertices", Words.number(stats.coldVertices()) + " (sparse arrays)");
        print(out, "SIMD", stats.simdBits() > 0 ? "on (" + stats.simdBits() + "-bit vectors)" : "off");
    }

    private static String uniqueness(IndexDefinition index) {
        String label = index.label();
        return !index.unique() ? "" : label == null ? " (unique)" : " (unique in " + Words.quote(label) + ")";
    }

    /** A file that another process deletes meanwhile counts as empty. */
    private static long sizeOf(File entry) {
        File[] inside = entry.listFiles(file -> !Files.isSymbolicLink(file.toPath()));
        return inside == null
                ? entry.length()
                : Stream.of(inside).mapToLong(InfoCommand::sizeOf).sum();
    }

    private static String nowAndEver(long now, long ever) {
        return Words.number(now) + " now, " + Words.number(ever) + " ever";
    }

    private static void print(PrintWriter out, String name, String value) {
        out.printf("%-15s%s%n", name + ":", value);
    }
}
