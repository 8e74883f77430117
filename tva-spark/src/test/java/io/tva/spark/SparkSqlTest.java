package io.tva.spark;

import static org.apache.tinkerpop.gremlin.structure.T.id;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.columnar.BlockEntry;
import io.tva.engine.columnar.BlockLimits;
import io.tva.engine.columnar.Contents;
import io.tva.engine.disk.Disk;
import io.tva.engine.persist.SmallBlocks;
import io.tva.engine.read.ElementKind;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.io.TvaExport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What needs Spark's planner or its reader of Parquet, in a session inside this JVM. */
class SparkSqlTest {
    private static SparkSession spark;

    @TempDir
    Path root;

    @BeforeAll
    static void start(@TempDir Path scratch) {
        spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.sql.warehouse.dir", scratch.toString())
                .config("spark.sql.session.timeZone", "UTC")
                .config("spark.sql.datetime.java8API.enabled", true)
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .getOrCreate();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    @Test
    void namesTypesAndValuesAreThoseOfAnExportToParquetFromTheLogAndFromTheCheckpoint() {
        try (TvaGraph graph = TvaGraph.open(root.resolve("store"))) {
            EveryType.addTo(graph, 0);
            graph.backup(root.resolve("logged"));
            graph.checkpoint();
            graph.backup(root.resolve("checkpointed"));
            TvaExport.of(graph).history().to(root.resolve("all.parquet"));
        }
        for (String backup : List.of("logged", "checkpointed")) {
            Dataset<Row> vertices = table(backup, "vertex_versions");
            assertThat(Stream.of(vertices.schema().fields())
                            .skip(4)
                            .map(field -> field.dataType().simpleString()))
                    .containsExactlyElementsOf(EveryType.columnTypes());
            assertSame(vertices, parquet("all-vertices.parquet"));
            assertSame(table(backup, "edge_versions"), parquet("all-edges.parquet"));
        }
    }

    @Test
    void filtersGiveTheRowsThatTheyGiveOnParquet() throws IOException {
        try (RandomGraph history = new RandomGraph(root.resolve("store"), "memory", 3, 30)) {
            history.latePercent = 5;
            history.commit(150);
            history.purge();
            history.commit(5);
            history.graph.backup(root.resolve("backup"));
            SmallBlocks.rewrite(root.resolve("backup"), history.graph.store().snapshot(), new BlockLimits(2, 3, 1000));
            TvaExport.of(history.graph).history().to(root.resolve("all.parquet"));
        }
        Dataset<Row> ours = table("backup", "edge_versions");
        Dataset<Row> theirs = parquet("all-edges.parquet")
                .selectExpr(
                        Stream.of(ours.columns()).map(name -> "`" + name + "`").toArray(String[]::new));
        List<Row> starts = theirs.select("~start").collectAsList();
        String time = "TIMESTAMP '"
                + starts.stream()
                        .map(row -> row.getInstant(0))
                        .sorted()
                        .toList()
                        .get(starts.size() / 2) + "'";
        for (String filter : List.of(
                "true",
                "`~label` IN ('a', 'b') AND `~start` = T OR `~label` = 'c'",
                "`~label` != 'a' AND NOT `~start` > T",
                "`~label` COLLATE UTF8_LCASE = 'A' OR `~label` > 'b'",
                "`~start` <= T AND (`~end` IS NULL OR `~end` > T)",
                "T <= `~start` OR `~end` < T OR weight > 0",
                "`~end` <=> NULL AND `~start` < `~start` + INTERVAL 1 DAY",
                "`~end` IS NOT NULL AND `~start` < `~end` AND `~start` >= T")) {
            String condition = filter.replaceAll("\\bT\\b", time);
            assertSame(ours.where(condition), theirs.where(condition));
        }
    }

    /** The sections that a query should not need are overwritten, so that reading one is an error. */
    @Test
    void blocksAndColumnsThatAQueryDoesNotNeedAreNotRead() throws IOException {
        Path backup = root.resolve("backup");
        try (TvaGraph graph = TvaGraph.open(root.resolve("store"))) {
            for (int day = 1; day <= 8; day++) {
                graph.traversal()
                        .effective("2024-01-0" + day)
                        .addV(day <= 4 ? "old" : "new")
                        .property("day", day)
                        .property("note", "x")
                        .iterate();
                graph.tx().commit();
            }
            graph.checkpoint();
            graph.backup(backup);
            SmallBlocks.rewrite(backup, graph.store().snapshot(), new BlockLimits(4, 4, 1000));
        }
        Path checkpoint = backup.resolve("checkpoint-1.tva");
        Contents contents = Contents.read(Disk.local(), checkpoint);
        byte[] blocks = Files.readAllBytes(checkpoint.resolve("blocks.tva"));
        for (BlockEntry block : contents.blocksOf(ElementKind.VERTEX)) {
            block.sections().stream()
                    .filter(section -> block.first() == 4
                            || section.key() == contents.names().indexOf("note"))
                    .forEach(section -> blocks[(int) (block.offset() + section.offset())] ^= 1);
        }
        Files.write(checkpoint.resolve("blocks.tva"), blocks);

        Dataset<Row> versions = table("backup", "vertex_versions");
        spark.sql("CREATE OR REPLACE TEMPORARY VIEW early USING tva OPTIONS (path '" + backup
                + "', table 'vertices', asOf '2024-01-04')");
        for (Dataset<Row> early : List.of(
                versions.where("`~label` = 'old'"), versions.where("`~start` <= '2024-01-04'"), spark.table("early"))) {
            assertThat(early.select("day").collectAsList())
                    .extracting(row -> row.getInt(0))
                    .containsExactly(1, 2, 3, 4);
        }
        assertThat(spark.table("early").count()).isEqualTo(4);
        for (Dataset<Row> damaged :
                List.of(versions.select("day"), spark.table("early").select("note"))) {
            assertThatThrownBy(damaged::collectAsList)
                    .hasMessageContainingAll(backup + " cannot be read", "blocks.tva", "checksum");
        }
    }

    @Test
    void keysThatDifferOnlyInCaseAndIdsThatLookAlikeStayApart() {
        UUID uuid = new UUID(0, 1);
        try (TvaGraph graph = TvaGraph.open(root.resolve("store"))) {
            Vertex first = graph.addVertex(id, 7, "name", "small", "Name", "capital", "name~1", "taken");
            for (Object other : List.of("7", "\"7\"", "07", uuid, uuid.toString())) {
                first.addEdge("knows", graph.addVertex(id, other));
            }
            graph.engineTransaction()
                    .setProperty(
                            ElementKind.VERTEX, graph.engineTransaction().find(ElementKind.VERTEX, 7L), "~ID", "own");
            graph.tx().commit();
        }
        Dataset<Row> vertices = table("store", "vertices");
        assertThat(ClusterJob.texts(vertices.first()))
                .isEqualTo(Map.of(
                        "~id", "7", "~label", "vertex", "Name~2", "capital", "name~3", "small", "name~1", "taken",
                        "~ID~1", "own"));
        assertThatThrownBy(() -> vertices.select("name")).hasMessageContaining("UNRESOLVED_COLUMN");
        assertThat(table("store", "edges").select("~to").collectAsList())
                .extracting(row -> row.getString(0))
                .containsExactly("\"7\"", "\"\"7\"\"", "07", uuid.toString(), "\"" + uuid + "\"");
    }

    private Dataset<Row> table(String backup, String name) {
        return spark.read()
                .format("tva")
                .option("table", name)
                .option("fs.file.impl.disable.cache", true)
                .load(root.resolve(backup).toString());
    }

    private Dataset<Row> parquet(String file) {
        return spark.read().parquet(root.resolve(file).toString());
    }

    private static void assertSame(Dataset<Row> ours, Dataset<Row> theirs) {
        assertThat(ours.schema().catalogString()).isEqualTo(theirs.schema().catalogString());
        assertThat(textsOf(ours)).isNotEmpty().isEqualTo(textsOf(theirs));
    }

    private static List<String> textsOf(Dataset<Row> table) {
        return Tables.sorted(
                table.collectAsList().stream().map(ClusterJob::texts).toList());
    }
}
