package io.tva.cli;

import io.tva.engine.Stores;
import io.tva.engine.persist.StoreCopy;
import io.tva.io.report.Words;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "recover", description = "Copies what comes before a store's damage into a new store.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RecoverCommand extends StoreCommand {
    @Parameters(index = "1", paramLabel = "TARGET", description = "A new or empty directory. DIR is left as it is.")
    private Path target;

    @Override
    void run(Path store, Streams streams) {
        StoreCopy.Result result = Stores.salvage(options(), target(target));
        result.losses().forEach(loss -> streams.err().println("Damaged: " + loss));
        streams.err()
                .println(
                        result.losses().isEmpty()
                                ? "No damage was found, so the copy has every commit."
                                : "Any commit after version " + Words.number(result.version())
                                        + " is not in the copy.");
        streams.out().println("Recovered up to version " + Words.number(result.version()) + " into " + target);
    }
}
