package io.tva.cli;

import io.tva.cli.report.ProgressBar;
import io.tva.cli.report.Refusal;
import io.tva.io.export.ExportJob;
import io.tva.io.report.Progress;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Writes a snapshot, or the whole history, to a file.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExportCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DIR", description = "The store.")
    private Path directory;

    @Parameters(index = "1", paramLabel = "FILE", description = ExportFlags.FILE_DESCRIPTION)
    private Path file;

    @Mixin
    private ExportFlags flags;

    @Override
    Path servableStore() {
        return directory;
    }

    @Override
    boolean changesStore() {
        return false;
    }

    @Override
    void run(Streams streams) throws IOException {
        flags.check(file);
        if (!holdsStore(directory)) {
            throw new Refusal("There is no store in " + directory);
        }
        Served served = served();
        Path target = served == null ? file : served.visit().output(file);
        ExportJob.Result result;
        try (OpenStore store = open(directory);
                ProgressBar bar = new ProgressBar(streams.err(), streams.showsProgress())) {
            result = flags.export(
                    store.graph(), target, new Progress((task, done, total) -> showProgress(bar, task, done, total)));
        }
        if (served != null) {
            served.visit().deliver(file);
        }
        result.warnings().forEach(loss -> streams.err().println("Warning: " + loss));
        // The summary goes to standard error, because FILE may be standard output.
        streams.err().println(result.description());
    }
}
