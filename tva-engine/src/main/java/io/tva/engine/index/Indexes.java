package io.tva.engine.index;

import io.tva.engine.commit.CommitRecord;
import io.tva.engine.error.StoreClosedException;
import io.tva.engine.error.TvaException;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.simd.Kernels;
import io.tva.engine.thread.Daemons;
import io.tva.engine.value.Limits;
import java.util.HashMap;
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
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A store's indexes. Only their definitions are stored. Their contents are built in the background while commits go on,
 * and kept up by each commit after that. Until then there is no index to find, and a query scans.
 *
 * <p>Its state changes only between commits, so it needs no lock of its own.
 */
public final class Indexes implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Indexes.class);

    private final Kernels kernels;
    private final Commits commits;
    private final ExecutorService builder = Executors.newSingleThreadExecutor(Daemons.named("tva-index"));

    // Both are keyed by plain definitions.
    private final Map<IndexDefinition, PropertyIndex> built = new ConcurrentHashMap<>();
    private final Map<IndexDefinition, CompletableFuture<?>> builds = new ConcurrentHashMap<>();

    /** How often the storage has been replaced. Whatever was built on an earlier one is thrown away. */
    private final AtomicInteger switches = new AtomicInteger();

    private volatile List<IndexDefinition> definitions = List.of();

    /** What indexes need from the write path. */
    public interface Commits {
        /** A snapshot of every commit that has been applied, even if it is not on disk yet. */
        Snapshot latest();

        /** Runs a task between two commits. */
        void betweenCommits(Runnable task);

        /** Runs a task between two commits if the store takes writes, and otherwise throws. */
        void asWriter(Runnable task);

        /** Logs that an index now exists or no longer does, and then calls {@link Indexes#define}. */
        void logIndex(IndexDefinition definition, boolean exists);
    }

    public Indexes(Kernels kernels, Commits commits) {
        this.kernels = kernels;
        this.commits = commits;
    }

    public List<IndexDefinition> definitions() {
        return definitions;
    }

    /**
     * Defines an index durably, and waits until it is built. Returns false if it was defined already.
     *
     * @throws io.tva.engine.error.DuplicateKeyException if it is unique, and two living elements share a value
     */
    public boolean create(IndexDefinition definition) {
        Limits.checkName("key", definition.key());
        Limits.checkName("label", Objects.requireNonNullElse(definition.label(), ""));
        AtomicBoolean isNew = new AtomicBoolean();
        commits.asWriter(() -> {
            isNew.set(!definitions.contains(definition));
            if (isNew.get() && !definition.unique()) {
                commits.logIndex(definition, true);
            }
        });
        if (isNew.get() && definition.unique()) {
            await(inBackground(done -> isNew.set(createUnique(definition))));
        }
        CompletableFuture<?> build = builds.get(definition.plain());
        if (build != null) {
            await(build);
        }
        return isNew.get();
    }

    /** Returns false if there was no such index. */
    public boolean drop(IndexDefinition definition) {
        AtomicBoolean existed = new AtomicBoolean();
        commits.asWriter(() -> {
            existed.set(definitions.contains(definition));
            if (existed.get()) {
                commits.logIndex(definition, false);
            }
        });
        return existed.get();
    }

    /** Waits for the builds that are under way. */
    public void awaitBuilds() {
        builds.values().forEach(Indexes::await);
    }

    /** The index that can answer for a snapshot, or null. */
    public @Nullable PropertyIndex find(ElementKind kind, String key, Snapshot snapshot) {
        PropertyIndex index = built.isEmpty() ? null : built.get(new IndexDefinition(kind, key));
        return index != null && index.hasHandlesOf(snapshot) ? index : null;
    }

    /** Called between commits with the store's definitions. Builds what is new among them, and frees what has gone. */
    public void define(List<IndexDefinition> current) {
        definitions = current;
        List<IndexDefinition> needed = plainDefinitions();
        built.keySet().retainAll(needed);
        for (IndexDefinition plain : List.copyOf(builds.keySet())) {
            if (!needed.contains(plain)) {
                Objects.requireNonNull(builds.remove(plain)).cancel(false);
            }
        }
        for (IndexDefinition plain : needed) {
            if (!built.containsKey(plain) && !builds.containsKey(plain)) {
                builds.put(plain, inBackground(done -> buildOrWarn(plain, done)));
            }
        }
    }

    /**
     * Called before a commit is applied. Throws if it would break a unique index.
     *
     * @param seen the version that its transaction began with
     */
    public void checkUnique(CommitRecord record, long seen) {
        List<IndexDefinition> current = definitions;
        for (int i = 0; i < current.size(); i++) {
            IndexDefinition definition = current.get(i);
            if (definition.unique()) {
                Snapshot latest = commits.latest();
                // Just after opening the build may be unfinished. It cannot finish while this commit waits for it.
                PropertyIndex index = built.computeIfAbsent(definition.plain(), plain -> caughtUp(plain, null, latest));
                new UniqueKey(definition, index, latest).checkCommit(record, seen);
            }
        }
    }

    /** Called after each commit is applied, before it can be seen. */
    public void applied() {
        if (!built.isEmpty()) {
            Snapshot latest = commits.latest();
            built.values().forEach(index -> index.catchUp(latest, () -> false));
        }
    }

    /** Starts the indexes of a storage that is going to replace the present one. */
    public Successor successor() {
        return new Successor();
    }

    @Override
    public void close() {
        builder.shutdown();
        builds.values().forEach(build -> build.cancel(false));
    }

    /** The indexes of another storage, which are built beside the ones in use. For one thread. */
    public final class Successor {
        private final Map<IndexDefinition, PropertyIndex> prepared = new HashMap<>();

        private Successor() {}

        public void catchUp(Snapshot snapshot) {
            List<IndexDefinition> needed = plainDefinitions();
            prepared.keySet().retainAll(needed);
            needed.forEach(plain -> prepared.put(plain, caughtUp(plain, prepared.get(plain), snapshot)));
        }

        /** Puts them to use. Called between commits, in the same pause as the last {@link #catchUp}. */
        public void install() {
            switches.incrementAndGet();
            built.putAll(prepared);
            builds.values().forEach(build -> build.complete(null));
            builds.clear();
        }
    }

    /** Runs on the builder, except in tests that have to control its thread. */
    void build(IndexDefinition plain, CompletableFuture<?> done) {
        new IndexBuild(plain, kernels, commits, switches::get, () -> done.isDone() || built.containsKey(plain))
                .run(index -> built.put(plain, index));
    }

    private void buildOrWarn(IndexDefinition plain, CompletableFuture<?> done) {
        try {
            build(plain, done);
        } catch (RuntimeException | OutOfMemoryError e) {
            if (!done.isDone() && !builder.isShutdown()) {
                LOG.warn("The index on {} could not be built, so queries scan instead", plain.key(), e);
            }
            throw new TvaException("The index was not built: " + e, e);
        }
    }

    /** A unique index is defined only once it is built, and has been found to hold. */
    private boolean createUnique(IndexDefinition definition) {
        AtomicBoolean isNew = new AtomicBoolean();
        new IndexBuild(definition, kernels, commits, switches::get, builder::isShutdown).run(index -> {
            if (!definitions.contains(definition)) {
                commits.logIndex(definition, true);
                built.putIfAbsent(definition.plain(), index);
                isNew.set(true);
            }
        });
        if (!definitions.contains(definition) && builder.isShutdown()) {
            throw new StoreClosedException();
        }
        return isNew.get();
    }

    private PropertyIndex caughtUp(IndexDefinition plain, @Nullable PropertyIndex begun, Snapshot snapshot) {
        PropertyIndex index = begun != null ? begun : new PropertyIndex(plain, kernels, snapshot.names());
        index.catchUp(snapshot, () -> false);
        return index;
    }

    private List<IndexDefinition> plainDefinitions() {
        return definitions.stream().map(IndexDefinition::plain).distinct().toList();
    }

    /** The task is given its own future, which is cancelled if the store has closed meanwhile. */
    private CompletableFuture<?> inBackground(Consumer<CompletableFuture<?>> task) {
        CompletableFuture<?> done = new CompletableFuture<>();
        try {
            builder.execute(() -> {
                try {
                    task.accept(done);
                    done.complete(null);
                } catch (RuntimeException | Error e) {
                    done.completeExceptionally(e);
                }
            });
        } catch (RejectedExecutionException closed) {
            done.cancel(false);
        }
        return done;
    }

    private static void await(CompletableFuture<?> build) {
        try {
            build.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TvaException("Interrupted while waiting for an index, which is still being built", e);
        } catch (ExecutionException | CancellationException e) {
            if (e.getCause() instanceof RuntimeException refusal) {
                throw refusal;
            }
            throw new TvaException("The index was not built: " + Objects.requireNonNullElse(e.getCause(), e), e);
        }
    }
}
