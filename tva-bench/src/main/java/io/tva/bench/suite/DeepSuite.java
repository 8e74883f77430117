package io.tva.bench.suite;

import static io.tva.bench.data.DeepHistory.KEY;

import io.tva.bench.data.DeepHistory;
import io.tva.bench.data.Draws;
import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import io.tva.bench.system.Answers;
import io.tva.bench.system.Variant;
import io.tva.engine.read.ElementKind;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;

/** Scans and hops through Gremlin where every row has a long history, with NextOffset or SIMD on against off. */
public final class DeepSuite implements Suite {
    /** A ratio that counts as no loss. Two runs of the same code differ by about this much. */
    static final double NO_LOSS = 0.95;

    private static final List<Integer> DEPTHS = List.of(10, 100, 1000);
    private static final int MOST_VERTICES = 10_000;
    private static final int MOST_VERTEX_VERSIONS = 2_000_000;

    private enum Question {
        VERTEX_FILTER("scan of vertices, filtered count"),
        VERTEX_SUM("scan of vertices, sum"),
        EDGE_SUM("scan of edges, sum"),
        HOP_EDGES("hop, sum over the edges"),
        HOP_NEIGHBOURS("hop, sum over the neighbours"),
        EDGE_BY_ENDS("an edge by its ends");

        final String title;

        Question(String title) {
            this.title = title;
        }

        boolean isScan() {
            return this == VERTEX_FILTER || this == VERTEX_SUM || this == EDGE_SUM;
        }

        Traversal<?, ?> gremlin(GraphTraversalSource g, long hub, long neighbour) {
            return switch (this) {
                case VERTEX_FILTER ->
                    g.V().has(KEY, P.gte(DeepHistory.VALUES / 2)).count();
                case VERTEX_SUM -> g.V().values(KEY).sum();
                case EDGE_SUM -> g.E().values(KEY).sum();
                case HOP_EDGES -> g.V(hub).outE().values(KEY).sum();
                case HOP_NEIGHBOURS -> g.V(hub).out().values(KEY).sum();
                case EDGE_BY_ENDS ->
                    g.V(hub).outE().where(__.inV().hasId(neighbour)).values(KEY);
            };
        }
    }

    private final List<Duel.Row> skipping = new ArrayList<>();
    private final List<Duel.Row> skippingScans = new ArrayList<>();
    private final List<Duel.Row> simd = new ArrayList<>();
    private final List<TvaGraph> graphs = new ArrayList<>();

    @Override
    public void run(Run run) {
        Findings findings = run.findings();
        findings.heading("Deep histories");
        try {
            List<String> sizes = new ArrayList<>();
            for (int depth : DEPTHS) {
                List<Question> questions = Stream.of(Question.values())
                        .filter(question -> run.wants(name(depth, question)))
                        .toList();
                if (!questions.isEmpty()) {
                    DeepHistory history =
                            new DeepHistory(run.scaled(Math.min(MOST_VERTICES, MOST_VERTEX_VERSIONS / depth)), depth);
                    sizes.add(history.toString());
                    addRows(history, depth, questions);
                }
            }
            run.requireSome(skipping);
            findings.note("Synthetic graphs of " + String.join("; ", sizes)
                    + ". Each query goes through Gremlin, as of a uniform time. All answers agree.");
            Duel duel = new Duel("TVA", Variant.NO_NEXT_OFFSET.title(), skipping)
                    .run(findings, run.seconds(), run.seconds() * 2 / 3);
            duel.table(findings, skipping);
            String against = ": speed with NextOffset against without";
            findings.atLeast(
                    "Deep histories, the snapshot scan that gains most" + against,
                    2,
                    StatUtils.max(duel.ratios(skippingScans)),
                    "x");
            findings.atLeast(
                    "Deep histories, the query that gains least" + against,
                    NO_LOSS,
                    StatUtils.min(duel.ratios(skipping)),
                    "x");
            new Duel("TVA", Variant.NO_SIMD.title(), simd)
                    .run(findings, run.seconds() / 3, run.seconds() / 3)
                    .table(findings, simd);
        } finally {
            graphs.forEach(TvaGraph::close);
        }
    }

    private void addRows(DeepHistory history, int depth, List<Question> questions) {
        System.err.println("tva-bench: loading " + history);
        TvaGraph usual = load(Variant.DEFAULT, history);
        TvaGraph noSkipping = load(Variant.NO_NEXT_OFFSET, history);
        TvaGraph scalar = load(Variant.NO_SIMD, history);
        for (Question question : questions) {
            String name = name(depth, question);
            Duel.Side ours = side(question, usual, history);
            Duel.Row row = new Duel.Row(name, NO_LOSS, false, ours, side(question, noSkipping, history));
            skipping.add(row);
            if (question.isScan()) {
                skippingScans.add(row);
            }
            simd.add(new Duel.Row(name, Duel.NO_TARGET, false, ours, side(question, scalar, history)));
        }
    }

    /** Also checks the sums against the generator's, since all variants could be wrong in the same way. */
    private TvaGraph load(Variant variant, DeepHistory history) {
        TvaGraph graph = variant.open();
        graphs.add(graph);
        history.into(graph.store());
        int middle = history.commits() / 2;
        GraphTraversalSource g = graph.traversal().asOf((long) middle);
        Answers.require(
                "The sum over the vertices",
                g.V().values(KEY).sum().next().longValue(),
                history.sum(ElementKind.VERTEX, middle));
        Answers.require(
                "The sum over the edges",
                g.E().values(KEY).sum().next().longValue(),
                history.sum(ElementKind.EDGE, middle));
        return graph;
    }

    private static Duel.Side side(Question question, TvaGraph graph, DeepHistory history) {
        TvaTraversalSource g = graph.traversal();
        return call -> {
            long time = 1L + Draws.uniform(2L * call, history.commits());
            int edge = Draws.uniform(2L * call + 1, history.edges());
            return question.gremlin(g.asOf(time), edge / DeepHistory.HUB_DEGREE, history.target(edge))
                    .toList();
        };
    }

    private static String name(int depth, Question question) {
        return Figures.count(depth) + " versions, " + question.title;
    }
}
