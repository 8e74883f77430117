package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.service.Status;
import io.tva.gremlin.strategy.TvaCommitOptionsStrategy;
import io.tva.gremlin.view.Caller;
import io.tva.gremlin.view.WriteDeniedException;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a thread may do on behalf of a server's user. */
@SuppressWarnings("try") // A caller holds for its block without being named in it.
class CallerTest extends Example {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "g.addV()",
                "g.V('bob').addE('x').to(__.V('phone'))",
                "g.V('bob').property('a', 1)",
                "g.V('bob').property(list, 'a', 1)",
                "g.V('phone').properties().property('meta', 1)",
                "g.V('phone').properties().drop()",
                "g.V('bob').drop()",
                "g.mergeV([(T.id): 'new'])",
                "g.mergeV([(T.id): 'bob']).option(onMatch, ['a': 1])",
                "g.mergeE([(T.label): 'x', (OUT): 'bob', (IN): 'phone'])",
                "g.V('phone').call('tva.history').call('tva.current').property('a', 1)",
                "g.call('tva.restore', ['time': 30])",
                "g.V('phone').call('tva.restore', ['time': 30])",
                "g.with('effective', 30).V('bob').property('a', 1)",
                "g.with('effective', [30, 40]).V('bob').drop()",
                "g.call('tva.tag.create', ['name': 'a'])",
                "g.call('tva.tag.drop', ['name': 'a'])",
                "g.call('tva.index.create', ['key': 'ip'])",
                "g.call('tva.index.drop', ['key': 'ip'])"
            })
    void aReaderCannotWrite(String gremlin) {
        try (Caller reader = Caller.enter("ann", true)) {
            assertThatThrownBy(() -> Scripted.results(g, gremlin))
                    .isInstanceOf(WriteDeniedException.class)
                    .hasMessageContainingAll("'ann'", "read-only");
            assertThat(graph.engineTransaction().hasWrites()).isFalse();
            assertThat(g.indexes().toList()).isEmpty();
        }
    }

    @Test
    @SuppressWarnings("unchecked")
    void aReaderCannotWriteThroughTheStructureApiOrWithoutStrategies() {
        try (Caller reader = Caller.enter(null, true);
                Caller inner = Caller.enter("root", false)) {
            Vertex bob = g.V("bob").next();
            List<Runnable> writes = List.of(
                    graph::addVertex,
                    bob::remove,
                    () -> bob.property("a", 1),
                    () -> graph.variables().set("a", 1),
                    () -> graph.variables().remove("a"),
                    () -> graph.purge(30),
                    graph::checkpoint,
                    () -> graph.erase("bob"),
                    () -> g.withoutStrategies(TvaCommitOptionsStrategy.class)
                            .addV()
                            .iterate());
            writes.forEach(write -> assertThatThrownBy(write::run).isInstanceOf(WriteDeniedException.class));
            assertThat(g.V("phone").history().values("ip").toList()).containsExactly("NY", "SG");
            g.tx().commit();
        }
        at(80, w -> w.addV());
    }

    @Test
    void aReaderCannotCommitWhatWasWrittenBefore() {
        g.addV().iterate();
        try (Caller reader = Caller.enter(null, true)) {
            assertThatThrownBy(g.tx()::commit).isInstanceOf(WriteDeniedException.class);
        }
        assertThat(g.V().count().next()).isEqualTo(2);
    }

    @Test
    void aCommitRecordsTheLoginApartFromTheInfo() {
        try (Caller writer = Caller.enter("ann", false)) {
            at(
                    80,
                    w -> w.with("commitInfo", Map.of("user", "someone else"))
                            .V("bob")
                            .property("a", 1));
        }
        assertThat(g.commits().select("user").toList()).containsExactly("ann");
        assertThat(g.V().values("~user").toList()).containsExactly("ann");
    }

    @Test
    void theStatusGivesTheHealthAndTheSpan() {
        assertThat(Status.health(graph))
                .isEqualTo(Map.of("status", "ok", "version", 4L, "writable", true, "role", "writer"));
        assertThat(graph.tx().isOpen()).isFalse();
        try (Caller reader = Caller.enter("ann", true)) {
            assertThat(g.<Map<String, Object>>call("tva.status").next())
                    .containsAllEntriesOf(Map.of(
                            "version",
                            4L,
                            "writable",
                            false,
                            "role",
                            "reader",
                            "first",
                            millis(10),
                            "last",
                            millis(70)))
                    .doesNotContainKey("horizon");
        }
        graph.purge(30);
        assertThat(g.<Map<String, Object>>call("tva.status").next())
                .containsEntry("first", millis(30))
                .containsEntry("horizon", millis(30));
    }
}
