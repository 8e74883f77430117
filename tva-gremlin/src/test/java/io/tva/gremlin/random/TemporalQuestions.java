package io.tva.gremlin.random;

import static org.apache.tinkerpop.gremlin.process.traversal.P.between;
import static org.apache.tinkerpop.gremlin.process.traversal.P.gte;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.dsl.__;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.apache.tinkerpop.gremlin.structure.T;

/** Every temporal step and service that asks by time, with its answer as text. */
final class TemporalQuestions {
    private final Map<String, String> answers = new LinkedHashMap<>();
    private final String[] keys;

    private TemporalQuestions(String[] keys) {
        this.keys = keys;
    }

    /** @param withVersions whether the answers show which commit made each version */
    static Map<String, String> answers(TvaTraversalSource g, long a, long b, boolean withVersions) {
        TemporalQuestions questions = new TemporalQuestions(
                withVersions
                        ? new String[] {"~start", "~end", "~windowStart", "~windowEnd", "~version", "~endVersion"}
                        : new String[] {"~start", "~end", "~windowStart", "~windowEnd"});
        questions.views(g, a, b);
        questions.timeSteps(g, a, b);
        questions.services(g, a, b);
        questions.series(g, a, b);
        return questions.answers;
    }

    private void views(TvaTraversalSource g, long a, long b) {
        Map<String, TvaTraversalSource> views = Map.of(
                "now",
                g,
                "asOf",
                g.asOf(a),
                "between",
                g.between(a, b),
                "ever",
                g.between(null, null),
                "createdIn",
                g.createdIn(a, b));
        views.forEach((name, view) -> {
            elements(name + " V", view::V);
            elements(name + " E", view::E);
            elements(name + " two hops", () -> view.V().out().inE());
            elements(name + " by value", () -> view.V().has("age", gte(2)));
            elements(name + " edges by value", () -> view.E().has("w", 1));
            elements(name + " by start", () -> view.V().has("~start", between(a, b)));
            elements(name + " edges by start", () -> view.E().has("~start", gte(a)));
            elements(name + " by end", () -> view.E().has("~end", between(a, b)));
            ask(
                    name + " counts",
                    () -> view.union(
                                    __.V().count(),
                                    __.E().count(),
                                    __.V().both().dedup().count())
                            .fold()
                            .map(String::valueOf));
            ask(name + " count of V", () -> view.V().count());
            ask(name + " count of E", () -> view.E().count());
        });
    }

    private void timeSteps(TvaTraversalSource g, long a, long b) {
        elements("asOf step", () -> g.asOf(b).V().asOf(a).bothE());
        elements(
                "asOf each start",
                () -> g.createdIn(a, b).E().as("e").outV().asOf(__.select("e").values("~start")));
        elements("between step", () -> g.asOf(a).V().between(a, b).out());
        elements("history", () -> g.asOf(a).V().history().outE());
        elements("history of edges", () -> g.asOf(b).E().history());
        elements("current", () -> g.asOf(a).V().current());
        ask(
                "history in order",
                () -> g.asOf(b).V().map(__.history().values("~start").fold()).map(String::valueOf));
        ask(
                "one version through several views",
                () -> g.V().union(__.identity(), __.history(), __.asOf(a))
                        .dedup()
                        .count());
    }

    private void services(TvaTraversalSource g, long a, long b) {
        ask("diff", () -> g.diff(a, b));
        ask("diff backwards", () -> g.diff(b, a));
        ask("diff of all", () -> g.diff(null, null));
        ask("diff to now", () -> g.diff(a, null));
        ask("diff of vertices", () -> g.asOf(a).V().diff(a, b));
        ask("diff of edges", () -> g.asOf(b).E().diff(a, b));
        ask("span", () -> g.call("tva.status").select("first", "last"));
        for (Object source : Schema.VERTEX_IDS.subList(0, 3)) {
            ask(
                    "reach " + source,
                    () -> g.reach(source)
                            .select("vertex", "value")
                            .by(__.values("~start"))
                            .by());
            ask(
                    "reach in a range " + source,
                    () -> g.reach(source, a, b).with("direction", "both").select("vertex", "value"));
            ask("reach as of " + source, () -> g.asOf(b).reach(source).select("vertex", "value"));
            ask("bfs " + source, () -> g.asOf(b).bfs(source));
            ask("bfs of events " + source, () -> g.createdIn(a, b).bfs(source).with("direction", "both"));
            ask("sssp " + source, () -> g.asOf(a).sssp(source, "w"));
        }
        for (TvaTraversalSource view : new TvaTraversalSource[] {g, g.asOf(a), g.createdIn(a, b)}) {
            ask("pageRank " + answers.size(), view::pageRank);
            ask(
                    "wcc " + answers.size(),
                    () -> view.wcc()
                            .group()
                            .by("value")
                            .by(__.select("vertex").by(T.id).fold())
                            .unfold()
                            .select(Column.values));
        }
    }

    private void series(TvaTraversalSource g, long a, long b) {
        Map<String, Function<TvaTraversalSource, GraphTraversal<?, ?>>> questions = Map.of(
                "count", s -> s.V().count(),
                "filtered count", s -> s.E().hasLabel("a").count(),
                "sum", s -> s.E().values("w").sum(),
                "lookup", s -> s.V().has("age", 1).id(),
                "neighbours", s -> s.V(1).both(),
                "starts", s -> s.V(2).values("~start"),
                "components", s -> s.wcc().select("value").dedup().count());
        questions.forEach((name, question) -> {
            ask("overTime " + name, () -> question.apply(g).call("tva.overTime"));
            ask(
                    "overTime in a range " + name,
                    () -> question.apply(g).call("tva.overTime", Map.of("from", a, "to", b)));
            ask("samples " + name, () -> question.apply(g).call("tva.overTime", Map.of("every", "PT0.007S")));
            ask(
                    "windows " + name,
                    () -> question.apply(g).call("tva.overTime", Map.of("every", "PT0.02S", "window", "PT0.03S")));
        });
    }

    private void elements(String name, Supplier<GraphTraversal<?, ?>> found) {
        ask(
                name,
                () -> found.get()
                        .project("id", "values", "lifecycle")
                        .by(T.id)
                        .by(__.valueMap())
                        .by(__.valueMap(keys)));
    }

    /** A source that does not exist, or a weight that is missing, is an error, and must be one in both stores. */
    private void ask(String name, Supplier<Traversal<?, ?>> question) {
        String answer;
        try {
            answer = Canonical.text(question.get().toList(), Type.UNKNOWN);
        } catch (IllegalArgumentException refused) {
            if (!name.matches("(reach|bfs|sssp).*")) {
                throw refused;
            }
            answer = "refused";
        }
        answers.put(name, answer);
    }
}
