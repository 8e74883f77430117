package io.tva.spark;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;

/** The driver of {@link ScanBenchmark}. It copies the backups' versions to Parquet, or prints the times of queries. */
public final class BenchmarkJob {
    private static final int WARM_UPS = 1;
    private static final int RUNS = 3;
    private static final String MOMENT = "2024-07-01";

    private BenchmarkJob() {}

    /** Takes {@code copy}, or the names of queries. */
    public static void main(String[] arguments) {
        SparkSession spark = SparkSession.builder().getOrCreate();
        String oneDay = "`~start` >= '2024-07-01' AND `~start` < '2024-07-02'";
        UnaryOperator<Dataset<Row>> sum = rows -> rows.selectExpr("sum(amount)");
        UnaryOperator<Dataset<Row>> ends = rows -> rows.selectExpr("sum(`~from`)", "sum(`~to`)", "sum(amount)");
        for (String name : arguments) {
            switch (name) {
                case "copy" -> Stream.of("plain", "amended").forEach(backup -> copy(spark, backup));
                case "columns" ->
                    race(spark, "plain", name, false, rows -> rows.selectExpr("sum(hash(*))", "count(*)"));
                case "sum" -> race(spark, "plain", name, false, sum);
                case "day" -> race(spark, "plain", name, false, rows -> sum.apply(rows.where(oneDay)));
                case "moment" -> race(spark, "plain", name, true, ends);
                case "amended" -> race(spark, "amended", name, true, ends);
                default -> throw new IllegalArgumentException("There is no query '" + name + "'");
            }
        }
        spark.stop();
    }

    private static void copy(SparkSession spark, String backup) {
        versions(spark, backup).write().mode(SaveMode.Overwrite).parquet(backup + ".parquet");
    }

    private static Dataset<Row> versions(SparkSession spark, String backup) {
        return spark.read().format("tva").option("table", "edge_versions").load(backup);
    }

    /** The two take turns. Each time includes loading the table, and the answers must agree. */
    private static void race(
            SparkSession spark, String backup, String title, boolean ofMoment, UnaryOperator<Dataset<Row>> query) {
        String existed = "`~start` <= '" + MOMENT + "' AND (`~end` IS NULL OR `~end` > '" + MOMENT + "')";
        List<Supplier<Dataset<Row>>> sources = List.of(
                () -> ofMoment
                        ? spark.read()
                                .format("tva")
                                .option("table", "edges")
                                .option("asOf", MOMENT)
                                .load(backup)
                        : versions(spark, backup),
                () -> spark.read().parquet(backup + ".parquet").where(ofMoment ? existed : "true"));
        double[][] seconds = new double[2][WARM_UPS + RUNS];
        Set<List<Row>> answers = new HashSet<>();
        for (int run = 0; run < WARM_UPS + RUNS; run++) {
            for (int source = 0; source < 2; source++) {
                long start = System.nanoTime();
                answers.add(query.apply(sources.get(source).get()).collectAsList());
                seconds[source][run] = (System.nanoTime() - start) / 1e9;
            }
        }
        if (answers.size() != 1) {
            throw new IllegalStateException(title + " has different answers: " + answers);
        }
        double ours = median(seconds[0]);
        double theirs = median(seconds[1]);
        System.out.printf(Locale.ROOT, "%s: TVA %.2f s, Parquet %.2f s, %.2fx%n", title, ours, theirs, ours / theirs);
    }

    private static double median(double[] seconds) {
        return Arrays.stream(seconds).skip(WARM_UPS).sorted().toArray()[RUNS / 2];
    }
}
