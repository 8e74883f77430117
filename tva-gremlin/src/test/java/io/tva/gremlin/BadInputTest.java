package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.dsl.__;
import io.tva.gremlin.structure.TransactionConflictException;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.GraphFactory;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each mistake gets a message that names its cause, and the store stays as it was. */
class BadInputTest extends Example {
    @Test
    void malformedTimes() {
        refused(() -> g.asOf("yesterday").V().next(), "asOf", "'yesterday' is not an ISO-8601 time");
        refused(() -> g.asOf("2024-02-30").V().next(), "FEBRUARY 30");
        refused(() -> g.with("asOf").V().next(), "the Boolean 'true' is not a time");
        refused(() -> g.asOf(Double.NaN).V().next(), "NaN is not a time");
        refused(() -> g.V().has("~start", P.gt("soon")).next(), "~start", "'soon'");
    }

    @Test
    void secondsInPlaceOfMilliseconds() {
        try (TvaGraph recent = TvaGraph.open()) {
            recent.traversal().with("commitTime", "2024-05-01").addV().iterate();
            recent.tx().commit();

            refused(() -> recent.traversal().asOf(1_714_600_000).V().next(), "looks like seconds", "1714600000000");
            assertThat(recent.traversal().asOf(1_000_000_000).V().toList())
                    .as("before the history either way")
                    .isEmpty();
        }
    }

    @Test
    void reversedAndMalformedRanges() {
        refused(() -> g.between(50, 10).V().next(), "reversed", "00.050Z", "00.010Z");
        refused(() -> g.V().between(50, 10).next(), "tva.between", "reversed");
        refused(() -> g.with("between", 5).V().next(), "a list of two times");
    }

    @Test
    void versionsThatDoNotExist() {
        refused(() -> g.asOfVersion(5).V().next(), "version 5 does not exist yet", "the newest is 4");
        refused(() -> g.V().asOfVersion(-1).next(), "from 0 up");
    }

    @Test
    void optionsThatContradictOrAreMisspelt() {
        refused(() -> g.asOf(10).with("asOfVersion", 1).V().next(), "one view", "asOf", "asOfVersion");
        refused(() -> g.with("as_of", 10).V().next(), "Did you mean 'asOf'");
        refused(() -> g.with("commitInfo", "me").addV().next(), "commitInfo takes a map");
    }

    @Test
    void badServiceCalls() {
        refused(() -> g.V().call("tva.asOf", Map.of("tme", 1)).next(), "no parameter 'tme'", "Did you mean 'time'");
        refused(() -> g.V().call("tva.asOf").next(), "either a time or a version");
        refused(() -> g.call("tva.history").next(), "cannot start a traversal");
        refused(() -> g.V().values("ip").history().next(), "takes a vertex or an edge");
    }

    @Test
    void writesThroughAView() {
        Vertex past = g.asOf(30).V("phone").next();

        refused(() -> g.asOf(30).addV().next(), "read-only");
        refused(() -> g.between(0, 100).V().sideEffect(__.drop()).next(), "read-only");
        refused(() -> g.asOf(30).mergeV(Map.of(T.id, "x")).next(), "read-only");
        refused(() -> g.V("phone").asOf(30).property("ip", "LA").next(), "read-only");
        refused(() -> g.V("phone").history().properties().drop().iterate(), "read-only");
        refused(() -> g.V("bob").next().addEdge("uses", past), "read-only");
        refused(past::remove, "read-only");
        refused(() -> g.V("phone").property("~start", 1).next(), "hidden key");
        refused(() -> g.V("phone").properties("~start").drop().iterate(), "~start is read-only");
    }

    @Test
    void commitTimesOutOfOrder() {
        refused(() -> g.with("commitTime", 69).addV().next(), "00.069Z", "00.070Z");
        refused(() -> g.with("commitTime", "2999-01-01").addV().next(), "2999-01-01", "ahead of the clock");
        g.with("commitTime", 80).V("nobody").drop().iterate();
        refused(() -> g.with("commitTime", 81).addV().next(), "00.080Z", "00.081Z");
    }

    @Test
    void aRefusedValueOrIdLeavesNoHalfMadeElement() {
        refused(() -> g.addV().property("a", 1).property("b", new Object()).next(), "not supported");
        refused(() -> graph.addVertex(T.id, 1.5), "does not support user supplied identifiers of this type");
        refused(() -> g.V("phone").next().property("ip", "LA", "meta", new Object()), "not supported");
    }

    @Test
    void onlyListedClassesAreSerializedOrDeserialized(@TempDir java.nio.file.Path directory) {
        Map<String, Object> allowing =
                Map.of(TvaGraph.DIRECTORY, directory, TvaGraph.SERIALIZABLE_CLASSES, "java.net.URI");
        try (TvaGraph open = TvaGraph.open(new MapConfiguration(allowing))) {
            open.addVertex("link", java.net.URI.create("urn:x"));
            refused(() -> open.addVertex("locale", Locale.ROOT), "not supported");
            open.tx().commit();
            assertThat(open.traversal()
                            .V()
                            .has("link", java.net.URI.create("urn:x"))
                            .count()
                            .next())
                    .isEqualTo(1);
        }
        try (TvaGraph strict = TvaGraph.open(directory)) {
            refused(() -> strict.traversal().V().values("link").next(), "java.net.URI", "tva.serializableClasses");
        }
    }

    @Test
    void theManualsConfigurationIsAccepted(@TempDir java.nio.file.Path directory) throws IOException {
        String page = Files.readString(java.nio.file.Path.of("../docs/configuration.md"));
        Map<String, Object> example = new HashMap<>();
        Pattern.compile("(?m)^([\\w.]+)=(.*)$")
                .matcher(page)
                .results()
                .forEach(line -> example.put(line.group(1), line.group(2)));
        example.put(TvaGraph.DIRECTORY, directory.resolve((String) example.get(TvaGraph.DIRECTORY)));

        try (TvaGraph opened = (TvaGraph) GraphFactory.open(example)) {
            assertThat(opened.features().graph().supportsPersistence()).isTrue();
        }
    }

    @Test
    void unknownConfiguration() {
        refused(() -> TvaGraph.open(new MapConfiguration(Map.of("tva.drectory", "x"))), "Did you mean tva.directory");
        refused(() -> TvaGraph.open(new MapConfiguration(Map.of("tva.simd", "of"))), "tva.simd", "Did you mean 'off'");
    }

    @Test
    void theLoserOfAConflictGetsARetryableException() throws Exception {
        g.V("phone").property("ip", "LA").iterate();
        CompletableFuture.runAsync(() -> at(80, w -> w.V("phone").property("ip", "SF")))
                .get();

        assertThatThrownBy(() -> g.tx().commit()).isInstanceOf(TransactionConflictException.class);
        assertThat(g.V("phone").history().values("ip").toList()).containsExactly("NY", "SG", "SF");
    }

    private void refused(ThrowingCallable mistake, String... causes) {
        assertThatThrownBy(mistake).hasMessageContainingAll(causes);
        g.tx().commit();
        assertThat(graph.store().snapshot().version()).isEqualTo(4);
    }
}
