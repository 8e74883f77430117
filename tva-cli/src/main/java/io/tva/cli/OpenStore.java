package io.tva.cli;

import io.tva.engine.Store;
import io.tva.gremlin.structure.TvaGraph;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A graph for the length of one command. If the command made the store, and fails or is stopped, it is removed. */
final class OpenStore implements Closeable {
    static final String DIRECTORY_KEY = "tva.directory";

    private final @Nullable Path directory;
    private final TvaGraph graph;
    private final List<Path> newFolders = new ArrayList<>();
    private final Thread onSignal = new Thread(this::removeOnSignal);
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
            provisional = !newFolders.isEmpty() || (Files.isDirectory(directory) && isEmpty(directory));
        }
        graph = TvaGraph.open(configuration);
        provisional &= isBlank();
        Runtime.getRuntime().addShutdownHook(onSignal);
    }

    TvaGraph graph() {
        return graph;
    }

    Store store() {
        return graph.store();
    }

    /** Runs the command's commit, after which the store stays. A signal waits for it. */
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
        // A script may have committed by itself.
        provisional = provisional && isBlank();
        try {
            graph.close();
        } finally {
            removeIfProvisional();
            try {
                Runtime.getRuntime().removeShutdownHook(onSignal);
            } catch (IllegalStateException shuttingDown) {
                // The hook finds nothing left to do.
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
        for (Path path : contents(directory)) {
            Files.deleteIfExists(path);
        }
        for (Path folder : newFolders) {
            if (Files.isDirectory(folder) && isEmpty(folder)) {
                Files.delete(folder);
            }
        }
    }

    private static boolean isEmpty(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.findAny().isEmpty();
        }
    }

    /** Everything below a folder, deepest first. */
    private static List<Path> contents(Path folder) throws IOException {
        try (Stream<Path> tree = Files.walk(folder.toRealPath())) {
            return tree.skip(1).sorted(Comparator.reverseOrder()).toList();
        }
    }
}
