package io.tva.cli;

import io.tva.engine.Stores;
import io.tva.io.report.Words;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Copies a store, also while another process writes to it.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BackupCommand extends StoreCommand {
    @Parameters(index = "1", paramLabel = "TARGET", description = "A new or empty directory for the copy.")
    private Path target;

    @Override
    void run(Path store, Streams streams) {
        long version = Stores.backUp(options(), target(target)).version();
        streams.out().println("Copied up to version " + Words.number(version) + " into " + target);
    }
}
