package io.tva.gremlin;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Bob exists from 10. His phone is in NY over [10, 50) and in SG from 50. He uses it over [20, 70). */
abstract class Example {
    final TvaGraph graph = TvaGraph.open();
    final TvaTraversalSource g = graph.traversal();

    @BeforeEach
    void bobAndHisPhone() {
        at(
                10,
                w -> w.addV("person")
                        .property(T.id, "bob")
                        .addV("phone")
                        .property(T.id, "phone")
                        .property("ip", "NY"));
        at(20, w -> w.V("phone").as("p").V("bob").addE("uses").to("p").property(T.id, "uses"));
        at(50, w -> w.V("phone").property("ip", "SG"));
        at(70, w -> w.E("uses").drop());
    }

    @AfterEach
    void close() {
        graph.close();
    }

    final void at(Object time, Function<TvaTraversalSource, Traversal<?, ?>> write) {
        write.apply(g.with("commitTime", time)).iterate();
        g.tx().commit();
    }

    static OffsetDateTime millis(long millis) {
        return Instant.ofEpochMilli(millis).atOffset(ZoneOffset.UTC);
    }

    /** Each result as "ip[start,end)", by its window. */
    static List<String> withWindows(Traversal<?, ? extends Element> traversal) {
        return traversal.toList().stream()
                .map(e -> e.property("ip").orElse(e.id()) + "[" + millis(e, "~windowStart") + ","
                        + millis(e, "~windowEnd") + ")")
                .toList();
    }

    private static String millis(Element element, String key) {
        Property<OffsetDateTime> time = element.property(key);
        return time.isPresent() ? String.valueOf(time.value().toInstant().toEpochMilli()) : "";
    }
}
