package io.tva.bench.suite;

import io.tva.bench.system.Answers;
import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.log.SyncMode;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Transaction;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;

/** One JVM of {@link ModesSuite}: it loads, reads and reopens one store. Data comes from formulas, so it takes no heap. */
public final class ModeTrial {
    static final int TEXT_LENGTH = 1024;
    static final int COMMIT = 5000;

    private static final String KEY = "value";
    private static final long PRIME = 1_000_000_007;
    private static final Path STATUS = Path.of("/proc/self/status");

    /** The size of a trial. Updates fall on the edges, or on the vertices in a shape that has no edges. */
    enum Shape {
        EDGE_VERSIONS(250_000, 10, 4),
        EDGES(500_000, 20, 1),
        LONG_TEXTS(100_000, 0, 20);

        final int vertices;
        final int degree;
        final int rounds;

        Shape(int vertices, int degree, int rounds) {
            this.vertices = vertices;
            this.degree = degree;
            this.rounds = rounds;
        }
    }

    private final Shape shape;
    private final int vertices;
    private final int elements;
    private final ElementKind kind;
    private final String letters = new SplittableRandom(1)
            .ints(1 << 20, 'a', 'z' + 1)
            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
            .toString();
    private final SplittableRandom random = new SplittableRandom(2);
    private final Properties figures = new Properties();

    /** The last version of each round. */
    private final long[] roundEnds;

    private long mostAnonymous;

    private ModeTrial(Shape shape, int vertices) {
        this.shape = shape;
        this.vertices = vertices;
        this.elements = vertices * Math.max(1, shape.degree);
        this.kind = shape.degree > 0 ? ElementKind.EDGE : ElementKind.VERTEX;
        this.roundEnds = new long[shape.rounds];
    }

    /** Arguments: shape, mode, vertices, seconds for each kind of read, the store's directory, the file for results. */
    public static void main(String[] arguments) throws IOException {
        ModeTrial trial = new ModeTrial(Shape.valueOf(arguments[0]), Integer.parseInt(arguments[2]));
        trial.run(StorageMode.valueOf(arguments[1]), Double.parseDouble(arguments[3]), Path.of(arguments[4]));
        try (OutputStream out = Files.newOutputStream(Path.of(arguments[5]))) {
            trial.figures.store(out, null);
        }
    }

    private void run(StorageMode mode, double seconds, Path directory) {
        StoreOptions options = StoreOptions.at(directory)
                .withMode(mode)
                .withSync(SyncMode.INTERVAL)
                .withCheckpoints(CheckpointPolicy.MANUAL);
        boolean replays = shape == Shape.EDGES;
        open(options, "create", store -> {
            long start = System.nanoTime();
            load(store);
            record("load", System.nanoTime() - start);
            record("log", size(directory.toFile(), 1));
            record("work", size(directory.resolve("store.work").toFile(), 2));
            if (!replays) {
                store.checkpoint();
            }
        });
        if (replays) {
            open(options, "replay", Store::checkpoint);
        }
        File checkpoint = directory.resolve("checkpoint-1.tva").toFile();
        if (!checkpoint.isDirectory()) {
            throw new IllegalStateException("The checkpoint is not in " + checkpoint);
        }
        record("checkpoint", size(checkpoint, 1));
        open(options, "open", store -> {
            read(store.snapshot(), seconds);
            System.gc();
            record(
                    "heap",
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        });
        record("elements", elements);
        record("versions", (long) elements * shape.rounds);
        record("heapLimit", Runtime.getRuntime().maxMemory());
        if (mostAnonymous > 0) {
            record("anonymous", mostAnonymous);
        }
    }

    private void open(StoreOptions options, String figure, Consumer<Store> work) {
        System.gc();
        long start = System.nanoTime();
        try (Store store = Store.open(options)) {
            record(figure, System.nanoTime() - start);
            work.accept(store);
            sampleMemory();
        }
    }

    private void load(Store store) {
        if (kind == ElementKind.EDGE) {
            write(store, vertices, (tx, vertex) -> tx.addVertex(null, "user"));
        }
        for (int i = 0; i < shape.rounds; i++) {
            int round = i;
            write(store, elements, (tx, element) -> {
                int handle = round > 0
                        ? element
                        : kind == ElementKind.EDGE
                                ? tx.addEdge(null, "knows", out(element), in(element))
                                : tx.addVertex(null, "user");
                tx.setProperty(kind, handle, KEY, value(element, round));
            });
            roundEnds[round] = store.snapshot().version();
        }
    }

    private void write(Store store, int count, ObjIntConsumer<Transaction> change) {
        for (int first = 0; first < count; first += COMMIT) {
            Transaction tx = store.begin();
            for (int element = first; element < Math.min(count, first + COMMIT); element++) {
                change.accept(tx, element);
            }
            tx.commit();
            sampleMemory();
        }
    }

    private void read(Snapshot snapshot, double seconds) {
        int key = snapshot.names().find(KEY);
        IntConsumer property = round -> {
            int element = random.nextInt(elements);
            Object found = snapshot.elements(kind).property(element, key, roundEnds[round]);
            Answers.require("A property", found, value(element, round));
        };
        time("present", seconds, () -> property.accept(shape.rounds - 1));
        if (shape.rounds > 1) {
            time("past", seconds, () -> property.accept(random.nextInt(shape.rounds - 1)));
        }
        if (kind == ElementKind.VERTEX) {
            return;
        }
        AdjacencyCursor edges = snapshot.adjacency();
        int label = snapshot.names().find("knows");
        time("neighbours", seconds, () -> {
            long at = roundEnds[random.nextInt(shape.rounds)];
            int right = 0;
            for (edges.open(random.nextInt(vertices), Direction.OUT, label, at, at + 1); edges.next(); ) {
                right += edges.neighbour() == in(edges.edge()) ? 1 : 0;
            }
            Answers.require("The number of neighbours", right, shape.degree);
        });
        time("towards", seconds, () -> {
            long at = roundEnds[random.nextInt(shape.rounds)];
            int edge = random.nextInt(elements);
            int found = 0;
            for (edges.openTowards(out(edge), in(edge), Direction.OUT, label, at, at + 1); edges.next(); ) {
                found += edges.edge() == edge ? 1 : 0;
            }
            Answers.require("The number of times that an edge is found", found, 1);
        });
    }

    /** Warms up for as long as it then measures. */
    private void time(String figure, double seconds, Runnable read) {
        for (int pass = 0; pass < 2; pass++) {
            long start = System.nanoTime();
            long reads = 0;
            do {
                for (int i = 0; i < 256; i++, reads++) {
                    read.run();
                }
            } while (System.nanoTime() - start < seconds / 2 * 1e9);
            record(figure, (System.nanoTime() - start) / reads);
        }
    }

    /** The source of an edge. Every vertex gets the same number of edges, and they are created far apart in time. */
    private int out(int edge) {
        return (int) (edge * PRIME % vertices);
    }

    private int in(int edge) {
        return Math.floorMod(HashCommon.murmurHash3(edge), vertices);
    }

    private Object value(int element, int round) {
        int number = element * shape.rounds + round;
        if (shape != Shape.LONG_TEXTS) {
            return number;
        }
        String unique = number + " ";
        int from = Math.floorMod(HashCommon.murmurHash3(number), letters.length() - TEXT_LENGTH);
        return unique + letters.substring(from, from + TEXT_LENGTH - unique.length());
    }

    private void record(String figure, long value) {
        figures.setProperty(figure, Long.toString(value));
        sampleMemory();
    }

    /** Records the peak of anonymous resident memory, which only Linux reports. */
    private void sampleMemory() {
        try {
            for (String line : Files.exists(STATUS) ? Files.readAllLines(STATUS) : List.<String>of()) {
                if (line.startsWith("RssAnon:")) {
                    mostAnonymous = Math.max(mostAnonymous, 1024 * Long.parseLong(line.replaceAll("\\D", "")));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The bytes of the files down to a depth. A file that is missing, or that a compaction has just deleted, counts as 0. */
    private static long size(File file, int depth) {
        File[] children = file.listFiles();
        if (children == null) {
            return file.length();
        }
        return depth == 0
                ? 0
                : Arrays.stream(children)
                        .mapToLong(child -> size(child, depth - 1))
                        .sum();
    }
}
