package io.tva.cli;

import io.tva.engine.Store;
import io.tva.engine.replica.Node;
import io.tva.gremlin.structure.TvaGraph;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The graph that one command works on. If the command created the store and then fails or is stopped, the store is removed. */
final class OpenStore implements Closeable {
    static final String DIRECTORY_KEY = "tva.directory";

    private final @Nullable Path directory;
    private final TvaGraph graph;
    private final List<Path> newFolders = new ArrayList<>();
    private final Set<Path> before;
    private final Set<Path> afterOpening;
    private final Thread onSignal = new Thread(this::removeOnSignal);
    private final boolean isNew;
    private final boolean isBorrowed;

    /** Whether the store is to be removed if the command ends now. */
    private boolean provisional;

    private boolean removed;

    OpenStore(@Nullable Path directory, Map<String, String> settings) throws IOException {
        this.directory = directory;
        Configuration configuration = new BaseConfiguration();
        settings.forEach(configuration::setProperty);
        if (directory != null) {
            configuration.setProperty(DIRECTORY_KEY, directory.toString());
            for (Path folder = directory.toAbsolutePath();
                    folder != null && Files.notExists(folder, LinkOption.NOFOLLOW_LINKS);
                    folder = folder.getParent()) {
                newFolders.add(folder);
            }
            provisional = Files.notExists(directory) || (Files.isDirectory(directory) && !Store.exists(directory));
        }
        before = entries(directory);
        graph = TvaGraph.open(configuration);
        afterOpening = entries(directory);
        provisional &= isBlank();
        Node node = store().node();
        isNew = provisional && (node == null || !node.status().isReplica());
        // A topic now belongs to this store, however empty it is.
        provisional &= node == null;
        isBorrowed = false;
        Runtime.getRuntime().addShutdownHook(onSignal);
    }

    /** A server's graph, which stays open when this is closed. */
    OpenStore(TvaGraph served) {
        directory = null;
        graph = served;
        before = Set.of();
        afterOpening = Set.of();
        isNew = false;
        isBorrowed = true;
    }

    TvaGraph graph() {
        return graph;
    }

    Store store() {
        return graph.store();
    }

    /** Without this warning, a mistyped directory would give believable, empty answers. */
    void warnIfNew(Streams streams) {
        if (isNew) {
            streams.err()
                    .println("tva: warning: there was no store in " + directory + ", so a new, empty one was made");
        }
    }

    /** Runs the command's commit, after which a new store is kept. A signal that arrives meanwhile waits for the commit. */
    synchronized void keep(Runnable commit) {
        if (removed) {
            throw new IllegalStateException("Stopped before the commit");
        }
        commit.run();
        provisional = false;
    }

    private boolean isBlank() {
        return store().snapshot().version() == 0;
    }

    @Override
    public synchronized void close() throws IOException {
        if (isBorrowed) {
            graph.tx().close();
            return;
        }
        // A script may have committed by itself.
        provisional = provisional && isBlank();
        try {
            graph.close();
        } finally {
            removeIfProvisional();
            try {
                Runtime.getRuntime().removeShutdownHook(onSignal);
            } catch (IllegalStateException shuttingDown) {
                // The JVM is already running the hook, which will find nothing left to remove.
            }
        }
    }

    private synchronized void removeOnSignal() {
        try {
            provisional = provisional && isBlank();
            removeIfProvisional();
        } catch (IOException e) {
            LoggerFactory.getLogger(OpenStore.class).warn("An empty store is left in {}: {}", directory, e.toString());
        }
    }

    private void removeIfProvisional() throws IOException {
        if (!provisional || directory == null) {
            return;
        }
        provisional = false;
        removed = true;
        // Remove only the store's own files, since the folder may hold the user's too.
        for (Path entry : entries(directory)) {
            boolean isStoreFile = afterOpening.contains(entry)
                    || entry.getFileName().toString().matches(".*\\.tva.*|store\\.work");
            if (isStoreFile && !before.contains(entry)) {
                PathUtils.delete(entry);
            }
        }
        for (Path folder : newFolders) {
            if (Files.isDirectory(folder) && entries(folder).isEmpty()) {
                Files.delete(folder);
            }
        }
    }

    private static Set<Path> entries(@Nullable Path folder) throws IOException {
        if (folder == null || !Files.isDirectory(folder)) {
            return Set.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.collect(Collectors.toSet());
        }
    }
}
