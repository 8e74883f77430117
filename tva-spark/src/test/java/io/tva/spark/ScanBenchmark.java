package io.tva.spark;

import io.tva.engine.Store;
import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Transaction;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.io.TvaImport;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.configuration2.MapConfiguration;

/** Times queries on a backup beside the same on Parquet. The script {@code tva-spark/benchmark} starts it. */
final class ScanBenchmark {
    private static final int EDGES = 30_000_000;
    private static final int VERTICES = EDGES / 30;
    private static final long FIRST_SECOND =
            Instant.parse("2024-01-01T00:00:00Z").getEpochSecond();

    private ScanBenchmark() {}

    /** Takes a folder, in which it keeps its data for later runs, a number of executors, and the queries to time. */
    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        if (!Files.exists(folder.resolve("amended"))) {
            writeBackups(folder);
        }
        Cluster cluster = new Cluster(folder);
        if (!Files.exists(folder.resolve("amended.parquet/_SUCCESS"))) {
            cluster.submit(BenchmarkJob.class, 2, "-XX:+UseG1GC", List.of(), List.of("copy"));
        }
        List<String> job = List.of(arguments).subList(2, arguments.length);
        System.out.print(
                cluster.submit(BenchmarkJob.class, Integer.parseInt(arguments[1]), "-XX:+UseG1GC", List.of(), job));
    }

    /** Payments between random accounts, one each second, each a commit of its own. */
    private static void writeBackups(Path folder) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path rows = folder.resolve("payments.csv");
        try (BufferedWriter out = Files.newBufferedWriter(rows)) {
            out.write("src,dst,time,amount,channel\n");
            for (int i = 0; i < EDGES; i++) {
                out.write(random.nextInt(VERTICES) + "," + random.nextInt(VERTICES) + "," + (FIRST_SECOND + i) + ","
                        + random.nextInt(100_000) + ",channel" + random.nextInt(20) + "\n");
            }
        }
        try (TvaGraph graph = TvaGraph.open(new MapConfiguration(
                Map.of(TvaGraph.DIRECTORY, folder.resolve("store").toString(), TvaGraph.SYNC, "interval")))) {
            TvaImport.into(graph).edges("paid", rows).run();
            Files.delete(rows);
            graph.backup(folder.resolve("plain"));
            amend(graph.store(), random);
            graph.backup(folder.resolve("amended"));
        }
    }

    /** Changes the amounts of one edge in 300, scattered over every block. One change in ten is a correction. */
    private static void amend(Store store, SplittableRandom random) {
        for (int i = 0; i < EDGES / 300; i++) {
            int edge = random.nextInt(EDGES - 2);
            Transaction tx = store.begin();
            long second = i % 10 == 0 ? edge + 1 + random.nextLong(EDGES - 2 - edge) : EDGES + i;
            tx.effective((FIRST_SECOND + second) * Micros.PER_SECOND, Transaction.UNTIL_NEXT_WRITE);
            tx.setProperty(
                    ElementKind.EDGE,
                    tx.find(ElementKind.EDGE, store.snapshot().edges().id(edge)),
                    "amount",
                    random.nextLong(100_000));
            tx.commit();
        }
    }
}
