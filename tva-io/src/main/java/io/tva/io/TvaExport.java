package io.tva.io;

import static java.util.Objects.requireNonNull;

import io.tva.gremlin.structure.TvaGraph;
import io.tva.gremlin.view.PastView;
import io.tva.io.export.ExportJob;
import io.tva.io.export.FileFormat;
import io.tva.io.report.Progress;
import io.tva.io.report.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes one version of an open graph, or its whole history, to a file, as {@code tva export} does:
 *
 * <pre>{@code
 * TvaExport.of(graph).asOf("2024-05-01").to(Path.of("may.graphml"));
 * TvaExport.of(graph).history().to(Path.of("all.jsonl.gz"));
 * }</pre>
 *
 * <p>An export reads committed data only. If the calling thread has a transaction open, that is the data which was
 * committed when the transaction began; otherwise it is the latest. Other threads can read and commit meanwhile.
 *
 * <p>A builder is for one thread at a time. Each method changes it and returns it.
 */
public final class TvaExport {
    private static final Logger LOG = LoggerFactory.getLogger(TvaExport.class);

    private final TvaGraph graph;
    private @Nullable Supplier<PastView> past;
    private boolean history;
    private @Nullable FileFormat format;
    private boolean strict;
    private boolean guardsFormulas = true;
    private ProgressListener listener = (task, done, total) -> {};

    private TvaExport(TvaGraph graph) {
        this.graph = requireNonNull(graph, "graph");
    }

    /** Starts an export, by default of the present graph. */
    public static TvaExport of(TvaGraph graph) {
        return new TvaExport(graph);
    }

    /** Exports the graph at a time, given in any form that {@code g.asOf} takes. */
    public TvaExport asOf(Object time) {
        checkNothingChosen();
        past = () -> PastView.atTime(graph, "asOf", time);
        return this;
    }

    /** Exports the graph just after a commit. */
    public TvaExport asOfVersion(long version) {
        checkNothingChosen();
        past = () -> PastView.atVersion(graph, "asOfVersion", version);
        return this;
    }

    /** Exports the graph just after the commit that a tag names. */
    public TvaExport asOfVersion(String tag) {
        checkNothingChosen();
        requireNonNull(tag, "tag");
        past = () -> PastView.atVersion(graph, "asOfVersion", tag);
        return this;
    }

    /**
     * Exports every version: as JSON Lines, which {@link TvaImport#graph} reads back exactly, or with their periods as
     * Parquet tables or GEXF.
     */
    public TvaExport history() {
        checkNothingChosen();
        history = true;
        return this;
    }

    /**
     * Overrides the file's ending: {@code graphml}, {@code graphson}, {@code csv}, {@code parquet}, {@code gexf} or
     * {@code jsonl}.
     */
    public TvaExport format(String name) {
        format = Arguments.choice("format", name, FileFormat.values());
        return this;
    }

    /** Refuses the export if the format cannot carry all the data, instead of warning. */
    public TvaExport strict() {
        strict = true;
        return this;
    }

    /** Writes text to CSV as it is, with no apostrophe before what a spreadsheet would run as a formula. */
    public TvaExport noApostrophes() {
        guardsFormulas = false;
        return this;
    }

    /** Reports progress. If the listener throws, the export stops and writes nothing. */
    public TvaExport onProgress(ProgressListener listener) {
        this.listener = requireNonNull(listener, "listener");
        return this;
    }

    /**
     * Writes the file, replacing any of that name once the new one is complete and on disk.
     *
     * @param file ends in .graphml, .json (GraphSON), .csv, .parquet, .gexf or .jsonl (the history), and then in .gz to
     *     be compressed
     * @throws RefusedException if the file cannot be written, or the format cannot hold the graph
     * @throws IllegalArgumentException if the time or version cannot be read, or the format does not fit the choice
     */
    public ExportSummary to(Path file) {
        ExportJob job = new ExportJob(
                graph,
                Arguments.local(file),
                new ExportJob.Options(formatOf(file), history, strict, guardsFormulas),
                new Progress(listener::progress));
        boolean ownsTransaction = !graph.tx().isOpen();
        if (ownsTransaction) {
            graph.tx().open();
        }
        try {
            ExportSummary summary = new ExportSummary(job.write(past == null ? present() : past.get()));
            summary.warnings().forEach(warning -> LOG.warn("{}", warning));
            return summary;
        } catch (Refusal | IOException e) {
            throw new RefusedException(e);
        } finally {
            if (ownsTransaction) {
                graph.tx().rollback();
            }
        }
    }

    private PastView present() {
        return PastView.atVersion(
                graph, "export", graph.engineTransaction().committed().version());
    }

    private FileFormat formatOf(Path file) {
        FileFormat chosen = format == null ? FileFormat.byEnding(file) : format;
        if (chosen == null && !history) {
            throw new IllegalArgumentException(
                    file + " does not end in " + FileFormat.ENDINGS + "; rename it, or call format()");
        }
        if (history && chosen != null && !chosen.holdsHistory()) {
            throw new IllegalArgumentException(
                    "history() writes JSON Lines, Parquet or GEXF; name a file that ends in .jsonl, .parquet or .gexf");
        }
        if (past != null && chosen == FileFormat.JSONL) {
            throw new IllegalArgumentException(
                    "JSON Lines hold the whole history; a snapshot's file ends in .graphml, .json, .csv, .parquet or .gexf");
        }
        return chosen == null ? FileFormat.JSONL : chosen;
    }

    private void checkNothingChosen() {
        if (history || past != null) {
            throw new IllegalStateException("Call only one of asOf, asOfVersion and history, and only once");
        }
    }
}
