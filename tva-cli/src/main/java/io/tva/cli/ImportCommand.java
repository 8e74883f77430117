package io.tva.cli;

import io.tva.cli.history.Events;
import io.tva.cli.history.HistoryWriter;
import io.tva.cli.history.Tally;
import io.tva.cli.importer.TableImport;
import io.tva.cli.importer.TableOptions;
import io.tva.cli.report.Progress;
import io.tva.cli.report.Refusal;
import io.tva.cli.report.Words;
import io.tva.engine.Store;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Batch;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "import", description = "Loads files as history, all or nothing.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ImportCommand extends Subcommand {
    private static final Duration REDRAW = Duration.ofMillis(200);

    @Parameters(index = "0", paramLabel = "DIR", description = "The store; it is created if need be.")
    private Path directory;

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
        try (TableImport source = new TableImport(tables, streams.err())) {
            Tally tally;
            try {
                tally = load(source, streams);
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

    private Tally load(TableImport source, Streams streams) throws IOException {
        try (OpenStore store = open(dryRun && !Store.exists(directory) ? null : directory);
                Progress progress = new Progress(streams.err(), streams.showsProgress(), REDRAW)) {
            Events events = source.read(store.store().snapshot(), streams.in(), progress);
            progress.begin(dryRun ? "Trying" : "Writing", source.events());
            try (Batch batch = store.store().beginBatch()) {
                HistoryWriter writer = new HistoryWriter(batch, source.badRows(), progress);
                writer.generateEdgeIdsAbove(source.highestEdgeId());
                Tally tally = writer.write(events);
                if (tally.rows() == 0 && source.badRows().skipped() > 0) {
                    throw new Refusal("Every row is bad, so nothing was imported");
                }
                if (!dryRun) {
                    store.keep(batch::commit);
                }
                return tally;
            }
        }
    }

    private static void warn(Tally tally, TableImport source, PrintWriter err) {
        if (source.hasVertexRows() && tally.endpointsCreated() > 0) {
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
