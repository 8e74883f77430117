package io.tva.spark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.graphframes.GraphFrame;

/** The driver of {@link ClusterIT}. It reads what the arguments name, and leaves each result in a file. */
public final class ClusterJob {
    private ClusterJob() {}

    /** Takes the time for the components, and then for each table: {@code backup=table=option=value...}. */
    public static void main(String[] arguments) throws Exception {
        SparkSession spark = SparkSession.builder().getOrCreate();
        Class.forName("Examples").getMethod("run", SparkSession.class).invoke(null, spark);
        for (int i = 1; i < arguments.length; i++) {
            List<String> lines;
            try {
                lines = table(spark, arguments[i]).collectAsList().stream()
                        .map(row -> texts(row).toString())
                        .sorted()
                        .toList();
            } catch (RuntimeException refusal) {
                lines = List.of(refusal.toString());
            }
            Files.write(Path.of("table-" + i), lines);
        }

        Dataset<Row> vertices =
                table(spark, "random=vertices=asOf=" + arguments[0]).selectExpr("`~id` AS id");
        Dataset<Row> edges =
                table(spark, "random=edges=asOf=" + arguments[0]).selectExpr("`~from` AS src", "`~to` AS dst");
        List<Row> components = GraphFrame.apply(vertices, edges)
                .connectedComponents()
                .setAlgorithm("graphx")
                .run()
                .select("id", "component")
                .collectAsList();
        Files.write(
                Path.of("components"),
                components.stream().map(row -> row.mkString(" ")).toList());
        Files.writeString(
                Path.of("executors"),
                String.valueOf(spark.sparkContext().getExecutorIds().size()));
        spark.stop();
    }

    private static Dataset<Row> table(SparkSession spark, String description) {
        String[] words = description.split("=", -1);
        DataFrameReader reader = spark.read().format("tva").option("table", words[1]);
        for (int i = 2; i < words.length; i += 2) {
            reader.option(words[i], words[i + 1]);
        }
        return reader.load(words[0]);
    }

    /** The values that are not null, by the names of their columns. */
    static Map<String, String> texts(Row row) {
        Map<String, String> texts = new TreeMap<>();
        for (String name : row.schema().fieldNames()) {
            Object value = row.getAs(name);
            if (value instanceof java.sql.Timestamp time) {
                texts.put(name, time.toInstant().toString());
            } else if (value instanceof scala.collection.Seq<?> items) {
                texts.put(name, items.mkString("[", ", ", "]"));
            } else if (value != null) {
                texts.put(name, value instanceof byte[] bytes ? Arrays.toString(bytes) : value.toString());
            }
        }
        return texts;
    }
}
