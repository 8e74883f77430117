package io.tva.io;

import io.tva.engine.Store;
import io.tva.engine.tx.Batch;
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
 * One import into a store that stays in use. It is rehearsed first, and can be stopped until the rehearsal is over. From
 * then on it has to finish, because a half-written batch would leave the store read-only.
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
    private volatile boolean interrupted;
    private volatile boolean storing;
    private volatile boolean listenerFailed;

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
            if (dryRun) {
                job.rehearse(store, store.snapshot());
            } else {
                rehearseAndStore(job);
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

    private void rehearseAndStore(ImportJob job) throws IOException {
        // The open batch makes other commits wait, so the store cannot change between the rehearsal and the writing.
        try (Batch batch = store.beginBatch()) {
            job.rehearse(store, batch.snapshot());
            stopIfInterrupted();
            storing = true;
            job.writeRehearsed(batch);
            batch.commit();
        }
        job.createIndexes(store);
    }

    private void stopIfInterrupted() {
        if (interrupted) {
            throw new RefusedException("The import was interrupted, and nothing was imported");
        }
    }

    @Override
    public void progress(String task, long done, long total) {
        if (!storing) {
            stopIfInterrupted();
            progressListener.progress(task, done, total);
        } else if (!listenerFailed) {
            try {
                progressListener.progress(task, done, total);
            } catch (RuntimeException | AssertionError e) {
                listenerFailed = true;
                LOG.warn("The progress listener failed too late to stop the import, which goes on without it", e);
            }
        }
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
