package io.tva.engine.model;

import io.tva.engine.read.Direction;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.Assertions;

/** What a store answers, free of handles: each version, its stamps, and the graph at each time as it was known at each version. */
public final class Answers {
    private final Map<String, Object> answers = new LinkedHashMap<>();
    private final Set<?> withoutVertices;
    private final Set<?> withoutEdges;

    private Answers(Snapshot history, Horizon from, Set<?> withoutVertices, Set<?> withoutEdges) {
        this.withoutVertices = withoutVertices;
        this.withoutEdges = withoutEdges;
        for (long version = Math.max(1, from.version()); version <= history.version(); version++) {
            long time = history.timeOf(version);
            answers.put(
                    "the stamps of " + version,
                    List.of(
                            time,
                            history.recorded(version),
                            String.valueOf(history.user(version)),
                            time >= from.time() ? history.commitInfo(version) : Map.of()));
            put("version " + version, history, version);
            if (version % 4 == 0 || version == history.version()) {
                Snapshot known = history.upTo(version).byTime();
                for (long at = Math.max(0, from.time()); at <= time; at += MixedWrites.STEP) {
                    put("time " + at + " as known at " + version, known, known.versionAt(at));
                }
            }
        }
    }

    public static Answers of(Snapshot history) {
        return new Answers(history, history.horizon(), Set.of(), Set.of());
    }

    /** What a history should answer after a purge and an erasure. */
    public static Answers of(Snapshot history, Horizon from, Set<?> withoutVertices, Set<?> withoutEdges) {
        return new Answers(history, from, withoutVertices, withoutEdges);
    }

    public void assertGivenBy(Snapshot history) {
        Map<String, Object> given = of(history).answers;
        answers.forEach((question, answer) ->
                Assertions.assertThat(given.get(question)).as(question).isEqualTo(answer));
        Assertions.assertThat(given).hasSameSizeAs(answers);
    }

    private void put(String question, Snapshot snapshot, long version) {
        Model.State state = ModelCheck.stateAt(snapshot, version);
        Map<Object, Model.Element> vertices = new HashMap<>(state.vertices());
        vertices.keySet().removeAll(withoutVertices);
        answers.put(
                question,
                List.of(
                        vertices,
                        kept(state.edges()),
                        kept(ModelCheck.edgesByAdjacency(snapshot, version, Direction.IN))));
    }

    private Map<Object, Model.Element> kept(Map<Object, Model.Element> edges) {
        Map<Object, Model.Element> kept = new HashMap<>(edges);
        kept.values()
                .removeIf(edge -> withoutEdges.contains(edge.id())
                        || withoutVertices.contains(edge.out())
                        || withoutVertices.contains(edge.in()));
        return kept;
    }
}
