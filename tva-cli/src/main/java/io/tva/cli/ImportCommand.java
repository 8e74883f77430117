package io.tva.cli;

import io.tva.cli.graphfile.GraphContent;
import io.tva.cli.graphfile.GraphFile;
import io.tva.cli.history.Events;
import io.tva.cli.history.HistoryWriter;
import io.tva.cli.history.Tally;
import io.tva.cli.importer.TableImport;
import io.tva.cli.importer.TableOptions;
import io.tva.cli.report.Progress;
import io.tva.cli.report.Refusal;
import io.tva.cli.report.Words;
import io.tva.engine.Store;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Batch;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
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
    private static final Set<String> OPTIONS_FOR_HISTORY =
            Set.of("--graph", "--dry-run", "--encoding", "--temp-dir", "--set", "--debug");
    private static final Set<String> OPTIONS_FOR_SNAPSHOTS =
            Set.of("--label", "--label-column", "--id", "--untimed", "--zone", "--date-order", "--skip-bad-rows");

    @Parameters(index = "0", paramLabel = "DIR", description = "The store; it is created if need be.")
    private Path directory;

    @Option(
            names = "--graph",
            paramLabel = "FILE",
            description = "GraphML, GraphSON, or what tva export --history wrote.")
    private @Nullable String graph;

    @Spec
    private CommandSpec command;

    @Mixin
    private TableOptions tables;

    @Option(names = "--dry-run", description = "Check everything and show how it is read, but change nothing.")
    private boolean dryRun;

    @Override
    void run(Streams streams) throws IOException {
        String problem = tables.usageProblem();
        if (problem != null) {
            throw usageError(problem);
        }
        if (graph == null && !tables.namesTables()) {
            throw usageError("Name what to import with --edges, --vertices, --graph, --adjacency or --ldbc");
        }
        try (TableImport source = new TableImport(tables, streams.err())) {
            Tally tally = new Tally();
            try {
                load(source, tally, streams);
            } catch (Refusal refusal) {
                if (dryRun) {
                    source.describe(streams.out());
                }
                throw refusal;
            }
            warn(tally, source, streams.err());
            source.describe(streams.out());
            summarise(tally, source.badRows().skipped(), streams.out());
        }
    }

    private void load(TableImport source, Tally tally, Streams streams) throws IOException {
        NewStore fresh =
                !dryRun && Files.notExists(directory, LinkOption.NOFOLLOW_LINKS) ? new NewStore(directory) : null;
        Path place = fresh == null ? directory : fresh.workshop();
        try (OpenStore store = open(dryRun && !Store.exists(directory) ? null : place);
                Progress progress = new Progress(streams.err(), streams.showsProgress());
                Batch batch = store.store().beginBatch()) {
            HistoryWriter writer = new HistoryWriter(batch, tally, source.badRows(), progress);
            List<IndexDefinition> indexes = List.of();
            if (graph != null) {
                try (GraphFile file = tables.openGraph(graph, streams.in(), progress, source.warnings())) {
                    refuseIdleOptions(file);
                    if (file.isHistory()) {
                        indexes = file.replay(batch, tally);
                    } else {
                        long time = source.snapshotTime(batch.snapshot());
                        GraphContent content = file.read(batch.snapshot());
                        writer.write(content.at(time), content.size(), content.highestEdgeId());
                    }
                    progress.close();
                    streams.out().println(file.describe());
                }
            }
            if (tables.namesTables()) {
                Events events = source.read(batch.snapshot(), streams.in(), progress);
                writer.write(events, source.events(), source.highestEdgeId());
            }
            if (tally.rows() == 0 && source.badRows().skipped() > 0) {
                throw new Refusal("Every row is bad, so nothing was imported");
            }
            if (!dryRun) {
                store.keep(batch::commit);
                indexes.forEach(store.store().indexes()::create);
            }
        }
        if (fresh != null) {
            fresh.publish();
        }
    }

    /** An option that would be passed over in silence shows that the user expects something else. */
    private void refuseIdleOptions(GraphFile file) {
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
            String name = option.longestName();
            boolean applies =
                    OPTIONS_FOR_HISTORY.contains(name) || (!file.isHistory() && OPTIONS_FOR_SNAPSHOTS.contains(name));
            if (!applies && !tables.namesTables()) {
                throw usageError(
                        name + " does not apply to " + (file.isHistory() ? "a history" : "GraphML or GraphSON"));
            }
        }
    }

    private void warn(Tally tally, TableImport source, PrintWriter err) {
        if ((graph != null || source.hasVertexRows()) && tally.endpointsCreated() > 0) {
            err.println("Warning: no vertex row names " + Words.count(tally.endpointsCreated(), "endpoint")
                    + ", such as " + tally.firstEndpointCreated() + "; each starts with its first edge");
        }
        if (tally.propertiesRemoved() > 0) {
            err.println("Warning: empty cells removed " + Words.count(tally.propertiesRemoved(), "value")
                    + " that earlier rows had set; --empty-cells keep leaves such values");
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
        } else if (tally.rows() > 0) {
            long middle = tally.firstTime() + (tally.lastTime() - tally.firstTime()) / 2;
            long wholeSecond = middle - Math.floorMod(middle, Micros.PER_SECOND);
            out.println("Try: tva query " + Words.forShell(directory.toString()) + " \"g.asOf('"
                    + Micros.format(wholeSecond >= tally.firstTime() ? wholeSecond : middle) + "')."
                    + (tally.edgesCreated() > 0 ? "E" : "V") + "().count()\"");
        }
    }
}
