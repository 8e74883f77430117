package io.tva.cli;

import io.tva.engine.catalog.Tag;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.gremlin.time.Times;
import io.tva.io.report.Words;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "purge", description = "Drops the history before a time, for good.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PurgeCommand extends StoreCommand {
    @Option(names = "--before", required = true, paramLabel = "TIME", description = "ISO-8601 or epoch milliseconds.")
    private String before;

    @Option(names = "--force", description = "Purge past tags too, which drops them.")
    private boolean force;

    @Override
    Path servableStore() {
        return directory();
    }

    @Override
    void run(Path store, Streams streams) throws IOException {
        try (OpenStore opened = open(store)) {
            Snapshot history = opened.store().snapshot();
            long time = Times.toMicros(
                    "--before", before.matches("-?\\d+(\\.\\d+)?") ? new BigDecimal(before) : before, history);
            List<Tag> tags = new ArrayList<>(opened.store().tags().list());
            Horizon horizon = opened.store().purge(time, force);
            tags.removeAll(opened.store().tags().list());
            tags.forEach(tag -> streams.err().println("Dropped the tag " + Words.quote(tag.name())));
            streams.out()
                    .println(
                            horizon.equals(history.horizon())
                                    ? "There is no history before " + Micros.format(time) + " to purge"
                                    : "The history now begins at " + Micros.format(horizon.time()) + ", with version "
                                            + Words.number(horizon.version()));
        }
    }
}
