package io.tva.engine.index;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.tva.engine.error.TvaException;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.simd.Kernels;
import io.tva.engine.thread.Daemons;
import io.tva.engine.value.Limits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A store's indexes. Only their definitions are stored. Their contents are built in the background while commits go on,
 * and kept up by each commit after that. Until then there is no index to find, and a query scans.
 */
public final class Indexes implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Indexes.class);
    /** A build pauses the writers to finish once it is at most this many commits behind. */
    private static final int SHORT_ROUND = 256;

    private static final int ROUNDS_BESIDE_WRITERS = 8;

    private final Kernels kernels;
    private final Commits commits;
    private final Catalogue catalogue;
    private final ExecutorService builder = Executors.newSingleThreadExecutor(Daemons.named("tva-index"));
    private final Map<IndexDefinition, PropertyIndex> built = new ConcurrentHashMap<>();
    private volatile Map<IndexDefinition, CompletableFuture<?>> builds = Map.of();
    /** Done once {@link #builds} holds the builds that the last purge asked for. */
    private volatile CompletableFuture<?> restarted = CompletableFuture.completedFuture(null);

    /** What an index needs from the write path. */
    public interface Commits {
        /** A snapshot of every commit that has been applied, even if it is not on disk yet. */
        Snapshot latest();

        /** Runs a task between two commits. */
        void betweenCommits(Runnable task);
    }

    /** Where the definitions are kept. */
    public interface Catalogue {
        void save(List<IndexDefinition> definitions);
    }

    /** Starts to build the indexes that a store was opened with. */
    public Indexes(Kernels kernels, Commits commits, Catalogue catalogue, List<IndexDefinition> stored) {
        this.kernels = kernels;
        this.commits = commits;
        this.catalogue = catalogue;
        for (IndexDefinition definition : stored) {
            startBuild(definition);
        }
    }

    public List<IndexDefinition> definitions() {
        return List.copyOf(builds.keySet());
    }

    /** Defines an index durably, and waits until it is built. Returns false if it was defined already. */
    public boolean create(IndexDefinition definition) {
        Limits.checkName("key", definition.key());
        await(restarted);
        boolean isNew;
        CompletableFuture<?> build;
        synchronized (this) {
            isNew = !builds.containsKey(definition);
            if (isNew) {
                catalogue.save(Stream.concat(definitions().stream(), Stream.of(definition))
                        .toList());
                startBuild(definition);
            }
            build = requireNonNull(builds.get(definition));
        }
        await(build);
        return isNew;
    }

    /** Returns false if there was no such index. */
    public synchronized boolean drop(IndexDefinition definition) {
        Map<IndexDefinition, CompletableFuture<?>> remaining = new LinkedHashMap<>(builds);
        CompletableFuture<?> build = remaining.remove(definition);
        if (build != null) {
            catalogue.save(List.copyOf(remaining.keySet()));
            builds = remaining;
            commits.betweenCommits(() -> {
                build.cancel(false);
                built.remove(definition);
            });
        }
        return build != null;
    }

    /** Waits for the builds that are under way. */
    public void awaitBuilds() {
        await(restarted);
        builds.values().forEach(Indexes::await);
    }

    /** The index that can answer for a snapshot, or null. */
    public @Nullable PropertyIndex find(ElementKind kind, String key, Snapshot snapshot) {
        PropertyIndex index = built.isEmpty() ? null : built.get(new IndexDefinition(kind, key));
        return index != null && index.horizon().equals(snapshot.horizon()) ? index : null;
    }

    /** Called after each commit is applied, before it can be seen. */
    public void applied() {
        if (!built.isEmpty()) {
            Snapshot latest = commits.latest();
            built.values().forEach(index -> index.catchUp(latest, () -> false));
        }
    }

    /** Called between commits, when a purge has given the elements new handles. */
    public void rebuild() {
        built.clear();
        CompletableFuture<?> done = new CompletableFuture<>();
        restarted = done;
        // In the background, to avoid a deadlock: this thread blocks commits, and a drop waits for it with our lock
        // held.
        inBackground(done, () -> {
            synchronized (this) {
                try {
                    for (IndexDefinition definition : definitions()) {
                        startBuild(definition);
                    }
                } finally {
                    done.complete(null);
                }
            }
        });
    }

    @Override
    public void close() {
        builder.shutdown();
        builds.values().forEach(build -> build.cancel(false));
    }

    @GuardedBy("this")
    private void startBuild(IndexDefinition definition) {
        CompletableFuture<?> done = new CompletableFuture<>();
        Map<IndexDefinition, CompletableFuture<?>> more = new LinkedHashMap<>(builds);
        more.put(definition, done);
        builds = more;
        inBackground(done, () -> {
            try {
                build(definition, done);
                done.complete(null);
            } catch (RuntimeException | OutOfMemoryError e) {
                if (done.completeExceptionally(e) && !builder.isShutdown()) {
                    LOG.warn("The index on {} could not be built, so queries scan instead", definition.key(), e);
                }
            }
        });
    }

    /** Cancels the task's future if the store has closed meanwhile. */
    private void inBackground(CompletableFuture<?> done, Runnable task) {
        try {
            builder.execute(task);
        } catch (RejectedExecutionException closed) {
            done.cancel(false);
        }
    }

    /** Runs on the builder, except in tests that have to control its thread. */
    void build(IndexDefinition definition, CompletableFuture<?> done) {
        Snapshot start = commits.latest();
        PropertyIndex index = new PropertyIndex(definition, kernels, start.horizon());
        Snapshot next = start;
        for (int round = 0; round < ROUNDS_BESIDE_WRITERS && next.horizon().equals(index.horizon()); round++) {
            index.catchUp(next, done::isDone);
            next = commits.latest();
            if (next.version() - index.version() <= SHORT_ROUND) {
                break;
            }
        }
        commits.betweenCommits(() -> {
            Snapshot latest = commits.latest();
            // After a purge, another build is on its way.
            if (!done.isDone() && latest.horizon().equals(index.horizon())) {
                index.catchUp(latest, () -> false);
                built.put(definition, index);
            }
        });
    }

    private static void await(CompletableFuture<?> build) {
        try {
            build.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TvaException("Interrupted while waiting for an index, which is still being built", e);
        } catch (ExecutionException | CancellationException e) {
            throw new TvaException("The index was not built: " + Objects.requireNonNullElse(e.getCause(), e), e);
        }
    }
}
