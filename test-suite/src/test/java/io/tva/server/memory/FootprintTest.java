package io.tva.server.memory;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.structure.TvaGraph;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;

/** The estimate is compared with what the JVM says it allocated, for structures that are built without garbage. */
class FootprintTest {
    private static final com.sun.management.ThreadMXBean THREADS =
            (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

    private record Link(Link previous, Object payload) {}

    private static List<Object> listOf(int size, IntFunction<Object> member) {
        List<Object> list = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            list.add(member.apply(i));
        }
        return list;
    }

    private static Map<Object, Object> mapOf(int size, IntFunction<Object> value) {
        Map<Object, Object> map = new HashMap<>(2 * size);
        for (int i = 0; i < size; i++) {
            map.put(1000L + i, value.apply(i));
        }
        return map;
    }

    @Test
    void isWithinAFactorOfTwo() {
        Map<String, Supplier<Object>> shapes = new LinkedHashMap<>();
        shapes.put("boxes", () -> listOf(100_000, i -> 1000L + i));
        shapes.put("a map", () -> mapOf(50_000, i -> new long[20]));
        shapes.put("small sets", () -> listOf(20_000, i -> new LinkedHashSet<>(List.of("a"))));
        shapes.put("more than it visits", () -> listOf(400, i -> listOf(1000, j -> new Link(null, new long[1]))));
        shapes.put("a half-empty array", () -> listOf(50_000, i -> i < 25_000 ? new long[20] : null));
        shapes.put(
                "a long chain",
                () -> Stream.iterate(new Link(null, null), link -> new Link(link, new long[9]))
                        .skip(50_000)
                        .findFirst()
                        .orElseThrow());
        shapes.put("much that is shared", () -> {
            long[] shared = new long[100_000];
            return listOf(10_000, i -> new Link(null, shared));
        });
        shapes.put("a few values many times", () -> {
            List<Object> values = listOf(101, i -> new long[200]);
            return listOf(300_000, i -> values.get(i % 101));
        });
        shapes.forEach((name, shape) -> {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            Object built = shape.get();
            long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
            assertThat(Footprint.of(List.of(built), 4096)).as(name).isBetween(allocated / 2, allocated * 2);
        });
    }

    @Test
    void leavesTheGraphOut() {
        try (TvaGraph graph = TvaGraph.open()) {
            Vertex vertex = graph.addVertex("text", "x".repeat(1 << 20));
            graph.tx().commit();
            assertThat(Footprint.of(List.of(graph.traversal().V(vertex.id()).toList()), 4096))
                    .isLessThan(10_000);
        }
    }
}
