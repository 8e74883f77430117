package io.tva.spark;

import static org.apache.tinkerpop.gremlin.structure.T.id;

import io.tva.gremlin.structure.TvaGraph;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;

/** Vertices with keys of each type, and of each mixture of types for which the rules differ. */
final class EveryType {
    private static final OffsetDateTime TIME = OffsetDateTime.parse("2024-05-01T10:30:00.000001Z");

    /** For each key: the type of its column, and then its values. */
    private static final List<List<Object>> KEYS = List.of(
            List.of("boolean", true, false),
            List.of("tinyint", (byte) -1, (byte) 2),
            List.of("smallint", (byte) 1, (short) -300),
            List.of("int", -5, (short) 6),
            List.of("bigint", -5, Long.MIN_VALUE),
            List.of("float", -0.5f, Float.NaN),
            List.of("double", 0.1, Double.NEGATIVE_INFINITY),
            List.of("double", 0.25f, 1L << 53),
            List.of("string", (1L << 53) + 1, 0.5),
            List.of("decimal(38,2)", new BigDecimal("-1.25"), 7),
            List.of("decimal(38,0)", BigInteger.TEN.pow(30), new BigDecimal("1e3")),
            List.of("string", BigInteger.TEN.pow(40), BigInteger.ONE),
            List.of("string", "", "Tromsø 😀"),
            List.of("string", new UUID(1, 2), 'c'),
            List.of("string", TIME, 3),
            List.of("binary", new byte[] {1, -2}, new byte[0]),
            List.of("timestamp", TIME, TIME.withOffsetSameLocal(ZoneOffset.ofHours(2))),
            List.of("timestamp", Instant.parse("1969-12-31T23:59:59.999999999Z"), Date.from(TIME.toInstant())),
            List.of("timestamp_ntz", TIME.toLocalDateTime(), LocalDateTime.parse("1950-01-01T00:00")),
            List.of("date", TIME.toLocalDate(), LocalDate.parse("1950-01-01")),
            List.of("array<bigint>", Arrays.asList(1L, null, 3), 4),
            List.of("array<string>", Set.of("a"), List.of()),
            List.of("array<decimal(38,1)>", List.of(new BigDecimal("0.5"), 2), List.of(3)),
            List.of("string", Map.of("a", List.of(1, "\"two\"")), List.of(List.of(1))),
            List.of("string", new int[] {1, 2}, Duration.ofHours(1)));

    private EveryType() {}

    static List<String> columnTypes() {
        return Stream.concat(KEYS.stream().map(key -> (String) key.get(0)), Stream.of("array<string>", "int"))
                .toList();
    }

    /** Commits three vertices, of which the last has none of the keys, and an edge. */
    static void addTo(TvaGraph graph, long firstId) {
        Vertex last = graph.addVertex(id, firstId + 2);
        for (int i = 0; i < 2; i++) {
            Vertex vertex = graph.addVertex(id, firstId + i);
            for (int key = 0; key < KEYS.size(); key++) {
                vertex.property("key" + key, KEYS.get(key).get(1 + i));
            }
            for (int value = 0; value <= i; value++) {
                vertex.property(VertexProperty.Cardinality.list, "several", "value " + value);
            }
            vertex.property("described", 1, "by", "me");
            vertex.addEdge("knows", last, "since", TIME);
        }
        graph.tx().commit();
    }
}
