package io.tva.io;

import io.tva.engine.Store;
import io.tva.io.importer.ImportJob;
import io.tva.io.importer.ImportOptions;
import io.tva.io.report.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One import into a store that stays in use. It can be stopped until its batch commits.
 *
 * <p>The work runs on a thread of its own, since interrupting a thread closes the file channels that it is using.
 */
final class ImportRun implements ImportJob.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(TvaImport.class);

    private final Store store;
    private final ImportOptions options;
    private final ProgressListener progressListener;
    private final Consumer<String> skippedRows;
    private final List<String> warnings = new ArrayList<>();
    private final List<String> interpretation = new ArrayList<>();
    private boolean storing;
    private volatile boolean interrupted;

    ImportRun(Store store, ImportOptions options, ProgressListener progressListener, Consumer<String> skippedRows) {
        this.store = store;
        this.options = options;
        this.progressListener = progressListener;
        this.skippedRows = skippedRows;
    }

    ImportSummary runAndWait(boolean dryRun) {
        interrupted = Thread.interrupted();
        FutureTask<ImportSummary> task = new FutureTask<>(() -> run(dryRun));
        new Thread(task, "tva-import").start();
        try {
            while (true) {
                try {
                    return task.get();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private ImportSummary run(boolean dryRun) {
        try (ImportJob job = new ImportJob(options, InputStream.nullInputStream(), this)) {
            job.run(store, commit -> {
                stopIfInterrupted();
                if (!dryRun) {
                    storing = true;
                    commit.run();
                }
            });
            if (!dryRun) {
                job.createIndexes(store);
            }
            job.warningsAboutResult().forEach(this::warning);
            interpretation.addAll(job.describeTables());
            return new ImportSummary(job.tally(), job.skippedRows(), warnings, interpretation);
        } catch (Refusal e) {
            throw storing ? e : new RefusedException(e);
        } catch (IOException e) {
            throw storing ? new UncheckedIOException(e) : new RefusedException(e);
        }
    }

    private void stopIfInterrupted() {
        if (interrupted) {
            throw new RefusedException("The import was interrupted, and nothing was imported");
        }
    }

    @Override
    public void progress(String task, long done, long total) {
        stopIfInterrupted();
        progressListener.progress(task, done, total);
    }

    @Override
    public void warning(String message) {
        warnings.add(message);
        LOG.warn("{}", message);
    }

    @Override
    public void skippedRow(String message) {
        skippedRows.accept(message);
    }

    @Override
    public void graphRead(String description) {
        interpretation.add(description);
    }
}
