package io.tva.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.structure.TvaGraph;
import io.tva.io.parquet.FieldType;
import io.tva.io.parquet.ParquetWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parquet that DuckDB wrote is imported, and what is exported is read by DuckDB. */
class ParquetTest {
    private static Connection duckDb;

    @TempDir
    Path folder;

    private final TvaGraph graph = TvaGraph.open();
    private final GraphTraversalSource g = graph.traversal();

    @BeforeAll
    static void connect() throws SQLException {
        duckDb = DriverManager.getConnection("jdbc:duckdb:");
        run("SET autoinstall_known_extensions = false; SET threads = 1");
    }

    @AfterAll
    static void disconnect() throws SQLException {
        duckDb.close();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    private static void run(String sql) throws SQLException {
        try (Statement statement = duckDb.createStatement()) {
            statement.execute(sql);
        }
    }

    private Path written(String select, String options) throws SQLException {
        Path file = folder.resolve("table.parquet");
        run("COPY (" + select + ") TO '" + file + "' (FORMAT parquet" + options + ")");
        return file;
    }

    private List<String> rows(String select) throws SQLException {
        List<String> rows = new ArrayList<>();
        try (Statement statement = duckDb.createStatement();
                ResultSet result = statement.executeQuery(select.replace("FROM '", "FROM '" + folder + "/"))) {
            while (result.next()) {
                List<String> cells = new ArrayList<>();
                for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                    cells.add(result.getString(i));
                }
                rows.add(String.join(" ", cells));
            }
        }
        return rows;
    }

    private static OffsetDateTime utc(String time) {
        return Instant.parse(time).atOffset(ZoneOffset.UTC);
    }

    private void assertRefused(Path file, String message) {
        assertThatThrownBy(() -> TvaImport.into(graph).vertices(file).run())
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aTableOfEdgesLoadsWithNoOptions() throws Exception {
        TvaImport.into(graph)
                .edges(Path.of(ParquetTest.class.getResource("rows.parquet").toURI()))
                .run();

        assertThat(g.E().count().next()).isEqualTo(2);
        assertThat(g.with("asOf", "2024-03-01T12:00").E().count().next()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"uncompressed, V1", "snappy, V2", "gzip, V1", "zstd, V2", "zstd, V1", "lz4_raw, V1"})
    void everyCompressionAndEncodingGivesEveryRow(String codec, String version) throws SQLException {
        Path file = written(
                "SELECT i AS id, 'n' || (i % 7) AS few, md5(i::text) AS many, CASE WHEN i % 3 > 0 THEN i / 4 END AS w,"
                        + " range(i % 3) AS items FROM range(4200) t(i)",
                ", ROW_GROUP_SIZE 2048, COMPRESSION " + codec + ", PARQUET_VERSION " + version);

        TvaImport.into(graph).vertices(file).run();

        assertThat(g.V().has("few", "n3").count().next()).isEqualTo(600);
        assertThat(g.V().values("w").sum().next().toString())
                .isEqualTo(rows("SELECT sum(w) FROM 'table.parquet'").get(0));
        assertThat(g.V(4199).values("many", "items").toList())
                .containsExactlyInAnyOrder(rows("SELECT md5('4199')").get(0), List.of(0L, 1L));
    }

    @Test
    void eachTypeKeepsItsValue() throws SQLException {
        Map<String, Object> expected = new LinkedHashMap<>();
        expected.put("true", true);
        expected.put("-7::tinyint", (byte) -7);
        expected.put("7::integer", 7);
        expected.put("4294967295::uinteger", 4294967295L);
        expected.put("18446744073709551615::ubigint", new BigDecimal("18446744073709551615"));
        expected.put("0.5::float", 0.5f);
        expected.put("'007 Zoë'", "007 Zoë");
        expected.put("'12'", "12");
        expected.put("-1.25::decimal(4,2)", new BigDecimal("-1.25"));
        expected.put("-1.25::decimal(15,3)", new BigDecimal("-1.250"));
        expected.put(
                "-12345678901234567890.123456789::decimal(38,9)", new BigDecimal("-12345678901234567890.123456789"));
        expected.put("TIMESTAMPTZ '2024-05-01 12:00:00.123456+02'", utc("2024-05-01T10:00:00.123456Z"));
        expected.put("TIMESTAMP '2024-05-01 12:00:00'", utc("2024-05-01T03:00:00Z"));
        expected.put("TIMESTAMP_MS '1960-05-01 12:00:00.5'", utc("1960-05-01T03:00:00.5Z"));
        expected.put("TIMESTAMP_NS '2024-05-01 12:00:00.123456789'", utc("2024-05-01T03:00:00.123456789Z"));
        expected.put("DATE '2024-05-01'", utc("2024-04-30T15:00:00Z"));
        expected.put("TIME '17:30:05'", "17:30:05");
        expected.put("INTERVAL '1 month 2 days 3 hours'", "P1M2DT3H");
        expected.put("'00000000-0000-0001-0000-000000000002'::uuid", new UUID(1, 2));
        expected.put("['a', NULL, 'b']", Arrays.asList("a", null, "b"));
        expected.put("[]::int[]", List.of());
        expected.put("[[1], [2, 3]]", List.of(List.of(1), List.of(2, 3)));
        expected.put("{x: 1, y: [{z: 'deep'}]}", Map.of("x", 1, "y", List.of(Map.of("z", "deep"))));
        expected.put("MAP {'k': 1.5::double}", Map.of("k", 1.5));
        List<String> columns = List.copyOf(expected.keySet());
        Path file = written(
                IntStream.range(0, columns.size())
                        .mapToObj(i -> columns.get(i) + " AS c" + i)
                        .collect(Collectors.joining(", ", "SELECT 1 AS id, ", "")),
                "");

        ImportSummary summary = TvaImport.into(graph)
                .vertices(file)
                .zone(ZoneId.of("Asia/Tokyo"))
                .run();

        assertThat(summary.warnings()).singleElement().asString().contains("no time column");
        for (int i = 0; i < columns.size(); i++) {
            assertThat(g.V(1).values("c" + i).toList())
                    .as(columns.get(i))
                    .containsExactly(expected.get(columns.get(i)));
        }
    }

    /** DuckDB reads Spark's INT96 but writes none, so twelve bytes are written, and then declared to be one. */
    @Test
    void sparksTimesAreReadAsDuckDbReadsThem() throws Exception {
        Path file =
                written("SELECT 1 AS id, INTERVAL '1000000000 months 5 days' + to_milliseconds(2460432) AS time", "");
        editFooter(file, footer -> {
            SchemaElement time = footer.getSchema().get(2);
            footer.getSchema()
                    .set(
                            2,
                            new SchemaElement("time")
                                    .setType(org.apache.parquet.format.Type.INT96)
                                    .setRepetition_type(time.getRepetition_type()));
            footer.getRow_groups()
                    .get(0)
                    .getColumns()
                    .get(1)
                    .getMeta_data()
                    .setType(org.apache.parquet.format.Type.INT96);
        });

        TvaImport.into(graph).vertices(file).run();

        assertThat(rows("SELECT time::text FROM 'table.parquet'")).containsExactly("2024-05-01 00:00:22.474836");
        assertThat(g.V(1).values("~start").next()).isEqualTo(utc("2024-05-01T00:00:22.474836Z"));
    }

    @Test
    void aColumnThatCannotBeReadIsNamed() throws SQLException {
        ImportSummary summary = TvaImport.into(graph)
                .vertices(written("SELECT 1 AS id, 5::variant AS odd, 'x' AS name", ""))
                .run();

        assertThat(summary.warnings()).singleElement().asString().contains("'odd' is left out", "VARIANT");
        assertThat(g.V(1).values().toList()).containsExactly("x");
        assertRefused(written("SELECT 1 AS id", ", COMPRESSION brotli"), "compressed with BROTLI");
    }

    @Test
    void whatIsOverALimitIsRefused() throws Exception {
        Path file = written("SELECT 1 AS id", "");
        editFooter(file, footer -> footer.getRow_groups().get(0).setNum_rows(1L << 40));
        assertRefused(file, "unpacks to over 20,000,000 values");

        editFooter(
                written("SELECT 1 AS id", ""),
                footer -> footer.getSchema()
                        .addAll(
                                1,
                                Collections.nCopies(
                                        10_000,
                                        new SchemaElement("in")
                                                .setRepetition_type(FieldRepetitionType.REQUIRED)
                                                .setNum_children(1))));
        assertRefused(file, "nests deeper than 64");

        assertRefused(
                written("SELECT 1 AS id, range(1100000) AS items", ""),
                "row 1: over a limit for Parquet: a row has over 1,000,000 values");
        assertRefused(
                written(
                        "SELECT i AS id, list_transform(range(100), lambda n: repeat('x', 10000)) AS items FROM range(300) t(i)",
                        ", COMPRESSION zstd"),
                "unpacks to over 268,435,456 bytes");
    }

    @Test
    void damageAnywhereIsARefusalOrARead() throws Exception {
        Path file = written("SELECT i AS id, ['a', 'b' || i] AS items FROM range(5) t(i)", "");
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length - 3));
        assertRefused(file, "cut short");

        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < Integer.getInteger("rounds", 60); round++) {
            byte[] damaged = whole.clone();
            damaged[4 + random.nextInt(whole.length - 4)] = (byte) random.nextInt();
            try {
                TvaImport.into(graph).vertices(Files.write(file, damaged)).dryRun();
            } catch (RefusedException expected) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(10);
    }

    private static void editFooter(Path file, Consumer<FileMetaData> edit) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
        int start = bytes.length - 8 - length;
        FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(bytes, start, length));
        edit.accept(footer);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, start);
        Util.writeFileMetaData(footer, out);
        out.write(ByteBuffer.allocate(4)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(out.size() - start)
                .array());
        out.write(bytes, 0, 4);
        Files.write(file, out.toByteArray());
    }

    @Test
    void aSnapshotIsReadByDuckDbAndImportsAgain() throws SQLException {
        Map<String, Object> values = new TreeMap<>(Map.of(
                "born",
                utc("1960-05-01T10:00:00.123456Z"),
                "debt",
                new BigDecimal("-12345678901234567890.12"),
                "key",
                new UUID(1, 2),
                "name",
                "=Zoë",
                "note:long",
                "x",
                "small",
                (short) 7,
                "tags",
                Arrays.asList("a", null),
                "time",
                5L,
                "vip",
                true,
                "w",
                0.5));
        Vertex al = graph.addVertex(T.id, "007", T.label, "person");
        values.forEach(al::property);
        al.addEdge("knows", graph.addVertex(T.id, "8", "tags", List.of()), T.id, 1L);
        graph.tx().commit();

        ExportSummary summary = TvaExport.of(graph).strict().to(folder.resolve("g.parquet"));

        assertThat(
                        rows(
                                "SELECT \"~id\", \"~label\", epoch_us(born), debt, key, name, small, tags::text, vip, w FROM 'g-vertices.parquet'"))
                .containsExactly(
                        "007 person -305128799876544 -12345678901234567890.12 00000000-0000-0001-0000-000000000002 =Zoë 7 [a, NULL] true 0.5",
                        "8 vertex null null null null null [] null null");
        assertThat(
                        rows(
                                "SELECT typeof(born), typeof(debt), typeof(small), typeof(tags) FROM 'g-vertices.parquet' LIMIT 1"))
                .containsExactly("TIMESTAMP WITH TIME ZONE DECIMAL(38,2) SMALLINT VARCHAR[]");
        assertThat(rows("SELECT * FROM 'g-edges.parquet'")).containsExactly("1 007 8 knows");
        try (TvaGraph copy = TvaGraph.open()) {
            TvaImport.into(copy)
                    .vertices(summary.files().get(0))
                    .edges(summary.files().get(1))
                    .run();

            assertThat(copy.traversal().V().elementMap().toList())
                    .isEqualTo(g.V().elementMap().toList());
            assertThat(copy.traversal().E().elementMap().toList())
                    .isEqualTo(g.E().elementMap().toList());
        }
    }

    @Test
    void aKeyWithValuesOfSeveralTypesGetsTheWidestAndAWarning() throws SQLException {
        graph.addVertex(T.id, 1L, "n", 1, "any", 1, "map", Map.of("a", 1)).property("nick", "x");
        Vertex second = graph.addVertex(T.id, 2L, "n", 0.5, "any", "one", "N", true);
        second.property(VertexProperty.Cardinality.list, "nick", "y");
        second.property(VertexProperty.Cardinality.list, "nick", "z");
        graph.tx().commit();

        assertThat(String.join(
                        "\n",
                        TvaExport.of(graph).to(folder.resolve("g.parquet")).warnings()))
                .contains(
                        "the widest: 'n'",
                        "Integer values are written as text: 'any'",
                        "Map values",
                        "one list: 'nick'",
                        "only in case");
        assertThat(rows("SELECT n, \"any\", map, nick::text FROM 'g-vertices.parquet'"))
                .containsExactly("1.0 1 {\"a\":1} [x]", "0.5 one null [y, z]");
        assertThat(rows("SELECT count(*) FROM 'g-edges.parquet'")).containsExactly("0");
    }

    @Test
    void aTableOfVersionsHasTheHistoryAsItIsNowKnown() throws SQLException {
        g.with("commitTime", 10)
                .addV()
                .property(T.id, 1)
                .property("city", "Oslo")
                .as("a")
                .addE("e")
                .to("a")
                .iterate();
        graph.tx().commit();
        g.with("commitTime", 30).V(1).drop().iterate();
        graph.tx().commit();
        g.with("effective", 20).V(1).property("city", "Lima").iterate();
        graph.tx().commit();

        TvaExport.of(graph).history().to(folder.resolve("all.parquet"));
        TvaExport.of(graph).asOf(25).to(folder.resolve("then.parquet"));

        String periods = "SELECT epoch_ms(\"~start\"), epoch_ms(\"~end\")";
        assertThat(rows(periods + ", city FROM 'all-vertices.parquet'")).containsExactly("10 20 Oslo", "20 30 Lima");
        assertThat(rows(periods + " FROM 'all-edges.parquet'")).containsExactly("10 30");
        assertThat(rows("SELECT city FROM 'then-vertices.parquet'")).containsExactly("Lima");
    }

    @Test
    void severalRowGroupsAndPagesAreWrittenWithBoundsThatHold() throws Exception {
        Path file = folder.resolve("big.parquet");
        try (OutputStream out = Files.newOutputStream(file)) {
            ParquetWriter writer = new ParquetWriter(
                    out,
                    List.of(
                            new ParquetWriter.Field("n", FieldType.LONG, 0, false, null),
                            new ParquetWriter.Field("few", FieldType.TEXT, 0, false, null)));
            for (long n = -150_000; n < 150_000; n++) {
                writer.write(Arrays.asList(n, n % 2 == 0 ? null : "odd"));
            }
            writer.finish();
        }

        assertThat(rows("SELECT count(*), count(few), sum(n) FROM 'big.parquet'"))
                .containsExactly("300000 150000 -150000");
        assertThat(rows("SELECT n FROM 'big.parquet' WHERE n < -149999 OR n = 149999"))
                .containsExactly("-150000", "149999");
    }
}
