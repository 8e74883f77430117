package io.tva.cli;

import io.tva.cli.report.ProgressBar;
import io.tva.engine.Store;
import io.tva.engine.time.Micros;
import io.tva.io.history.Tally;
import io.tva.io.importer.BadOptions;
import io.tva.io.importer.ImportJob;
import io.tva.io.importer.ImportOptions;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "import", description = "Loads files as history, all or nothing.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ImportCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DIR", description = "The store; it is created if need be.")
    private Path directory;

    @Option(
            names = "--graph",
            paramLabel = "FILE",
            description = "GraphML, GEXF, GraphSON, node-link JSON, or what tva export --history wrote.")
    private @Nullable String graph;

    @Spec
    private CommandSpec command;

    @Mixin
    private TableFlags tables;

    @Option(names = "--dry-run", description = "Check everything and show how it is read, but change nothing.")
    private boolean dryRun;

    @Override
    Path servableStore() {
        return directory;
    }

    @Override
    boolean changesStore() {
        return !dryRun;
    }

    @Override
    void run(Streams streams) throws IOException {
        ImportOptions options = tables.toOptions();
        options.graph = graph;
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
            if (!option.inherited() && !option.longestName().equals("--dry-run")) {
                options.given.add(option.longestName());
            }
        }
        Served served = served();
        if (served != null) {
            served.locate(options);
        }
        ProgressBar bar = new ProgressBar(streams.err(), streams.showsProgress());
        try (ImportJob job = new ImportJob(options, streams.in(), new Printer(streams, bar))) {
            try (bar) {
                if (served == null) {
                    load(job);
                } else {
                    loadWhileServing(job, served);
                }
            } catch (Refusal refusal) {
                if (dryRun) {
                    job.describeTables().forEach(streams.out()::println);
                }
                throw refusal;
            }
            job.warningsAboutResult().forEach(warning -> streams.err().println("Warning: " + warning));
            job.describeTables().forEach(streams.out()::println);
            summarise(job.tally(), job.skippedRows(), streams.out());
        } catch (BadOptions problem) {
            throw usageError(String.valueOf(problem.getMessage()));
        }
    }

    private void load(ImportJob job) throws IOException {
        NewStore fresh =
                !dryRun && Files.notExists(directory, LinkOption.NOFOLLOW_LINKS) ? new NewStore(directory) : null;
        Path place = fresh == null ? directory : fresh.workshop();
        try (OpenStore store = open(dryRun && !Store.exists(directory) ? null : place)) {
            job.run(store.store(), dryRun ? commit -> {} : store::keep);
            if (!dryRun) {
                job.createIndexes(store.store());
            }
        }
        if (fresh != null) {
            fresh.publish();
        }
    }

    private void loadWhileServing(ImportJob job, Served served) throws IOException {
        Store store = served.graph().store();
        job.run(store, commit -> {
            served.visit().checkNotStopped();
            if (!dryRun) {
                commit.run();
            }
        });
        if (!dryRun) {
            job.createIndexes(store);
        }
    }

    private void summarise(Tally tally, long skipped, PrintWriter out) {
        out.println((dryRun ? "Would import " : "Imported ") + tally.describe() + ".");
        if (skipped > 0) {
            out.println((dryRun ? "Would skip " : "Skipped ") + Words.count(skipped, "bad row") + ".");
        }
        if (tally.rows() > 0) {
            out.println("Span: " + Micros.format(tally.firstTime()) + " to " + Micros.format(tally.lastTime()));
        }
        if (dryRun) {
            out.println("This was a dry run: nothing was changed.");
        } else if (tally.rows() > 0 && served() == null) {
            long middle = tally.firstTime() + (tally.lastTime() - tally.firstTime()) / 2;
            long wholeSecond = middle - Math.floorMod(middle, Micros.PER_SECOND);
            out.println("Try: tva query " + Words.forShell(directory.toString()) + " \"g.asOf('"
                    + Micros.format(wholeSecond >= tally.firstTime() ? wholeSecond : middle) + "')."
                    + (tally.edgesCreated() > 0 ? "E" : "V") + "().count()\"");
        }
    }

    private final class Printer implements ImportJob.Listener {
        private final Streams streams;
        private final ProgressBar bar;

        Printer(Streams streams, ProgressBar bar) {
            this.streams = streams;
            this.bar = bar;
        }

        @Override
        public void progress(String task, long done, long total) {
            showProgress(bar, task, done, total);
        }

        @Override
        public void warning(String message) {
            streams.err().println("Warning: " + message);
        }

        @Override
        public void skippedRow(String message) {
            streams.err().println("Skipped " + message);
        }

        @Override
        public void graphRead(String description) {
            bar.close();
            streams.out().println(description);
        }
    }
}
