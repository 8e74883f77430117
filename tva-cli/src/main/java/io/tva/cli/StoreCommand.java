package io.tva.cli;

import io.tva.cli.report.Refusal;
import io.tva.engine.StoreOptions;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.configuration2.MapConfiguration;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** A subcommand that works on an existing store. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
abstract class StoreCommand extends Subcommand {
    @ParentCommand
    private Tva parent;

    @Parameters(index = "0", paramLabel = "DIR", description = "The store.")
    private Path directory;

    abstract void run(Path store, Streams streams) throws IOException;

    @Override
    final void run(Streams streams) throws IOException {
        if (directory.toString().isEmpty()) {
            throw usageError("DIR is empty");
        }
        if (!holdsStore(directory)) {
            throw new Refusal("There is no store in " + directory + "; tva import or tva query creates one");
        }
        run(directory, streams);
    }

    final Path directory() {
        return directory;
    }

    /** The options for working on the store's files without opening it. */
    final StoreOptions options() {
        if (parent.settings().containsKey(TvaGraph.DIRECTORY)) {
            throw usageError("Give the store as the DIR argument, not with --set " + TvaGraph.DIRECTORY);
        }
        // Opening an empty graph validates the settings, so these commands reject the same mistakes as the others.
        Map<String, String> settings = new HashMap<>(parent.settings());
        settings.keySet().removeAll(List.of(TvaGraph.STORAGE, TvaGraph.TOPIC, TvaGraph.REPLICA));
        settings.keySet().removeIf(key -> key.startsWith("tva.kafka."));
        try (TvaGraph blank = TvaGraph.open(new MapConfiguration(settings))) {
            return StoreOptions.at(directory).withSimd(blank.store().stats().simdBits() > 0);
        }
    }

    final Path target(Path given) {
        if (given.toString().isEmpty()) {
            throw usageError("TARGET is empty");
        }
        return given;
    }
}
